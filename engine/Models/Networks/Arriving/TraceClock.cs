namespace Simulazione.Models.Networks.Arriving;

internal sealed class TraceClock(IReadOnlyList<double> times) : ArrivalClock
{
    private int next;

    public override void Start(double horizon) => next = 0;

    // Adding 0 turns a written -0 into the 0 that the calendar can order.
    public override double NextTick() => next < times.Count ? times[next++] + 0.0 : double.PositiveInfinity;
}
