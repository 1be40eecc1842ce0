using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Lines;
using Simulazione.Models.Networks.Live;
using Simulazione.Models.Networks.Parts;

namespace Simulazione.Models.Networks.Structure;

/// <summary>
/// Where a network starts afresh. An open one does when a job of <see cref="Source"/> finds it empty, if all else is memoryless then.
/// A closed one does when its whole population is back at <see cref="Home"/>, if service there is exponential.
/// </summary>
internal sealed record Regeneration(int Source, int? Home)
{
    public static Regeneration Of(Network network)
    {
        if (network.Sources is [{ Arrivals: Population, To: DirectRoute home }])
        {
            return new Regeneration(0, home.Target);
        }

        var arriving = Enumerable.Range(0, network.Sources.Count).Where(index => !IsSilent(network.Sources[index])).ToList();
        return new Regeneration(arriving.FirstOrDefault(index => !IsMemoryless(network.Sources[index]), arriving.FirstOrDefault()), null);
    }

    /// <summary>Why there is no such point, or null when there is.</summary>
    public static string? Obstacle(Network network, ClassFlow flow) =>
        (network.Sources.Any(source => source.Arrivals is Population) ? OfClosed(network, flow) : OfOpen(network))
        ?? network.Sources.Select(OfRouteAndBatch).Concat(network.Stations.Select(OfStation)).FirstOrDefault(reason => reason is not null)
        ?? (network.Features.FirstOrDefault(feature => !Accepts(feature)) is { } declined
            ? $"The network does not start afresh when it is empty, because {declined.Reason}."
            : null);

    private static string? OfOpen(Network network)
    {
        if (network.Sources.All(IsSilent))
        {
            return "No jobs arrive, so the network never starts a new cycle.";
        }

        if (network.Sources.FirstOrDefault(source => source.Limit is not null || !IsRenewal(source)) is { } other)
        {
            return $"The arrivals of '{other.Name}' depend on the clock or on earlier arrivals, so an empty network is no fresh start.";
        }

        var withMemory = network.Sources.Where(source => !IsMemoryless(source)).ToList();
        return withMemory.Sum(source => source.Copies) > 1
            ? $"Several flows ({string.Join(", ", withMemory.Select(source => $"'{source.Name}'"))}) are not Poisson, "
                + $"so when one brings a job the others are part-way through a gap."
            : null;
    }

    private static string? OfClosed(Network network, ClassFlow flow)
    {
        var hasOneHome = network.Sources is [{ Batch: null, To: DirectRoute { Target: not Route.Exit } }]
            && !flow.AnyLeaves && !flow.HasForks && network.Resources.Count == 0
            && !network.Features.Any(feature => feature is Value or NetworkEvents or LiveRoute)
            && network.Stations.All(station => station is { Becomes: null, Initial.Count: 0, Join: null });
        if (!hasOneHome)
        {
            return "A closed network starts afresh only when it has one population, of one class, "
                + "that can all be at its first station again.";
        }

        var source = network.Sources[0];
        var home = network.Stations[source.To.Targets[0]];
        var forgets = home.Service[source.Class] is { Law.IsExponential: true } && home.Patience is null && !home.CanRefuse
            && home.Speeds is null && home.Discipline is Fifo or ProcessorSharing or RandomOrder;
        return forgets ? null : $"The population's first station, '{home.Name}', remembers how long its jobs have been there: "
            + $"it needs plain exponential service.";
    }

    private static string? OfRouteAndBatch(Source source) =>
        source.To is RoundRobinRoute || source.Batch is { Law.IsIndependent: false }
            ? $"'{source.Name}' remembers its place in a round or a sequence, even when the network is empty."
            : null;

    /// <summary>The features that remember nothing once the network is empty.</summary>
    private static bool Accepts(Feature feature) => feature switch
    {
        Value value => !value.Terms.OfType<Clock>().Any(),
        NetworkEvents events => events.IsAboutJobsAlone && events.Graph.Inputs.All(input => input.Distribution.IsIndependent)
            && !events.Graph.Formulas.Any(formula => formula.Term.Parts().OfType<Clock>().Any()),
        NextStopRoute onward => onward.Choice is not RoundRobinRoute,
        ChangingSpeed changing => changing.Speed.Values.Count == 1,
        ChangingCapacity changing => changing.Places.Values.Count == 1,
        _ => ForgetsAll(feature),
    };

    private static bool ForgetsAll(Feature feature) => feature
        is JobEvent or Condition or StartCondition or AbandonCondition or RankedBy
        or ConditionalRoute or LowestValueRoute or LiveRandomRoute or ItineraryRoute
        or PoissonArrivals or RenewalArrivals or Population or OwnSpeeds or Join or ResourceUse or LimitedRoom or Preempting or Impatience
        or Failures { AreIndependent: true, Uptime.Law.IsExponential: true, Repair.Law.IsIndependent: true } or Balking
        or RandomEarlyDrop { Weight: >= 1 }
        or Fifo or Lifo or RandomOrder or ShortestJobFirst or ShortestRemainingTime or PriorityOrder or ProcessorSharing or RoundRobin
        or DirectRoute or RandomRoute or ShortestQueueRoute or FirstFreeRoute or ForkRoute or ClassChange or InitialJobs;

    private static string? OfStation(Station station)
    {
        var memory = station.Features.FirstOrDefault(feature => !Accepts(feature)) switch
        {
            Shifts { Servers.Followed: null } => "its shifts follow the clock",
            Failures => "its servers age",
            RandomEarlyDrop => "its moving average remembers earlier arrivals",
            Polling or WeightedRoundRobin or WeightedFairQueueing => "its discipline remembers whose turn it is",
            RoundRobinRoute => "its round-robin route remembers whose turn it is",
            { } declined => declined.Reason,
            _ when station.Service.Values.Concat(station.Patience?.Values ?? []).Any(value => value.Law?.IsIndependent == false) =>
                "it remembers its place in a sequence",
            _ => null,
        };
        return memory is null ? null : $"'{station.Name}' does not start afresh when it is empty: {memory}.";
    }

    private static bool IsSilent(Source source) => source.Arrivals is PoissonArrivals { Rate.LongRunMean: 0 };

    private static bool IsRenewal(Source source) =>
        source.Arrivals is PoissonArrivals { Rate.IsConstant: true } or RenewalArrivals { Gap.IsIndependent: true };

    private static bool IsMemoryless(Source source) => source.Arrivals is PoissonArrivals or RenewalArrivals { Gap.IsExponential: true };
}
