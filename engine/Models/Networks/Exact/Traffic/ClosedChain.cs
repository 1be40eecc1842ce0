using Simulazione.Models.Networks.Description;

namespace Simulazione.Models.Networks.Exact.Traffic;

/// <summary>A set of visits that jobs go round for ever.</summary>
/// <param name="Jobs">How many in the long run; null where that is a matter of chance.</param>
internal sealed record ClosedChain(IReadOnlyList<TrafficNode> Visits, long? Jobs)
{
    public static List<ClosedChain> Of(VisitGraph graph)
    {
        if (graph.ClosedSets.Count == 0)
        {
            return [];
        }

        var chainOf = graph.ClosedSets.SelectMany((set, chain) => set.Select(visit => (visit, chain))).ToDictionary();
        var jobs = graph.ClosedSets.Select(_ => (long?)0).ToArray();
        foreach (var (first, count) in Starts(graph))
        {
            var reached =
                graph.Reach(first.Select(move => move.To).OfType<TrafficNode>(), visit => !visit.IsClosed)
                    .ToLookup(visit => visit.IsClosed);
            var chains = reached[true].Select(visit => chainOf[visit]).Distinct().ToList();
            var allArrive = chains.Count == 1
                && reached[false].SelectMany(visit => visit.Moves).Concat(first)
                .All(move => move is { To: not null, Route: not ForkRoute });
            foreach (var chain in chains)
            {
                jobs[chain] += allArrive ? count : null;
            }
        }

        return [.. graph.ClosedSets.Select((set, chain) => new ClosedChain(set, jobs[chain]))];
    }

    private static IEnumerable<(Move[] First, long? Count)> Starts(VisitGraph graph) =>
        graph.Network.Sources
            .Select((source, index) => (graph.Entries[index], VisitGraph.JobsFrom(source)))
            .Concat(graph.Initial.Select(jobs => (new[] { Placing(jobs.Visit) }, (long?)jobs.Count)));

    private static Move Placing(TrafficNode visit) =>
        new(visit, visit.Class, Cause.Born, 1, new DirectRoute(visit.Station), FlowTraits.None);
}
