using Simulazione.Models.GraphAlgorithms;
using Simulazione.Models.Networks.Description;

namespace Simulazione.Models.Networks.Exact.Traffic;

/// <summary>Stations that all feed one another, or one station that is in no such loop.</summary>
internal sealed class StationGroup
{
    private readonly HashSet<int> members;

    private StationGroup(int[] members, StationProfile[] profiles, ILookup<int, ClosedChain> chains, HashSet<TrafficNode> seeded)
    {
        this.members = [.. members];
        Members = members;
        Profiles = Array.ConvertAll(members, station => profiles[station]);
        Visits = [.. Profiles.SelectMany(profile => profile.Visits)];
        Chains = [.. members.SelectMany(station => chains[station])];
        InnerMoves = [.. Visits.SelectMany(visit => visit.Moves).Where(Holds)];
        IsSeeded = Visits.Any(seeded.Contains);
    }

    public IReadOnlyList<int> Members { get; }

    public IReadOnlyList<StationProfile> Profiles { get; }

    public IReadOnlyList<TrafficNode> Visits { get; }

    public IReadOnlyList<ClosedChain> Chains { get; }

    public IReadOnlyList<Move> InnerMoves { get; }

    public bool Loops => InnerMoves.Count > 0;

    /// <summary>Whether a population or initial jobs can come here.</summary>
    public bool IsSeeded { get; }

    /// <summary>
    /// Whether jobs that were there from the start may stay for ever although a way out exists, as past a queue that is never full again.
    /// </summary>
    public bool MayKeepSeeds =>
        IsSeeded && Loops
            && Visits.Any(visit => !visit.IsClosed && visit.Moves.Any(move => move.Cause != Cause.Served || !move.Share.IsExact));

    /// <summary>
    /// Whether loads below 1 prove the loop stable. Where classes are treated apart they do not: stations can starve one another by
    /// turns, as in the networks of Lu and Kumar, and of Bramson for FIFO.
    /// </summary>
    public bool ObeysLoads(Func<int, bool> hasBoundedQueue) =>
        Profiles.Count == 1 || Members.Zip(Profiles).All(station => hasBoundedQueue(station.First) || TreatsAllAlike(station.Second));

    /// <summary>In the order of the flow.</summary>
    public static IEnumerable<StationGroup> Of(VisitGraph graph, StationProfile[] profiles)
    {
        var chains = ClosedChain.Of(graph).Where(chain => chain.Jobs != 0).ToLookup(chain => chain.Visits[0].Station);
        var populations =
            graph.Entries.Where((_, source) => graph.Network.Sources[source].Arrivals is Population).SelectMany(moves => moves);
        var seeded = graph.Reach(
            populations.Select(move => move.To).OfType<TrafficNode>().Concat(graph.Initial.Select(jobs => jobs.Visit)), _ => true)
                .ToHashSet();
        var next = profiles.Select(profile => profile.Visits.SelectMany(visit => visit.Next).Select(visit => visit.Station).ToArray());
        return new StrongComponents([.. next]).Members.Select(members => new StationGroup(members, profiles, chains, seeded));
    }

    public bool Holds(Move move) => move.To is { } to && members.Contains(to.Station);

    private static bool TreatsAllAlike(StationProfile profile) => profile is { NobodyWaits: true } or { Discipline: ProcessorSharing }
        or { Discipline: Fifo, HasOneMean: true } or { IsBlind: true, Visits.Count: 1 };
}
