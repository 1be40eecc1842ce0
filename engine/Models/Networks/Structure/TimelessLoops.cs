using Simulazione.Models.Networks.Description;

namespace Simulazione.Models.Networks.Structure;

/// <summary>Finds the loops that would hold a job for ever at one instant. Those that depend on chance are caught while running.</summary>
internal static class TimelessLoops
{
    public static IEnumerable<(SourcePlace Place, string Message)> Find(Network network, ClassFlow flow)
    {
        var stations = network.Stations;
        var classes = stations.Select((_, index) => flow.ClassesAt(index)).ToList();
        var instantService = stations.Select((station, index) =>
            station.Becomes is null && classes[index].All(jobClass => station.Service[jobClass]?.Maximum == 0)
                ? OnlyTarget(station.To, classes[index])
                : []);
        if (Cycles.Find([.. instantService]) is { } served)
        {
            var loop = Cycles.Describe(served, index => stations[index].Name);
            yield return (stations[served[0]].PlaceOf("to"), $"the loop {loop} takes no simulated time and has no way out; give one of its stations a service above 0");
        }

        var overflowWhenFull = stations.Select((station, index) => station.Capacity is null ? [] : OnlyTarget(station.Overflow, classes[index]));
        if (Cycles.Find([.. overflowWhenFull]) is { } refused)
        {
            var loop = Cycles.Describe(refused, index => stations[index].Name);
            yield return (
                stations[refused[0]].PlaceOf("overflow"),
                $"the overflow loop {loop} takes no simulated time when its stations are full; send refused jobs through a delay, such as 'pause: {{servers: inf, service: 1}}'");
        }
    }

    private static IReadOnlyList<int> OnlyTarget(ByClass<Route> routes, IEnumerable<int> classes)
    {
        var targets = classes.SelectMany(jobClass => (routes[jobClass] ?? Route.ToExit).Targets).Distinct().ToList();
        return targets is [not Route.Exit] ? targets : [];
    }
}
