using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Measurement;

/// <summary>
/// Shows a level to an observer. It is advanced before every change of the level, so what it reads has held since the last time.
/// </summary>
internal sealed class LevelWatch(Func<double> level, ISeriesObserver observer)
{
    private double since;

    public static void AdvanceAll(LevelWatch[] watches, double now)
    {
        foreach (var watch in watches)
        {
            watch.AdvanceTo(now);
        }
    }

    public void Reset() => since = 0;

    private void AdvanceTo(double now)
    {
        if (now > since)
        {
            observer.Record(level(), now - since);
            since = now;
        }
    }
}
