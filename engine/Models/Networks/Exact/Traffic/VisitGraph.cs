using Simulazione.Models.GraphAlgorithms;
using Simulazione.Models.Networks.Description;

namespace Simulazione.Models.Networks.Exact.Traffic;

/// <summary>Why a job is on the move.</summary>
internal enum Cause
{
    /// <summary>Sent by a source.</summary>
    Born,
    Served,
    Refused,
    Abandoned,
}

/// <summary>One way for jobs to go on.</summary>
/// <param name="To">Null for the exit.</param>
/// <param name="Class">The class that they have on the way.</param>
/// <param name="Share">Of the jobs that move for this cause.</param>
internal sealed record Move(TrafficNode? To, int Class, Cause Cause, Bounds Share, Route Route, FlowTraits Keeps);

/// <summary>One class at one station: an unknown of the traffic equations.</summary>
internal sealed class TrafficNode(int index, int station, int jobClass)
{
    public int Index => index;

    public int Station => station;

    public int Class => jobClass;

    public List<Move> Moves { get; } = [];

    public IEnumerable<TrafficNode> Next => Moves.Select(move => move.To).OfType<TrafficNode>();

    /// <summary>Whether it lies in a set of visits that no job ever leaves.</summary>
    public bool IsClosed { get; set; }
}

/// <summary>Every visit that a job can make, and the moves between them.</summary>
internal sealed class VisitGraph
{
    private readonly Dictionary<(int Station, int Class), TrafficNode> known = [];
    private readonly List<TrafficNode> visits = [];

    public VisitGraph(Network network)
    {
        MostJobs = network.Routes.Any(route => route is ForkRoute)
            ? null
            : network.Sources.Aggregate((long?)network.Stations.Sum(InitialCount), (sum, source) => sum + JobsFrom(source));
        var stations = network.Stations.Select(station => station.Capacity >= MostJobs ? station with { Capacity = null } : station);
        Network = network with { Stations = [.. stations] };
        Entries = [.. network.Sources.Select(source => MovesAlong(source.To, source.Class, Cause.Born, 1, FlowTraits.All).ToArray())];
        Initial =
            [.. network.Stations.SelectMany((station, index) => station.Initial.Select(jobs => (Find(index, jobs.Class), jobs.Count)))];
        for (var index = 0; index < visits.Count; index++)
        {
            visits[index].Moves.AddRange(MovesFrom(visits[index]));
        }

        At = visits.OrderBy(visit => visit.Class).ToLookup(visit => visit.Station);
        var loops = new StrongComponents([.. visits.Select(visit => visit.Next.Select(next => next.Index).ToArray())]);
        ClosedSets =
        [
            .. loops.Members
                .Where((_, index) => loops.IsClosed(index))
                .Where(members => members.All(member => visits[member].Moves.All(move => move.To is not null)))
                .Select(members => Array.ConvertAll(members, member => visits[member])),
        ];
        foreach (var visit in ClosedSets.SelectMany(set => set))
        {
            visit.IsClosed = true;
        }
    }

    /// <summary>The network without the capacities that can never be passed.</summary>
    public Network Network { get; }

    /// <summary>The most jobs that the network can ever hold, or null when no bound is known.</summary>
    public long? MostJobs { get; }

    public IReadOnlyList<TrafficNode> Visits => visits;

    /// <summary>The visits by station.</summary>
    public ILookup<int, TrafficNode> At { get; }

    /// <summary>The first moves of each source's jobs.</summary>
    public IReadOnlyList<Move[]> Entries { get; }

    public IReadOnlyList<(TrafficNode Visit, int Count)> Initial { get; }

    public IReadOnlyList<TrafficNode[]> ClosedSets { get; }

    public IEnumerable<Move> AllMoves => Entries.SelectMany(moves => moves).Concat(visits.SelectMany(visit => visit.Moves));

    /// <summary>The size of a population; null for any other source.</summary>
    public static long? JobsFrom(Source source) => source is { Arrivals: Population population, Batch: null }
        ? Math.Min((long)population.Size * source.Copies, source.Limit ?? long.MaxValue)
        : null;

    /// <summary>The visits that can follow these, themselves included.</summary>
    public List<TrafficNode> Reach(IEnumerable<TrafficNode> starts, Func<TrafficNode, bool> goesOn) =>
        Digraph.Reach(
            starts.Select(visit => visit.Index), index => goesOn(visits[index]) ? visits[index].Next.Select(next => next.Index) : [])
            .ConvertAll(index => visits[index]);

    private static long InitialCount(Station station) => station.Initial.Sum(jobs => (long)jobs.Count);

    private TrafficNode Find(int station, int jobClass)
    {
        if (!known.TryGetValue((station, jobClass), out var visit))
        {
            visits.Add(known[(station, jobClass)] = visit = new TrafficNode(visits.Count, station, jobClass));
        }

        return visit;
    }

    private IEnumerable<Move> MovesFrom(TrafficNode visit)
    {
        var station = Network.Stations[visit.Station];
        var moves = ClassesAfterService(station, visit.Class).SelectMany(after => MovesAlong(
            station.To[after.Class], after.Class, Cause.Served, after.Share, after.Share < 1 ? ~FlowTraits.Clockwork : FlowTraits.All));
        if (station.CanRefuse)
        {
            moves = moves.Concat(MovesAlong(station.Overflow[visit.Class], visit.Class, Cause.Refused, 1, FlowTraits.Steady));
        }

        return station.Patience?[visit.Class] is null
            ? moves
            : moves.Concat(MovesAlong(station.AbandonTo[visit.Class], visit.Class, Cause.Abandoned, 1, FlowTraits.Steady));
    }

    private static IEnumerable<(int Class, double Share)> ClassesAfterService(Station station, int jobClass)
    {
        if (station.Becomes?[jobClass] is not { } change)
        {
            return [(jobClass, 1)];
        }

        var unchanged = 1 - change.Probabilities.Sum();
        var changes = change.Classes.Zip(change.Probabilities);
        return unchanged > 1e-9 ? changes.Append((jobClass, unchanged)) : changes;
    }

    private IEnumerable<Move> MovesAlong(Route? given, int jobClass, Cause cause, double share, FlowTraits keeps)
    {
        var route = given ?? Route.ToExit;
        return route.Targets.Select((target, branch) => new Move(
            target == Route.Exit ? null : Find(target, jobClass),
            jobClass,
            cause,
            share * ShareOf(route, branch, cause),
            route,
            keeps & RouteTraits.KeptBy(route)));
    }

    private Bounds ShareOf(Route route, int branch, Cause cause) => route switch
    {
        DirectRoute or ForkRoute => 1,
        RandomRoute random => random.Probabilities[branch],

        // Classes that take turns at one rota need not be split evenly.
        RoundRobinRoute when cause == Cause.Born || Network.Classes.Count == 1 => 1.0 / route.Targets.Count,
        _ => Bounds.UpTo(1),
    };
}
