using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Exact.Formulas;
using Simulazione.Models.Networks.Exact.Traffic;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Exact;

/// <summary>
/// Follows the jobs from the sources through the network, one group of stations at a time. Each rate is carried as a lower and an
/// upper bound, which meet where the flow is known. Lower bounds prove overloads, and upper bounds prove stability.
/// </summary>
internal sealed class NetworkAnalysis
{
    private readonly Bounds[] offered;
    private readonly Inflow[] inflows;
    private readonly StationLoad[] loads;
    private readonly StationMeans?[] means;
    private readonly string[] obstacles;
    private readonly Dictionary<Route, double> choices = [];
    private readonly bool solvesChains;
    private bool isProven = true;

    private NetworkAnalysis(Network network, bool solvesChains)
    {
        this.solvesChains = solvesChains;
        Graph = new VisitGraph(network);
        Profiles = StationProfile.Of(Graph);
        offered = new Bounds[Graph.Visits.Count];
        inflows = [.. Profiles.Select(_ => new Inflow())];
        loads = [.. Profiles.Select(profile => new StationLoad(profile, Offered))];
        means = new StationMeans?[Profiles.Length];
        obstacles = new string[Profiles.Length];
        foreach (var (source, moves) in network.Sources.Zip(Graph.Entries).Where(entry => entry.First.Arrivals is not Population))
        {
            var flow = SourceFlow.Of(source);
            Send(moves, flow.Rate, flow.Traits, source.To is DirectRoute ? source : null);
        }

        var isEmptying = offered.All(rate => rate.High == 0) && ForksAreJoined();
        foreach (var group in StationGroup.Of(Graph, Profiles).TakeWhile(_ => Instability is null))
        {
            Analyse(group);
        }

        Instability ??= SharedOverload();
        Stability = Instability is not null
            ? Stability.Unstable
            : isEmptying || (isProven && ForksAreJoined()) ? Stability.Stable : Stability.Unknown;
    }

    public VisitGraph Graph { get; }

    public StationProfile[] Profiles { get; }

    public Stability Stability { get; }

    public string? Instability { get; private set; }

    /// <summary>For each station; null where nothing is known.</summary>
    public IReadOnlyList<StationMeans?> Means => means;

    /// <summary>For each station without means, why, in words.</summary>
    public IReadOnlyList<string> Obstacles => obstacles;

    /// <summary>Null when there is an <see cref="Obstacle"/>.</summary>
    /// <param name="solvesChains">Whether to solve closed networks, which is slow and has no bearing on stability.</param>
    public static NetworkAnalysis? Of(Network network, bool solvesChains) =>
        Obstacle(network) is null ? new(network, solvesChains) : null;

    /// <summary>Why the flows of this network cannot be followed at all, or null when they can.</summary>
    public static string? Obstacle(Network network)
    {
        if (network.Features.FirstOrDefault(feature => !Accepts(feature)) is { } declined)
        {
            return $"There are no exact values, because {declined.Reason}.";
        }

        // A join gives back the class that the job had at the fork, which a traffic node does not remember.
        return network.Stations.Any(station => station.Join is not null) && network.Stations.Any(station => station.Becomes is not null)
            ? "No formula covers a network with both joins and changes of class."
            : null;
    }

    /// <summary>Arrivals per unit time, not counting the jobs of closed chains.</summary>
    public Bounds Offered(TrafficNode visit) => offered[visit.Index];

    // Beyond what the queueing formulas accept, the bounds on flows and loads allow for these.
    private static bool Accepts(Feature feature) => StationProfile.FormulasAccept(feature) || feature
        is Shifts or OwnSpeeds or Failures { AreIndependent: true } or Join or ResourceUse or Backlog or NetworkEvents { CanStop: false }
        or PoissonArrivals or ThinnedArrivals or RenewalArrivals or TraceArrivals or ModulatedArrivals or CountedArrivals or Population;

    // Siblings that go round a loop unjoined multiply, and so can a population.
    private bool ForksAreJoined()
    {
        var forks = Graph.AllMoves.Where(move => move.Route is ForkRoute).Select(move => move.Route).Distinct().Count();
        return forks == Profiles.Count(profile => profile is { Station.Join: not null, JobsPerArrival.IsExact: true })
            || StationGroup.Of(Graph, Profiles).All(group => group.InnerMoves.All(move => move.Route is not ForkRoute));
    }

    private void Analyse(StationGroup group)
    {
        var traits = group.Members.Aggregate(FlowTraits.All, (shared, station) => shared & inflows[station].Traits);
        traits = group.InnerMoves.Aggregate(traits, (shared, move) => shared & (move.Keeps | ~FlowTraits.Clockwork));
        if (!group.Members.All(station => loads[station].IsClockwork()))
        {
            traits &= ~FlowTraits.Clockwork;
        }

        if (group.Loops)
        {
            var rates = TrafficEquations.Solve(
                group.Visits, [.. group.Visits.Select(Offered)], (visit, move) => ShareOf(visit, move.Cause) * Entering(move));
            foreach (var (visit, rate) in group.Visits.Zip(rates))
            {
                offered[visit.Index] = rate;
            }
        }

        var isStable = Judge(group, traits.HasFlag(FlowTraits.Clockwork));
        isProven &= isStable;
        var solution = isStable && traits.HasFlag(FlowTraits.Steady)
            ? new GroupSolver(group, traits, inflows[group.Members[0]], Offered).Solve(solvesChains)
            : GroupSolution.None(group, WhyUnsettled(group, traits));
        foreach (var (station, solved) in group.Members.Zip(solution.Means))
        {
            (means[station], obstacles[station]) = (solved, solution.Obstacle);
        }

        var isPoisson = solution.IsProductForm && traits.HasFlag(FlowTraits.Unforked);
        foreach (var visit in group.Visits)
        {
            var known = solution.IsProductForm || means[visit.Station] is not null ? FlowTraits.Steady : FlowTraits.None;
            PassOn(
                visit,
                group,
                traits & (known | FlowTraits.Clockwork | (isPoisson ? FlowTraits.Poisson | FlowTraits.Unforked : FlowTraits.None)));
        }
    }

    private static string WhyUnsettled(StationGroup group, FlowTraits traits) =>
        group.Profiles.Select(profile => profile.Obstacle).FirstOrDefault(obstacle => obstacle is not null)
        ?? (traits.HasFlag(FlowTraits.Steady) ? "theory cannot tell whether the queues settle" : "the arrivals have no known steady rate");

    private bool Judge(StationGroup group, bool isClockwork)
    {
        var open = group.Visits.Where(visit => Offered(visit).High > 0).ToList();
        if (open.FirstOrDefault(visit => visit.IsClosed && Offered(visit).Low > 0) is { } trap)
        {
            Instability =
                $"Jobs keep arriving at '{Profiles[trap.Station].Name}' and can never leave, so their number grows without end. " +
                "Let a 'to' lead to the exit, or give the source a 'population' instead.";
            return false;
        }

        var verdicts =
            group.Members.Select(station => loads[station].Judge(isClockwork, group.Loops ? 0 : inflows[station].Relief)).ToList();
        Instability = verdicts.Select(verdict => verdict.Reason).FirstOrDefault(reason => reason is not null);
        return verdicts.All(verdict => verdict.Stability == Stability.Stable)
            && (open.Count == 0 || (!open.Any(visit => visit.IsClosed) && group.ObeysLoads(station => loads[station].HasBoundedQueue)));
    }

    // Of the jobs offered to a visit, the share that leaves it for this cause.
    private Bounds ShareOf(TrafficNode visit, Cause cause)
    {
        var profile = Profiles[visit.Station];
        var share = cause switch
        {
            Cause.Served => profile.Sheds(visit) ? Bounds.UpTo(1) : 1,
            Cause.Abandoned when profile.PatienceOf(visit) is null => 0,
            _ => Bounds.UpTo(1),
        };
        return share * profile.JobsPerArrival;
    }

    // A station that blocks refuses the jobs that hold no server, so only the others are sure to get in.
    private Bounds Entering(Move move) =>
        move is { To: { } to, Cause: not Cause.Served } && Profiles[to.Station].Blocks ? Bounds.UpTo(move.Share.High) : move.Share;

    private Bounds Leaving(TrafficNode visit, Cause cause)
    {
        var profile = Profiles[visit.Station];
        if (means[visit.Station] is { IsPooled: false } solved && solved.Visits.FirstOrDefault(known => known.Visit == visit) is { } own)
        {
            return own.RateOf(cause);
        }

        var rate = Offered(visit) * ShareOf(visit, cause);
        return cause == Cause.Served && profile.Sheds(visit) && !profile.RepeatsWork
            && profile.ServiceOf(visit).Mean is > 0 and < double.PositiveInfinity
            ? rate with { High = Math.Min(rate.High, loads[visit.Station].Capacity.High / profile.ServiceOf(visit).Mean) }
            : rate;
    }

    private void PassOn(TrafficNode visit, StationGroup group, FlowTraits traits)
    {
        foreach (var moves in visit.Moves.Where(move => !group.Holds(move)).GroupBy(move => move.Cause))
        {
            var rate = Leaving(visit, moves.Key);
            if (rate.High > 0 || !traits.HasFlag(FlowTraits.Steady))
            {
                Send([.. moves], rate, rate.IsExact ? traits : traits & ~FlowTraits.Steady, source: null);
            }
        }
    }

    private void Send(Move[] moves, Bounds rate, FlowTraits traits, Source? source)
    {
        foreach (var move in moves)
        {
            if (move.To is { } to)
            {
                offered[to.Index] += rate * Entering(move);
                inflows[to.Station].Add(traits & move.Keeps & (Entering(move).IsExact ? FlowTraits.All : ~FlowTraits.Steady), source);
            }
        }

        foreach (var choice in moves.Where(move => move.Route is ShortestQueueRoute or FirstFreeRoute).GroupBy(move => move.Route))
        {
            // Where only some of the jobs take the route, as after a change of class, nothing is sure.
            if (choice.Count() == moves.Length && moves.Length == choice.Key.Targets.Distinct().Count()
                && moves.All(move => move is { To: not null, Share.High: 1 }))
            {
                choices[choice.Key] = choices.GetValueOrDefault(choice.Key) + rate.Low;
                Relieve(choice.Key, rate.High);
            }
        }
    }

    // Joining the shortest queue is stable whenever some fixed split is (Foley and McDonald), such as one by service rates.
    private void Relieve(Route route, double rate)
    {
        var targets = route.Targets.Select(station => Profiles[station]).ToList();
        if (route is ShortestQueueRoute
            && targets.All(target => target is { Obstacle: null, HasOneMean: true, Refuses: false, HasImpatience: false }))
        {
            var services = targets.ConvertAll(target => target.ServiceOf(target.Visits[0]).Mean);
            var total = targets.Zip(services, (target, service) => target.Servers / service).Sum();
            foreach (var (station, service) in route.Targets.Zip(services))
            {
                inflows[station].Relief += double.IsFinite(total) ? rate * (service - (Profiles[station].Servers / total)) : 0;
            }
        }
    }

    private string? SharedOverload() =>
        SharedLoad.OfResources(Graph.Network, Profiles, visit => Offered(visit) * ShareOf(visit, Cause.Served))
        ?? choices
            .Select(
                choice => SharedLoad.OfChoice([.. choice.Key.Targets.Select(station => (Profiles[station], loads[station]))], choice.Value))
            .FirstOrDefault(reason => reason is not null);
}
