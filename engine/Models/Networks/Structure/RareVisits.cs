using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Exact;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Structure;

/// <summary>The branches and visits that a network's description makes rare, and that a short run could miss altogether.</summary>
internal static class RareVisits
{
    /// <summary>The least frequent visit by the traffic equations, which covers slow sources and chains of branches.</summary>
    public static RareEvent? Rarest(Network network)
    {
        if (NetworkAnalysis.Of(network, solvesChains: false) is not { } analysis)
        {
            return null;
        }

        var rates = analysis.Graph.Visits.Select(visit => (Visit: visit, Rate: analysis.Offered(visit).High))
            .Where(found => found.Rate is > 0 and < double.PositiveInfinity).OrderBy(found => found.Rate).ToList();
        if (rates is not [var (rarest, rate), .., var busiest] || rate >= RandomInput.RareBelow * busiest.Rate)
        {
            return null;
        }

        var job = network.Classes.Count > 1 ? $"a job of class '{network.Classes[rarest.Class].Name}'" : "a job";
        return new RareEvent($"{job} comes to '{network.Stations[rarest.Station].Name}'", 1 / rate);
    }

    /// <summary>Gives each input that decides a branch the chance of the rarest one that leads to more work.</summary>
    public static RandomInput[] WithBranches(Network network, IReadOnlyList<RandomInput> inputs)
    {
        Dictionary<string, double> rarest = [];
        foreach (var source in network.Sources)
        {
            Note(source.Name, NetworkInputs.SourceRoute, ChancesOf(source.To));
        }

        foreach (var station in network.Stations)
        {
            Note(station.Name, NetworkInputs.To, station.To.Values.SelectMany(ChancesOf));
            Note(station.Name, NetworkInputs.Becomes, station.Becomes?.Values.SelectMany(change => change.Probabilities) ?? []);
        }

        return [.. inputs.Select(input => rarest.TryGetValue(input.Name, out var chance) ? input with { RarestOutcome = chance } : input)];

        void Note(string owner, string input, IEnumerable<double> chances)
        {
            if (chances.DefaultIfEmpty(1).Min() is < 1 and var chance)
            {
                rarest[NetworkInputs.Name(owner, input)] = chance;
            }
        }
    }

    private static IEnumerable<double> ChancesOf(Route route) =>
        Feature.AllIn([route, (route as NextStopRoute)?.Choice]).OfType<RandomRoute>()
        .SelectMany(random => random.Probabilities.Where((_, branch) => random.Targets[branch] != Route.Exit));
}
