namespace Simulazione.Models.GraphAlgorithms;

/// <summary>Searches in a directed graph. A graph is given as the successors of each node, and its nodes are numbered from 0.</summary>
internal static class Digraph
{
    /// <summary>Breadth-first search: the starts and all that they lead to, each once, the nearest first.</summary>
    public static List<T> Reach<T>(IEnumerable<T> starts, Func<T, IEnumerable<T>> next)
    {
        var seen = new HashSet<T>();
        var found = starts.Where(seen.Add).ToList();
        for (var index = 0; index < found.Count; index++)
        {
            found.AddRange(next(found[index]).Where(seen.Add));
        }

        return found;
    }

    /// <summary>Kahn's algorithm: every node before its successors, leaving out those on or after a cycle.</summary>
    public static List<int> TopologicalOrder(IReadOnlyList<IReadOnlyList<int>> successors)
    {
        var waitingFor = new int[successors.Count];
        foreach (var next in successors.SelectMany(targets => targets))
        {
            waitingFor[next]++;
        }

        var order = Enumerable.Range(0, successors.Count).Where(node => waitingFor[node] == 0).ToList();
        for (var done = 0; done < order.Count; done++)
        {
            foreach (var next in successors[order[done]])
            {
                if (--waitingFor[next] == 0)
                {
                    order.Add(next);
                }
            }
        }

        return order;
    }

    /// <summary>The nodes of one cycle in order, or null when there is none.</summary>
    public static List<int>? FindCycle(IReadOnlyList<IReadOnlyList<int>> successors)
    {
        var predecessors = successors.Select(_ => new List<int>()).ToArray();
        for (var node = 0; node < successors.Count; node++)
        {
            foreach (var next in successors[node])
            {
                predecessors[next].Add(node);
            }
        }

        // Sorting the reversed graph leaves out just the nodes that lead to a cycle, and each of those has a successor among them.
        var leadsNowhere = TopologicalOrder(predecessors).ToHashSet();
        if (leadsNowhere.Count == successors.Count)
        {
            return null;
        }

        var path = new List<int>();
        var onPath = new HashSet<int>();
        var current = Enumerable.Range(0, successors.Count).First(node => !leadsNowhere.Contains(node));
        while (onPath.Add(current))
        {
            path.Add(current);
            current = successors[current].First(next => !leadsNowhere.Contains(next));
        }

        return path[path.IndexOf(current)..];
    }

    /// <summary>Writes a cycle as <c>a → b → a</c>.</summary>
    public static string DescribeCycle(IEnumerable<string> names) => string.Join(" → ", names.Append(names.First()));
}
