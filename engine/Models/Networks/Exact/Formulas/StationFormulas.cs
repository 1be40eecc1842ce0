using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Exact.Traffic;

namespace Simulazione.Models.Networks.Exact.Formulas;

/// <summary>Picks the formula for a stable station that is in no loop and has no product form.</summary>
internal static class StationFormulas
{
    /// <param name="offered">The visits that get jobs, each with its arrival rate as its throughput.</param>
    /// <param name="source">The source that sends all its jobs here, when nothing else comes.</param>
    public static StationMeans? Solve(StationProfile profile, IReadOnlyList<VisitMeans> offered, bool isPoisson, Source? source)
    {
        if (profile.Obstacle is not null)
        {
            return null;
        }

        if (profile.Refuses || profile.HasImpatience)
        {
            var rate = offered.Sum(visit => visit.Throughput);
            return isPoisson ? BirthDeathQueue.Solve(profile, offered, _ => rate) : null;
        }

        return source switch
        {
            _ when isPoisson => new PoissonQueue(profile, offered).Solve() ?? PooledErlang(profile, offered),
            { Batch.Law: { } batch } when SourceFlow.Of(source.Arrivals).Traits.HasFlag(FlowTraits.Poisson) =>
                new PoissonQueue(profile, offered).SolveWithBatches(batch),
            { Batch: null, Copies: 1, Arrivals: RenewalArrivals renewal } => RenewalQueue.Solve(profile, offered[0], renewal.Gap),
            _ => null,
        };
    }

    /// <summary>What follows from "all that comes in goes out", whatever the arrivals and the discipline.</summary>
    public static StationMeans FlowBalance(StationProfile profile, IReadOnlyList<VisitMeans> offered, string obstacle)
    {
        if (profile is { NobodyWaits: true, Obstacle: null })
        {
            return new("Little's law, since nobody waits", [.. offered.Select(visit => visit.Waiting(0, 0))]);
        }

        var knowsService = profile is { Station.Speeds: null, RepeatsWork: false, Servers: not double.NaN }
            && profile.Visits.All(visit => profile.ServiceOf(visit).IsIndependent || profile.Visits.Count == 1);
        return new(
            $"flow balance alone. No formula gives the waits, because {obstacle}",
            [.. offered.Select(visit => visit with
            {
                Throughput = visit.Throughput * profile.JobsPerArrival.Low,
                Service = knowsService ? visit.Service : double.NaN,
            })]);
    }

    private static StationMeans? PooledErlang(StationProfile profile, IReadOnlyList<VisitMeans> offered)
    {
        var rate = offered.Sum(visit => visit.Throughput);
        return profile.Discipline is WeightedRoundRobin ? BirthDeathQueue.Solve(profile, offered, _ => rate) : null;
    }
}
