namespace Simulazione.Models.GraphAlgorithms;

/// <summary>The sets of nodes that can all reach one another, by Tarjan's algorithm without recursion.</summary>
internal sealed class StrongComponents
{
    private const int Unassigned = -1;
    private readonly IReadOnlyList<int[]> successors;
    private readonly List<int[]> members = [];
    private readonly int[] component;

    public StrongComponents(IReadOnlyList<int[]> successors)
    {
        this.successors = successors;
        component = new int[successors.Count];
        Search();
        members.Reverse();
        for (var node = 0; node < component.Length; node++)
        {
            component[node] = members.Count - 1 - component[node];
        }
    }

    /// <summary>Each component's nodes in rising order. Edges lead only to later components.</summary>
    public IReadOnlyList<int[]> Members => members;

    public int ComponentOf(int node) => component[node];

    /// <summary>Whether no edge leaves the component.</summary>
    public bool IsClosed(int index) => members[index].All(node => successors[node].All(next => component[next] == index));

    private void Search()
    {
        var order = new int[component.Length];
        var lowest = new int[component.Length];
        var open = new Stack<int>();
        var path = new Stack<(int Node, int Edge)>();
        var count = 0;
        Array.Fill(component, Unassigned);
        for (var root = 0; root < component.Length; root++)
        {
            if (order[root] == 0)
            {
                path.Push((root, 0));
            }

            while (path.TryPop(out var step))
            {
                var (node, edge) = step;
                if (order[node] == 0)
                {
                    order[node] = lowest[node] = ++count;
                    open.Push(node);
                }

                var next = successors[node];
                for (; edge < next.Length && order[next[edge]] != 0; edge++)
                {
                    lowest[node] = component[next[edge]] == Unassigned ? Math.Min(lowest[node], lowest[next[edge]]) : lowest[node];
                }

                if (edge < next.Length)
                {
                    path.Push((node, edge));
                    path.Push((next[edge], 0));
                }
                else if (lowest[node] == order[node])
                {
                    Close(node, open);
                }
            }
        }
    }

    private void Close(int root, Stack<int> open)
    {
        var nodes = new List<int>();
        while (component[root] == Unassigned)
        {
            nodes.Add(open.Pop());
            component[nodes[^1]] = members.Count;
        }

        nodes.Sort();
        members.Add([.. nodes]);
    }
}
