using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Measurement;

/// <summary>One simulator's tallies, and their way into the row of totals.</summary>
internal sealed class Ledger
{
    private readonly NetworkLayout layout;
    private readonly Dictionary<(int Station, int Class), VisitTally> visits = [];
    private readonly VisitTally[] allVisits;
    private readonly (VisitTally Tally, int FirstTotal)[] visitBlocks;
    private readonly (SystemTally Tally, int FirstTotal)[] systemBlocks;
    private readonly List<LevelWatch> levelWatches = [];
    private double collectedAt;

    public Ledger(NetworkLayout layout, IReadOnlyList<ISeriesObserver?> observers)
    {
        this.layout = layout;
        var network = layout.Network;
        System = [.. network.Classes.Select(_ => new SystemTally())];
        Duty = [.. network.Stations.Select(_ => new TimeIntegral())];
        ResourceUse = [.. network.Resources.Select(_ => new TimeIntegral())];
        var ofStations = new List<(VisitTally, int)>();
        var ofSystem = new List<(SystemTally, int)>();
        foreach (var scope in layout.Scopes)
        {
            if (scope.Station is { } station)
            {
                VisitTally[] tallies = [.. scope.Classes.Select(jobClass => Visits(station, jobClass))];
                ofStations.AddRange(tallies.Select(tally => (tally, scope.FirstTotal)));
                Watch(tallies, scope.FirstSeries, observers);
            }
            else
            {
                SystemTally[] tallies = [.. scope.Classes.Select(jobClass => System[jobClass])];
                ofSystem.AddRange(tallies.Select(tally => (tally, scope.FirstTotal)));
                Watch(tallies, observers[scope.FirstSeries], observers[scope.FirstSeries + 1]);
            }
        }

        (allVisits, visitBlocks, systemBlocks) = ([.. visits.Values], [.. ofStations], [.. ofSystem]);
    }

    /// <summary>By class.</summary>
    public SystemTally[] System { get; }

    /// <summary>Servers on duty, overtime included, by station.</summary>
    public TimeIntegral[] Duty { get; }

    /// <summary>Units held, by resource.</summary>
    public TimeIntegral[] ResourceUse { get; }

    public bool WatchesLevels => levelWatches.Count > 0;

    public VisitTally Visits(int station, int jobClass)
    {
        if (!visits.TryGetValue((station, jobClass), out var tally))
        {
            visits[(station, jobClass)] = tally = new VisitTally();
        }

        return tally;
    }

    public void Reset()
    {
        collectedAt = 0;
        Array.ForEach(allVisits, tally => tally.Reset());
        Array.ForEach(System, tally => tally.Reset());
        Array.ForEach(Duty, integral => integral.Reset());
        Array.ForEach(ResourceUse, integral => integral.Reset());
        levelWatches.ForEach(watch => watch.Reset());
    }

    public void Collect(double now, Span<double> totals)
    {
        totals.Clear();
        var elapsed = totals[NetworkLayout.Elapsed] = now - collectedAt;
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
            totals[layout.ResourceCapacity(resource)] = layout.Network.Resources[resource].Count * elapsed;
        }

        foreach (var (tally, first) in visitBlocks)
        {
            tally.AdvanceTo(now);
            tally.AddTo(totals[first..]);
        }

        foreach (var (tally, first) in systemBlocks)
        {
            tally.ChangePresent(now, 0);
            tally.AddTo(totals[first..]);
        }

        Array.ForEach(allVisits, tally => tally.ClearTotals());
        Array.ForEach(System, tally => tally.ClearTotals());
    }

    /// <summary>Forgets the totals so far.</summary>
    public void Discard(double now) => Collect(now, new double[layout.Totals.Count]);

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
        foreach (var (offset, quantity) in NetworkLayout.StationSeries.Index())
        {
            if (observers[firstSeries + offset] is not { } observer)
            {
                continue;
            }

            if (quantity is VisitTotal.PresentArea or VisitTotal.WaitingArea)
            {
                Func<VisitTally, double> level = quantity == VisitTotal.PresentArea ? tally => tally.Present : tally => tally.InQueue;
                var watch = NewLevelWatch(() => SumOf(tallies, level), observer);
                Array.ForEach(tallies, tally => tally.LevelWatches = [.. tally.LevelWatches ?? [], watch]);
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
            var watch = NewLevelWatch(() => SumOf(tallies, tally => tally.Present), number);
            Array.ForEach(tallies, tally => tally.LevelWatches = [.. tally.LevelWatches ?? [], watch]);
        }
    }

    private LevelWatch NewLevelWatch(Func<double> level, ISeriesObserver observer)
    {
        levelWatches.Add(new LevelWatch(level, observer));
        return levelWatches[^1];
    }
}
