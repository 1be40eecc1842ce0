using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Exact.Traffic;
using Simulazione.Probability.Distributions;

namespace Simulazione.Models.Networks.Exact.Formulas;

/// <summary>Stable stations with Poisson arrivals that lose nobody: M/G/1, priorities and polling.</summary>
internal sealed class PoissonQueue(StationProfile profile, IReadOnlyList<VisitMeans> visits)
{
    private readonly double load = visits.Sum(visit => visit.InService);

    public StationMeans? Solve() => profile switch
    {
        { Servers: 1, IsBlind: true, Preemption: Interruption.None } => PollaczekKhinchine(),
        { Servers: 1, Discipline: PriorityOrder } => SingleServerPriorities(),
        { Servers: 1, Discipline: WeightedRoundRobin } when visits.All(visit => IsLike(ServiceOf(visit), ServiceOf(visits[0]))) =>
            PollaczekKhinchine() with { IsPooled = true },
        { Servers: 1, Discipline: Polling { Next: PollingOrder.Cyclic } polling } => SymmetricPolling(polling),
        { Discipline: PriorityOrder, IsExponential: true, HasOneMean: true } => ManyServerPriorities(),
        _ => null,
    };

    /// <summary>M^X/G/1 in order of arrival: a job waits for the work that its batch finds, then for the members ahead of it.</summary>
    public StationMeans? SolveWithBatches(Distribution batch)
    {
        if (profile is not { Servers: 1, Discipline: Fifo } || visits is not [var visit] || !batch.IsIndependent || !IsWhole(batch))
        {
            return null;
        }

        var ahead = (batch.SecondMoment - batch.Mean) / (2 * batch.Mean);
        var wait = (Residual(visits) + (ahead * visit.Service)) / (1 - load);
        var first = batch.Survival(0.5) / batch.Mean;
        var probability = ServiceOf(visit).Cdf(0) > 0 ? double.NaN : 1 - ((1 - load) * first);
        return new("the Pollaczek–Khinchine formula for M/G/1 with batch arrivals", [visit.Waiting(wait, probability)]);
    }

    private static bool IsWhole(Distribution law) =>
        law.IsDiscrete && law.Atoms() is { } atoms && atoms.All(atom => atom.Value >= 0 && double.IsInteger(atom.Value));

    private static bool IsLike(Distribution? left, Distribution? right) =>
        left == right || (left?.Identity is { } identity && identity == right?.Identity);

    private Distribution ServiceOf(VisitMeans visit) => profile.ServiceOf(visit.Visit);

    // The mean work left of the job in service, as an arrival sees it: Σ λ E[S²]/2.
    private double Residual(IEnumerable<VisitMeans> among) => among.Sum(visit => visit.Throughput * ServiceOf(visit).SecondMoment / 2);

    private StationMeans PollaczekKhinchine()
    {
        var wait = Residual(visits) / (1 - load);
        return new("the Pollaczek–Khinchine formula for M/G/1", [.. visits.Select(visit => visit.Waiting(wait, load))]);
    }

    private StationMeans SingleServerPriorities()
    {
        var preempts = profile.Preemption == Interruption.Resume;
        var formula = preempts ? "the formula for M/G/1 with preemptive-resume priorities" : "Cobham's formula for M/G/1 with priorities";
        return ByLevel(formula, (visit, above, upTo) =>
        {
            var seen = preempts ? visits.Where(other => profile.PriorityOf(other.Visit) >= profile.PriorityOf(visit.Visit)) : visits;
            var wait = Residual(seen) / ((1 - above) * (1 - upTo));
            return preempts ? visit.Waiting(wait + (visit.Service * above / (1 - above)), upTo) : visit.Waiting(wait, load);
        });
    }

    private StationMeans ManyServerPriorities()
    {
        var servers = profile.Servers;
        if (profile.Preemption == Interruption.None)
        {
            var probability = ErlangC.WaitProbability(servers, load);
            return ByLevel($"Cobham's formula for M/M/{servers} with priorities", (visit, above, upTo) =>
                visit.Waiting(probability * visit.Service * servers / ((servers - above) * (servers - upTo)), probability));
        }

        // The levels down to any one are an M/M/m queue of their own.
        double Queue(double work) => ErlangC.WaitProbability(servers, work) * work / (servers - work);
        return ByLevel($"Erlang's C formula, level by level, for M/M/{servers} with preemptive priorities", (visit, above, upTo) =>
            visit.Waiting((Queue(upTo) - Queue(above)) * visit.Service / (upTo - above), ErlangC.WaitProbability(servers, upTo)));
    }

    // The formula is given the load of the higher priorities, and that load with the visit's own level added.
    private StationMeans ByLevel(string formula, Func<VisitMeans, double, double, VisitMeans> solve)
    {
        var solved = new List<VisitMeans>();
        var above = 0.0;
        foreach (var level in visits.GroupBy(visit => profile.PriorityOf(visit.Visit)).OrderByDescending(level => level.Key))
        {
            var upTo = above + level.Sum(visit => visit.InService);
            solved.AddRange(level.Select(visit => solve(visit, above, upTo)));
            above = upTo;
        }

        return new(formula, solved);
    }

    // H. Takagi's mean waits for N like queues with arrival rate λ each, and a switchover of mean r and variance δ².
    private StationMeans? SymmetricPolling(Polling polling)
    {
        var first = visits[0];
        if (polling.Switchover?[first.Visit.Class]?.Law is not { IsIndependent: true, Mean: > 0 } switchover
            || visits.Count != profile.Visits.Count
            || polling is { Serve: PollingService.Limited, Limit: not 1 }
            || !visits.All(visit => StationProfile.Same(visit.Throughput, first.Throughput) && IsLike(ServiceOf(visit), ServiceOf(first))
                && IsLike(polling.Switchover[visit.Visit.Class]?.Law, switchover)))
        {
            return null;
        }

        var (queues, rate) = (visits.Count, visits.Count * first.Throughput);
        var (extra, free) = polling.Serve switch
        {
            PollingService.Exhaustive => (switchover.Mean * (queues - load), 1 - load),
            PollingService.Gated => (switchover.Mean * (queues + load), 1 - load),
            _ => ((switchover.Mean * (queues + load)) + (rate * switchover.Variance), 1 - load - (rate * switchover.Mean)),
        };
        var wait = (switchover.Variance / (2 * switchover.Mean)) + (((2 * Residual(visits)) + extra) / (2 * free));
        return new("Takagi's formula for symmetric cyclic polling", [.. visits.Select(visit => visit.Waiting(wait, 1))]);
    }
}
