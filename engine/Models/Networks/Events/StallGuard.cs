using System.Globalization;
using Simulazione.Models.GraphAlgorithms;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Events;

/// <summary>Stops a run whose clock stands still, and names the places that it goes round.</summary>
/// <param name="runOn">Runs some more steps, to see where they happen.</param>
internal sealed class StallGuard(World world, Action runOn) : ITraceSink
{
    // One instant may honestly hold a whole trace or limit, and every job present may pass through many stations with no service.
    private readonly double allowance = 1e6 + (10 * world.Network.Sources.Sum(JobsAtOneInstant));
    private readonly List<string> places = [];
    private double lastTime;
    private long stepsAtLastTime;

    public void Reset() => (lastTime, stepsAtLastTime) = (0, 0);

    public void Check(int steps)
    {
        stepsAtLastTime = world.Calendar.Now == lastTime ? stepsAtLastTime + steps : 0;
        lastTime = world.Calendar.Now;
        if (stepsAtLastTime <= allowance + (100.0 * world.Jobs.Count))
        {
            return;
        }

        world.TraceTo(this);
        world.Machine?.Culprits = [];
        runOn();
        if (world.Machine?.EndlessLoop() is { } ofRules)
        {
            throw ofRules;
        }

        if (places.Count == 0)
        {
            places.AddRange(world.Network.Sources.Where(source => source.Arrivals is LiveGapArrivals).Select(source => source.Name)
                .DefaultIfEmpty("system"));
        }

        var place = world.Network.Stations.FirstOrDefault(station => station.Name == places[0])?.Place
            ?? world.Network.Sources.FirstOrDefault(source => source.Name == places[0])?.Place
            ?? world.Network.Place;
        throw new ModelFaultException(place, string.Create(
            CultureInfo.InvariantCulture,
            $"at time {lastTime:G6} the loop {Digraph.DescribeCycle(places)} goes round without taking any simulated time; "
            + $"put a delay in it, such as a station 'pause: {{servers: inf, service: 1}}'"));
    }

    public void Record(in TraceEntry entry)
    {
        if (entry.Event is not ("exit" or "seize" or "release") && !places.Contains(entry.Place))
        {
            places.Add(entry.Place);
        }
    }

    private static double JobsAtOneInstant(Source source) => source.Arrivals switch
    {
        TraceArrivals trace => (double)trace.Times.Count * source.Copies,
        RenewalArrivals { Gap.Maximum: 0 } or LiveGapArrivals => source.Limit ?? 0,
        _ => source.Copies,
    };
}
