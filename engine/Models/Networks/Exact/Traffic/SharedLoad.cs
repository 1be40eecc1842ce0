using Simulazione.Models.Networks.Description;

namespace Simulazione.Models.Networks.Exact.Traffic;

/// <summary>Overloads that no single station shows: of a resource, or of the stations that one route chooses among.</summary>
internal static class SharedLoad
{
    /// <param name="served">Completions per unit time, for each visit.</param>
    public static string? OfResources(Network network, IReadOnlyList<StationProfile> profiles, Func<TrafficNode, Bounds> served)
    {
        var held = new double[network.Resources.Count];
        foreach (var profile in profiles.Where(profile => profile is { Station: { TakesUnits: true, Speeds: null }, RepeatsWork: false }))
        {
            foreach (var visit in profile.Visits)
            {
                foreach (var (resource, units) in Need.Fixed(profile.Station.NeedsOf(visit.Class)))
                {
                    held[resource] += units * (served(visit) * profile.ServiceOf(visit).Mean).Low;
                }
            }
        }

        return network.Resources.Select(resource => (resource.Name, Count: resource.Pool.Size.LongRunMean)).Zip(held)
            .Where(use => use.Second > use.First.Count * (1 + 1e-12))
            .Select(use => $"Resource '{use.First.Name}' cannot keep up: its load is at least {use.Second / use.First.Count:G4}, " +
                "and must be below 1, so the queues for it grow without end. " +
                $"Give it at least {Math.Floor(use.Second) + 1} units, or hold it for less time.")
            .FirstOrDefault();
    }

    /// <param name="rate">The jobs per unit time that are sure to take the route.</param>
    public static string? OfChoice(IReadOnlyList<(StationProfile Profile, StationLoad Load)> targets, double rate)
    {
        if (rate == 0 || !targets.All(target => ServesAllInFull(target.Profile)))
        {
            return null;
        }

        var spare = targets.Sum(target =>
            (target.Load.Capacity.High - target.Load.Work.Low) / target.Profile.Visits.Min(visit => target.Profile.ServiceOf(visit).Mean));
        var load = rate / spare;
        return load >= 1 + (targets.All(target => target.Load.IsClockwork()) ? 1e-12 : -1e-12)
            ? $"Stations {string.Join(", ", targets.Select(target => $"'{target.Profile.Name}'"))} cannot keep up between them: " +
                $"their load is at least {load:G4}, and must be below 1, so the queues grow without end. " +
                "Give them more servers, a shorter service or fewer arrivals."
            : null;
    }

    private static bool ServesAllInFull(StationProfile profile) =>
        profile is { Refuses: false, HasImpatience: false, RepeatsWork: false, Blocks: false, Station.Join: null };
}
