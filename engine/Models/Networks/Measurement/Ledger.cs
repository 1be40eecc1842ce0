using Simulazione.Models.Networks.Structure;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Measurement;

/// <summary>One simulator's tallies, and their way into the row of totals.</summary>
internal sealed class Ledger
{
    private readonly NetworkLayout layout;
    private readonly Dictionary<int, VisitTally>[] visits;
    private readonly List<VisitTally> allVisits = [];
    private readonly List<Block<VisitTally>> visitBlocks = [];
    private readonly List<Block<SystemTally>> systemBlocks = [];
    private readonly IReadOnlyList<ISeriesObserver?> observers;
    private double collectedAt;

    public Ledger(NetworkLayout layout, IReadOnlyList<ISeriesObserver?> observers)
    {
        (this.layout, this.observers) = (layout, observers);
        var network = layout.Network;
        System = [.. network.Classes.Select(_ => new SystemTally())];
        Duty = [.. network.Stations.Select(_ => new TimeIntegral())];
        ResourceDuty = [.. network.Resources.Select(_ => new TimeIntegral())];
        ResourceUse = [.. network.Resources.Select(_ => new TimeIntegral())];
        visits = [.. network.Stations.Select(_ => new Dictionary<int, VisitTally>())];
        foreach (var group in layout.Groups)
        {
            if (group.Station is { } station)
            {
                VisitTally[] tallies = [.. group.Classes.Select(jobClass => Visits(station, jobClass))];
                visitBlocks.AddRange(tallies.Select(tally => new Block<VisitTally>(tally, group.FirstTotal)));
                Watch(tallies, group.FirstSeries, observers);
            }
            else
            {
                SystemTally[] tallies = [.. group.Classes.Select(jobClass => System[jobClass])];
                systemBlocks.AddRange(tallies.Select(tally => new Block<SystemTally>(tally, group.FirstTotal)));
                Watch(tallies, observers[group.FirstSeries], observers[group.FirstSeries + 1]);
            }
        }
    }

    public int TotalCount => layout.Totals.Count;

    /// <summary>By class.</summary>
    public SystemTally[] System { get; }

    /// <summary>Servers on duty, overtime included, by station.</summary>
    public TimeIntegral[] Duty { get; }

    /// <summary>Units on duty, overtime included, by resource.</summary>
    public TimeIntegral[] ResourceDuty { get; }

    /// <summary>Units held, by resource.</summary>
    public TimeIntegral[] ResourceUse { get; }

    /// <summary>Null when nobody observes a level.</summary>
    public LevelWatches? Levels { get; private set; }

    public VisitTally Visits(int station, int jobClass)
    {
        if (!visits[station].TryGetValue(jobClass, out var tally))
        {
            allVisits.Add(visits[station][jobClass] = tally = new VisitTally());
        }

        return tally;
    }

    /// <summary>The place in the row where the totals of the network's own events begin.</summary>
    public int FirstOfEvents => layout.FirstTotalOfEvents;

    /// <summary>The streams and the observers of the network's own events, numbered as their code expects.</summary>
    public SimulatorSetup SetupForEvents(SimulatorSetup setup, NetworkStreams streams) => setup with
    {
        Streams = [.. (layout.Network.Events?.Graph.Inputs ?? []).Select(input => streams[input.Name])],
        Observers = [.. observers.Skip(layout.FirstSeriesOfEvents)],
    };

    /// <summary>Drops the time that has been spent so far, and keeps the counts. The kernel has just entered what is under way.</summary>
    public void ForgetTimeBeforeZero()
    {
        allVisits.ForEach(tally => tally.ForgetTime());
        Array.ForEach(System, tally => tally.ForgetTime());
        Array.ForEach([.. Duty, .. ResourceDuty], integral => integral.Take(0));
    }

    public void Reset()
    {
        collectedAt = 0;
        allVisits.ForEach(tally => tally.Reset());
        Array.ForEach(System, tally => tally.Reset());
        Array.ForEach(Duty, integral => integral.Reset());
        Array.ForEach(ResourceDuty, integral => integral.Reset());
        Array.ForEach(ResourceUse, integral => integral.Reset());
        Levels?.Reset();
    }

    /// <summary>The kernel has just entered what is under way.</summary>
    public void Collect(double now, Span<double> totals)
    {
        Levels?.ReportUpTo(now);
        totals.Clear();
        totals[NetworkLayout.Elapsed] = now - collectedAt;
        collectedAt = now;
        for (var station = 0; station < Duty.Length; station++)
        {
            // Unlimited servers have no utilization, and their infinite area must not reach the totals.
            var duty = Duty[station].Take(now);
            totals[NetworkLayout.Duty(station)] = double.IsFinite(duty) ? duty : 0;
        }

        for (var resource = 0; resource < ResourceUse.Length; resource++)
        {
            totals[layout.ResourceUse(resource)] = ResourceUse[resource].Take(now);
            totals[layout.ResourceCapacity(resource)] = ResourceDuty[resource].Take(now);
        }

        foreach (var (tally, first) in visitBlocks)
        {
            tally.AddTo(totals[first..], now);
        }

        foreach (var (tally, first) in systemBlocks)
        {
            tally.AddTo(totals[first..]);
        }

        foreach (var tally in allVisits)
        {
            tally.BeginSpan(now);
        }

        Array.ForEach(System, tally => tally.BeginSpan());
    }

    private static double SumOf<T>(T[] tallies, Func<T, double> level)
    {
        var sum = 0.0;
        foreach (var tally in tallies)
        {
            sum += level(tally);
        }

        // The fractions under processor sharing add up to a whole number, but for rounding.
        return Math.Abs(sum - Math.Round(sum)) < 1e-9 ? Math.Round(sum) : sum;
    }

    private void Watch(VisitTally[] tallies, int firstSeries, IReadOnlyList<ISeriesObserver?> observers)
    {
        for (var offset = 0; offset < NetworkLayout.StationSeries.Length; offset++)
        {
            var quantity = NetworkLayout.StationSeries[offset];
            if (observers[firstSeries + offset] is not { } observer)
            {
                continue;
            }

            if (quantity is VisitTotal.PresentArea or VisitTotal.WaitingArea)
            {
                Func<VisitTally, double> level = quantity == VisitTotal.PresentArea ? each =>
                    each.Present : each => each.Waiting + each.HeldUp;
                (Levels ??= new()).Add(() => SumOf(tallies, level), observer);
            }
            else
            {
                Array.ForEach(tallies, tally => tally.VisitWatches = [.. tally.VisitWatches ?? [], new VisitWatch(quantity, observer)]);
            }
        }
    }

    private void Watch(SystemTally[] tallies, ISeriesObserver? response, ISeriesObserver? number)
    {
        if (response is not null)
        {
            Array.ForEach(tallies, tally => tally.ResponseObservers = [.. tally.ResponseObservers ?? [], response]);
        }

        if (number is not null)
        {
            (Levels ??= new()).Add(() => SumOf(tallies, tally => tally.Present), number);
        }
    }

    private sealed record Block<T>(T Tally, int FirstTotal);
}
