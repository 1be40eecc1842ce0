using Simulazione.Models.Networks.Description;
using Problem = (Simulazione.Models.SourcePlace Place, string Message);

namespace Simulazione.Models.Networks.Structure;

/// <summary>The combinations of features that have no meaning, each with its mend.</summary>
internal static class NetworkRules
{
    public static IReadOnlyList<Problem> Check(Network network)
    {
        var flow = ClassFlow.Of(network);
        var problems = network.Sources.SelectMany(OfSource).ToList();
        for (var index = 0; index < network.Stations.Count; index++)
        {
            var station = network.Stations[index];
            problems.AddRange(OfServers(station));
            problems.AddRange(OfClasses(network, station, flow.ClassesAt(index)));
            problems.AddRange(OfResources(network, station));
            problems.AddRange(OfForks(network, station));
        }

        problems.AddRange(TimelessLoops.Find(network, flow));
        return problems;
    }

    private static IEnumerable<Problem> OfSource(Source source)
    {
        if (source is { Arrivals: RenewalArrivals { Gap.Maximum: 0 }, Limit: null })
        {
            yield return (source.Place, $"every gap of '{source.Name}' is 0, so it loops without taking any simulated time; give it a gap above 0, or a 'limit'");
        }

        if (source.Batch is { } batch && (!batch.IsDiscrete || batch.Minimum < 0 || batch.Minimum % 1 != 0))
        {
            yield return (source.Place, $"the 'batch' of '{source.Name}' must give whole numbers from 0; use a count, or poisson, geometric, binomial or discrete");
        }
    }

    private static IEnumerable<Problem> OfServers(Station station)
    {
        var mostServers = station.Servers.Values.Max();
        if (station.Preemption != Interruption.None && station.Discipline is not (PriorityOrder or Lifo))
        {
            yield return (station.PlaceOf("preemption"), "'preemption' needs 'discipline: priority' or 'discipline: lifo'; add one, or remove 'preemption'");
        }

        if (station.Failures is not null && double.IsInfinity(mostServers))
        {
            yield return (station.PlaceOf("failures"), "each server fails on its own clock, so 'failures' needs a finite number of 'servers'");
        }

        if (station.Failures is { Uptime.Maximum: 0, Repair.Maximum: 0 })
        {
            yield return (station.PlaceOf("failures"), "'uptime' and 'repair' are both 0, a loop that takes no simulated time; make 'uptime' above 0");
        }

        if (station.Discipline is ProcessorSharing or ShortestRemainingTime && station.Speeds?.Distinct().Count() > 1)
        {
            yield return (station.PlaceOf("speeds"), "'ps' and 'srpt' need servers of one speed; give equal 'speeds', or choose another discipline");
        }

        if (station is { Discipline: ProcessorSharing, ShiftEnd: Interruption.Restart or Interruption.Resample })
        {
            yield return (station.PlaceOf("shift_end"), "under 'ps' no job has a server of its own, so its work always resumes; remove 'shift_end'");
        }

        if (station.Discipline is Polling && mostServers > 1)
        {
            yield return (station.PlaceOf("discipline"), "'polling' is one server going round the queues; set 'servers: 1', or use 'wrr'");
        }
    }

    private static IEnumerable<Problem> OfClasses(Network network, Station station, IReadOnlyCollection<int> classes)
    {
        foreach (var name in classes.Where(jobClass => station.Service[jobClass] is null).Select(jobClass => network.Classes[jobClass].Name))
        {
            yield return (station.PlaceOf("service"), $"class '{name}' can reach '{station.Name}' but has no service there; add '{name}:' or 'default:' to 'by_class'");
        }

        var initial = station.Initial.Sum(jobs => (long)jobs.Count);
        if (initial > station.Capacity)
        {
            yield return (station.PlaceOf("initial"), $"{initial} initial jobs do not fit in a 'capacity' of {station.Capacity}; lower 'initial' or raise 'capacity'");
        }
    }

    private static IEnumerable<Problem> OfResources(Network network, Station station)
    {
        foreach (var (index, units) in station.Seize.CountBy(resource => resource))
        {
            var resource = network.Resources[index];
            if (units > resource.Count)
            {
                var place = station.PlaceOf(station.KeyPlaces.ContainsKey("seize") ? "seize" : "uses");
                yield return (place, $"'{station.Name}' needs {units} of '{resource.Name}' at once, but there are {resource.Count}; raise the count in 'resources'");
            }
        }

        foreach (var index in station.Release.Distinct().Where(index => !network.Stations.Any(other => other.Seize.Contains(index))))
        {
            var name = network.Resources[index].Name;
            yield return (station.PlaceOf("release"), $"no station seizes '{name}', so there is nothing to release; add 'seize: [{name}]' where it is taken");
        }
    }

    private static IEnumerable<Problem> OfForks(Network network, Station station)
    {
        var blocking = station.To.Values.OfType<ForkRoute>().SelectMany(fork => fork.Targets)
            .Where(target => target != Route.Exit && network.Stations[target] is { BlocksWhenFull: true, Capacity: not null });
        foreach (var name in blocking.Distinct().Select(target => network.Stations[target].Name))
        {
            yield return (station.PlaceOf("to"), $"a fork has no one server to hold while '{name}' blocks; fork into a station in front of '{name}', or let it drop");
        }

        if (station.Join is { } join)
        {
            var widest = AllRoutes(network).OfType<ForkRoute>().Select(fork => fork.Targets.Count).DefaultIfEmpty(0).Max();
            if (widest == 0)
            {
                yield return (station.PlaceOf("join"), "'join' merges the siblings of a fork, but nothing forks; add 'to: {fork: [a, b]}' upstream, or remove 'join'");
            }
            else if (join.Quorum > widest)
            {
                yield return (station.PlaceOf("join"), $"'join' waits for {join.Quorum} siblings, but no fork makes more than {widest}; lower it, or write 'all'");
            }
        }
    }

    public static IEnumerable<Route> AllRoutes(Network network) =>
        network.Sources.Select(source => source.To)
            .Concat(network.Stations.SelectMany(station => station.To.Values.Concat(station.Overflow.Values).Concat(station.AbandonTo.Values)));
}
