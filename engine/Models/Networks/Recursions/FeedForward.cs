using Simulazione.Models.GraphAlgorithms;
using Simulazione.Models.Networks.Description;
using Simulazione.Probability.Distributions;

namespace Simulazione.Models.Networks.Recursions;

/// <summary>A network in which a job's departure from a station is known as soon as it arrives there.</summary>
/// <param name="Stations">Each before those that it feeds.</param>
internal sealed record FeedForward(IReadOnlyList<int> Stations)
{
    /// <summary>Null when the network needs the event kernel.</summary>
    public static FeedForward? Of(Network network)
    {
        if (!network.Features.All(Accepts) || network.Stations.Any(station => station.Servers.Lowest == 0)
            || network.Stations.Sum(station => station.Initial.Sum(jobs => (long)jobs.Count)) > NetworkLimits.JobsPresent)
        {
            return null;
        }

        var successors = network.Stations.Select(station => StationsAfter(station.To.Values)).ToList();
        var order = Digraph.TopologicalOrder(successors);
        // Only the event kernel knows in which order jobs line up that reach a station at one instant by different ways.
        return order.Count == successors.Count && !FlowsCanTie(network, successors, order) ? new FeedForward(order) : null;
    }

    private static bool Accepts(Feature feature) => feature
        is Fifo or DirectRoute or RandomRoute or RoundRobinRoute or ClassChange or InitialJobs
        or PoissonArrivals or ThinnedArrivals or RenewalArrivals or TraceArrivals or ModulatedArrivals or CountedArrivals or Population;

    private static IReadOnlyList<int> StationsAfter(IEnumerable<Route> routes) =>
        [.. routes.SelectMany(route => route.Targets).Where(target => target != Route.Exit).Distinct()];

    // Two flows can tie only if their times are fixed offsets from one anchor: the same continuous draws, or 0.
    private static bool FlowsCanTie(Network network, List<IReadOnlyList<int>> successors, List<int> order)
    {
        if (network.Sources.Count == 1 && network.Stations.All(station => station.Initial.Count == 0)
            && successors.Append(network.Sources[0].To.Targets).All(targets => targets.Count <= 1))
        {
            return false;
        }

        HashSet<object>[] anchors = [.. network.Stations.Select(_ => new HashSet<object>())];
        var (timeZero, canTie) = (new object(), false);
        foreach (var source in network.Sources)
        {
            var anchor = HasContinuousStart(source.Arrivals) ? new object() : timeZero;
            Feed(StationsAfter([source.To]), anchor != timeZero && GivesEachJobItsOwnTime(source) ? null : [anchor]);
        }

        foreach (var station in order)
        {
            // Initial jobs are ahead of all that arrive, so they can tie only further on.
            if (network.Stations[station].Initial.Count > 0)
            {
                anchors[station].Add(timeZero);
            }

            Feed(successors[station], network.Stations[station].ServiceLaws.All(IsContinuous) ? null : [new(), .. anchors[station]]);
        }

        return canTie;

        // Where every job has a continuous draw of its own, each branch starts from a new anchor.
        void Feed(IReadOnlyList<int> targets, object[]? shared)
        {
            foreach (var target in targets)
            {
                canTie |= anchors[target].Overlaps(shared ?? []);
                anchors[target].UnionWith(shared ?? [new()]);
            }
        }
    }

    private static bool HasContinuousStart(Arrivals arrivals) => arrivals switch
    {
        RenewalArrivals renewal => IsContinuous(renewal.First ?? renewal.Gap),
        _ => arrivals is PoissonArrivals or ThinnedArrivals or ModulatedArrivals,
    };

    private static bool GivesEachJobItsOwnTime(Source source) =>
        source.Batch is null && (source.Arrivals is not RenewalArrivals renewal || IsContinuous(renewal.Gap));

    private static bool IsContinuous(Distribution law) => !law.IsDiscrete && law.IsIndependent && law.Atoms() is { Count: 0 };
}
