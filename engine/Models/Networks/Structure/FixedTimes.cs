using Simulazione.Models.Networks.Description;
using Simulazione.Probability.Distributions;

namespace Simulazione.Models.Networks.Structure;

/// <summary>The times and durations of a network that are not continuous draws, and so can add up to the same instant.</summary>
internal static class FixedTimes
{
    private const int MostSpeeds = 16;

    /// <summary>One fixed duration among continuous ones has nothing to tie with.</summary>
    public static TimeGrid GridOf(Network network)
    {
        var times = new HashSet<double>();
        foreach (var source in network.Sources)
        {
            AddSource(times, source.Arrivals);
        }

        foreach (var station in network.Stations)
        {
            AddStation(times, station);
        }

        return times.Count > 1 ? TimeGrid.For(times) : default;
    }

    private static void AddSource(HashSet<double> times, Arrivals arrivals)
    {
        switch (arrivals)
        {
            case RenewalArrivals renewal:
                Add(times, renewal.Gap);
                Add(times, renewal.First);
                break;
            case TraceArrivals trace:
                times.UnionWith(trace.Times);
                break;
            case CountedArrivals counted:
                times.Add(counted.Every);
                break;
        }

        // Times counted from 0 can tie with the end of the run as well.
        if (arrivals is not (PoissonArrivals or ThinnedArrivals or ModulatedArrivals or RenewalArrivals { Gap.IsDiscrete: false }))
        {
            times.Add(0);
        }
    }

    private static void AddStation(HashSet<double> times, Station station)
    {
        foreach (var service in station.Service.Values)
        {
            foreach (var speed in station.Speeds?.Distinct().Take(MostSpeeds) ?? [1])
            {
                Add(times, service, speed);
            }
        }

        var polling = station.Discipline as Polling;
        foreach (var law in (station.Patience?.Values ?? []).Concat(polling?.Switchover?.Values ?? []))
        {
            Add(times, law);
        }

        Add(times, station.Failures?.Uptime);
        Add(times, station.Failures?.Repair);
        if (station.Discipline is RoundRobin slices)
        {
            times.Add(slices.Quantum);
        }

        if (!station.Servers.IsConstant || station.Initial.Count > 0)
        {
            times.UnionWith([.. station.Servers.Starts, station.Servers.Period]);
        }
    }

    private static void Add(HashSet<double> times, Distribution? law, double speed = 1)
    {
        foreach (var value in law is null ? [] : TimeGrid.FixedValuesOf(law))
        {
            times.Add(value / speed);
        }
    }
}
