using Simulazione.Models.Networks.Description;

namespace Simulazione.Models.Networks.Exact.Traffic;

/// <summary>Finds the joins where the siblings of one fork, all of them and nobody else, are sure to arrive.</summary>
internal static class ForkRegions
{
    /// <summary>For each such join, how many siblings make one job.</summary>
    public static Dictionary<int, int> SiblingsAtJoins(VisitGraph graph)
    {
        var stations = graph.Network.Stations;
        var siblings = new Dictionary<int, int>();
        if (stations.All(station => station.Join is null))
        {
            return siblings;
        }

        var waysIn = graph.AllMoves.Select(move => move.To).OfType<TrafficNode>().Concat(graph.Initial.Select(jobs => jobs.Visit))
            .CountBy(visit => visit.Station).ToDictionary();
        foreach (var fork in graph.AllMoves.Where(move => move.Route is ForkRoute).GroupBy(move => move.Route))
        {
            var region = graph.Reach(fork.Select(move => move.To).OfType<TrafficNode>(), visit => stations[visit.Station].Join is null)
                .ToLookup(visit => stations[visit.Station].Join is null);
            var inside = region[true].SelectMany(visit => visit.Moves).ToList();
            var moves = inside.Concat(fork).ToList();
            if (region[false].Select(visit => visit.Station).Distinct().ToList() is [var join]
                && region[true].All(visit => !visit.IsClosed && stations[visit.Station].Becomes is null)
                && inside.All(move => move is { Cause: Cause.Served, Route: not ForkRoute })
                && moves.All(move => move.To is not null)
                && moves.CountBy(move => move.To!.Station).All(entered => entered.Value == waysIn[entered.Key]))
            {
                siblings[join] = fork.Key.Targets.Count;
            }
        }

        return siblings;
    }
}
