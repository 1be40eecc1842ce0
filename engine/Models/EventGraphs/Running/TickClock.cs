namespace Simulazione.Models.EventGraphs.Running;

/// <summary>The ticks of a fixed-step clock.</summary>
internal sealed class TickClock(double step, TimeGrid grid)
{
    // A delay of 0.3 is three steps of 0.1, although the quotient is rounded a little above or below.
    private const double Tolerance = 1e-9;

    /// <summary>The first tick at which a positive delay from the tick <paramref name="now"/> is over.</summary>
    public double Due(double now, double delay) => TimeOf(Math.Round(now / step) + Math.Max(1, Math.Ceiling((delay / step) - Tolerance)));

    /// <summary>The first tick after any time.</summary>
    public double After(double time)
    {
        var nearest = Math.Round(time / step);
        return TimeOf(TimeOf(nearest) > time ? nearest : nearest + 1);
    }

    // The grid makes the third tick of 0.1 the very number 0.3, so that it belongs to a run of that length.
    private double TimeOf(double tick) => grid.Snap(tick * step);
}
