namespace Simulazione.Models.Networks.Measurement;

/// <summary>
/// The time spent so far in stays that have not ended. A stay is entered whole when it ends, so a span gets what is under way at its
/// end, less what was at its start.
/// </summary>
internal struct UnderWay
{
    private double atStart;
    private double atEnd;

    public void Add(double time) => atEnd += time;

    // Rounding must not take an area of 0 below it.
    public readonly double AreaWith(double timeOfEnded) => Math.Max(0, timeOfEnded + (atEnd - atStart));

    /// <summary>Takes back what was added, when the span goes on after all.</summary>
    public void Retract() => atEnd = 0;

    public void BeginSpan() => (atStart, atEnd) = (atEnd, 0);
}
