using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Exact.Traffic;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Exact;

/// <summary>
/// Stable stations whose mean wait is infinite all the same, because a job can be stuck behind a service of no finite variance.
/// </summary>
internal static class HeavyTails
{
    public static IEnumerable<string> Cautions(Network network, Horizon horizon) => HeldUp(network, horizon).Select(profile =>
        $"The service time at '{profile.Name}' has no finite variance, so the long-run mean wait there " +
        $"{(profile.Servers == 1 ? "is" : "may be")} infinite: its estimate then grows with the run, whatever its interval says. " +
        "Measure a quantile instead, or 'truncate' the service.");

    public static IEnumerable<InfiniteMean> InfiniteMeans(Network network, Horizon horizon) =>
        HeldUp(network, horizon).SelectMany(profile => profile.Visits
            .SelectMany(visit => Means(profile, $".{network.Classes[visit.Class].Name}", profile is { Servers: 1, IsBlind: true }))
            .Concat(Means(profile, "", profile.Servers == 1)));

    private static IEnumerable<InfiniteMean> Means(StationProfile profile, string ofClass, bool isCertain)
    {
        var (station, system) = (profile.Name + ofClass, "system" + ofClass);
        string[] metrics =
        [
            $"{station}.wait", $"{station}.response", $"{station}.number", $"{station}.queue_length",
            $"{system}.response", $"{system}.number",
        ];
        return metrics.Select(metric => new InfiniteMean(metric, isCertain));
    }

    // In a closed network only so many jobs can be stuck, so every mean is finite.
    private static IEnumerable<StationProfile> HeldUp(Network network, Horizon horizon)
    {
        var isTerminating = horizon is { Length: not null, Warmup: 0 };
        if (isTerminating
            || network.Sources.Count == 0
            || !network.Stations.Any(station => station.Service.Values.Any(law => double.IsInfinity(law.Variance)))
            || NetworkAnalysis.Of(network, solvesChains: false) is not { Instability: null } analysis)
        {
            return [];
        }

        return analysis.Profiles
            .Where(profile => CanBeHeldUp(profile)
                && profile.Visits.Any(visit => analysis.Offered(visit).High > 0 && double.IsInfinity(profile.ServiceOf(visit).Variance)));
    }

    private static bool CanBeHeldUp(StationProfile profile) =>
        profile is { BeginsAtOnce: false, Refuses: false, HasImpatience: false, Station.Capacity: null }
        && profile.Discipline is not (RoundRobin or ShortestRemainingTime);
}
