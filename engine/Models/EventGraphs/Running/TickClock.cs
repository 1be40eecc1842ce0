namespace Simulazione.Models.EventGraphs.Running;

/// <summary>The ticks of a fixed-step clock.</summary>
internal sealed class TickClock
{
    // The milliseconds in a day: steps such as 0.1 or 1/60 are whole multiples of its inverse.
    private const double Denominator = 86_400_000;

    // A delay of 0.3 is three steps of 0.1, although the quotient is rounded a little above or below.
    private const double Tolerance = 1e-9;

    private readonly double step;
    private readonly double numerator;

    public TickClock(double step)
    {
        this.step = step;
        var whole = Math.Round(step * Denominator);
        numerator = whole / Denominator == step ? whole : 0;
    }

    /// <summary>The first tick at which a positive delay from the tick <paramref name="now"/> is over.</summary>
    public double Due(double now, double delay) => TimeOf(Math.Round(now / step) + Math.Max(1, Math.Ceiling((delay / step) - Tolerance)));

    /// <summary>The first tick after any time.</summary>
    public double After(double time)
    {
        var nearest = Math.Round(time / step);
        return TimeOf(TimeOf(nearest) > time ? nearest : nearest + 1);
    }

    // One division makes the third tick of 0.1 the very number 0.3, so that it belongs to a run of that length.
    private double TimeOf(double tick) => numerator > 0 ? tick * numerator / Denominator : tick * step;
}
