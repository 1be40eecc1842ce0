using Simulazione.Models.GraphAlgorithms;
using Simulazione.Models.Networks.Description;

namespace Simulazione.Models.Networks.Structure;

/// <summary>Finds the loops that would hold a job for ever at one instant. Those that depend on chance are caught while running.</summary>
internal static class TimelessLoops
{
    public static IEnumerable<Problem> Find(Network network, ClassFlow flow)
    {
        if (Loop(network, flow, station => TakesNoTime(station) ? station.To : null) is { } served)
        {
            yield return new Problem(
                served[0].PlaceOf("to"),
                $"the loop {Describe(served)} takes no simulated time and has no way out; give one of its stations a service above 0");
        }

        if (Loop(network, flow, station => station.Capacity is null ? null : station.Overflow) is { } refused)
        {
            yield return new Problem(
                refused[0].PlaceOf("overflow"),
                $"the overflow loop {Describe(refused)} takes no simulated time when its stations are full; "
                + "send refused jobs through a delay, such as 'pause: {servers: inf, service: 1}'");
        }
    }

    private static bool TakesNoTime(Station station) => station.Becomes is null && station.Parts.All(part => part.CanRefuse)
        && station.To.Values.All(route => route is not LiveRoute) && station.Service.Values.All(service => service.Law?.Maximum == 0);

    private static string Describe(List<Station> loop) => Digraph.DescribeCycle(loop.Select(station => station.Name));

    /// <param name="instantRoutes">The routes that a job may take the moment it comes, if there are any.</param>
    private static List<Station>? Loop(Network network, ClassFlow flow, Func<Station, ByClass<Route>?> instantRoutes)
    {
        if (network.Stations.All(station => instantRoutes(station) is null))
        {
            return null;
        }

        var onlyWays = network.Stations.Select((station, index) =>
            instantRoutes(station) is { } routes ? OnlyTarget(routes, flow.ClassesAt(index)) : []);
        return Digraph.FindCycle([.. onlyWays])?.ConvertAll(index => network.Stations[index]);
    }

    private static List<int> OnlyTarget(ByClass<Route> routes, IEnumerable<int> classes)
    {
        var targets = classes.SelectMany(jobClass => (routes[jobClass] ?? Route.ToExit).Targets).Distinct().ToList();
        return targets is [not Route.Exit] ? targets : [];
    }
}
