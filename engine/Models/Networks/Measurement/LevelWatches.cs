using System.Runtime.CompilerServices;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Measurement;

/// <summary>
/// Shows levels to their observers. It is advanced before the clock moves, so what it reads has held since the last time.
/// </summary>
internal sealed class LevelWatches
{
    private readonly List<Watch> watches = [];
    private double reached;

    public void Add(Func<double> level, ISeriesObserver observer) => watches.Add(new Watch(level, observer));

    public void Reset()
    {
        reached = 0;
        watches.ForEach(watch => watch.HeldFor = 0);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void AdvanceTo(double time)
    {
        if (time <= reached)
        {
            return;
        }

        foreach (var watch in watches)
        {
            var value = watch.Level();
            if (value != watch.Value)
            {
                watch.Report();
                watch.Value = value;
            }

            watch.HeldFor += time - reached;
        }

        reached = time;
    }

    public void ReportUpTo(double time)
    {
        AdvanceTo(time);
        watches.ForEach(watch => watch.Report());
    }

    private sealed class Watch(Func<double> level, ISeriesObserver observer)
    {
        public Func<double> Level => level;

        public double Value { get; set; }

        public double HeldFor { get; set; }

        public void Report()
        {
            if (HeldFor > 0)
            {
                observer.Record(Value, HeldFor);
                HeldFor = 0;
            }
        }
    }
}
