using static Simulazione.Loader.Jmt.YamlText;

namespace Simulazione.Loader.Jmt;

/// <summary>Where one class goes from a node, in the scenario's words.</summary>
/// <param name="HasMemory">Whether it takes turns, which JMT counts for each class apart.</param>
internal sealed record JmtRoute(string Text, IReadOnlyList<JmtNode> Targets, bool HasMemory = false)
{
    // JMT stores some probabilities with seven digits.
    private const double Rounding = 1e-6;
    private const int MostSiblings = 10_000;

    public static JmtRoute Of(JmtModel model, JmtNode node, JmtClass jobClass)
    {
        if (node.Output.Kind == "Fork")
        {
            return OfFork(node);
        }

        // Jobs of a closed class pass sinks by.
        var targets = node.Outputs.Where(target => !(jobClass.IsClosed && target.IsSink)).ToList();
        var strategy = node.Output.Get("RoutingStrategy").For(jobClass.JmtName);
        var whose = $"class '{jobClass.JmtName}' at {node}";
        return strategy.Kind switch
        {
            _ when targets.Count == 0 => throw node.Element.Fault($"{whose} has nowhere to go; connect the node in JMT"),
            "DisabledRoutingStrategy" =>
                throw strategy.Fault($"routing is disabled for {whose}, but its jobs get there; give it a routing in JMT"),
            "EmpiricalStrategy" => ByChance(model, strategy),
            var kind when kind.StartsWith("ClassSwitch", StringComparison.Ordinal) =>
                throw strategy.NoCounterpart($"class-switch routing, for {whose},", "use a ClassSwitch node in JMT instead"),
            _ when targets.TrueForAll(target => target.Target == targets[0].Target) => new(targets[0].Target, targets),
            "RandomStrategy" =>
                new(Map(targets.CountBy(target => target.Target).Select(share => (share.Key, $"{share.Value}/{targets.Count}"))), targets),
            "RoundRobinStrategy" => new(Rule("round_robin", targets), targets, HasMemory: true),
            "ShortestQueueLengthRoutingStrategy" when !targets.Exists(target => target.IsSink) =>
                new(Rule("shortest_queue", targets), targets),
            _ => throw strategy.NoCounterpart(
                $"'{strategy.Name}' routing, for {whose},", "choose probabilities, random, round robin or shortest queue among stations"),
        };
    }

    /// <summary>The choices that have a chance, with those chances made to add up to exactly 1.</summary>
    public static List<(T Choice, double Share)> Shares<T>(JmtElement at, IEnumerable<(T Choice, double Share)> written)
    {
        var shares = written.Where(entry => entry.Share != 0).ToList();
        var total = shares.Sum(entry => entry.Share);
        return Math.Abs(total - 1) <= Rounding * shares.Count && shares.TrueForAll(entry => entry.Share > 0)
            ? shares.ConvertAll(entry => (entry.Choice, entry.Share / total))
            : throw at.Fault($"these probabilities add up to {Number(total)}, or one is negative; make them add up to 1 in JMT");
    }

    public static string Chances(IEnumerable<(string Name, double Share)> shares)
    {
        var merged = shares.GroupBy(entry => entry.Name, entry => entry.Share).ToList();
        return merged is [var only] ? only.Key : Map(merged.Select(entry => (entry.Key, Number(entry.Sum()))));
    }

    private static JmtRoute ByChance(JmtModel model, JmtElement strategy)
    {
        var written = strategy.At(0).Parameters.Select(entry => (model.NodeNamed(entry, entry.At(0).Value), entry.At(1).Number));
        var shares = Shares(strategy, written);
        return new(Chances(shares.Select(entry => (entry.Choice.Target, entry.Share))), shares.ConvertAll(entry => entry.Choice));
    }

    private static string Rule(string name, IEnumerable<JmtNode> targets) => $"{{{name}: {List(targets.Select(target => target.Target))}}}";

    private static JmtRoute OfFork(JmtNode node)
    {
        var fork = node.Output;
        var perLink = fork.Get("jobsPerLink").Number;
        return fork switch
        {
            _ when fork.Find("isSimplifiedFork") is { Value: "false" } advanced =>
                throw advanced.NoCounterpart($"the advanced forking strategy of {node}", "use a standard fork in JMT"),
            _ when fork.Find("block") is { Number: > 0 } block => throw block.NoCounterpart($"the finite capacity of the fork {node}"),
            _ when perLink * node.Outputs.Count is < 1 or > MostSiblings =>
                throw fork.Fault(
                    $"the fork {node} makes {perLink * node.Outputs.Count} tasks; " +
                        $"connect it in JMT so that it makes from 1 to {MostSiblings:N0}"),
            _ => new(Rule("fork", node.Outputs.SelectMany(target => Enumerable.Repeat(target, (int)perLink))), node.Outputs),
        };
    }
}
