using Simulazione.Models.Fluid;
using Simulazione.Models.Networks.Description;

namespace Simulazione.Models.Networks.Arriving;

/// <summary>
/// So many arrivals per interval, at the middles of equal parts of it. A fraction, or a negative amount, is carried into the next
/// interval, which keeps the mean rate.
/// </summary>
internal sealed class CountedClock(CountedArrivals arrivals, ISlotReader reader) : ArrivalClock
{
    private long slot;
    private long lastSlot;
    private double count;
    private double given;
    private double carried;

    public override void Start(double horizon)
    {
        long? slots = double.IsFinite(horizon) ? (long)Math.Ceiling(horizon / arrivals.Every) : null;
        reader.Start(slots);
        lastSlot = (slots ?? (arrivals.Input.Mean <= 0 ? 0 : long.MaxValue)) - 1;
        (slot, count, given, carried) = (-1, 0, 0, 0);
    }

    public override double NextTick()
    {
        while (given >= count)
        {
            if (slot >= lastSlot || !reader.TryNext(out var amount))
            {
                return double.PositiveInfinity;
            }

            carried += amount;
            (count, given) = (Math.Max(0, Math.Floor(carried + 1e-9)), 0);
            carried -= count;
            slot++;
        }

        return (slot + ((given++ + 0.5) / count)) * arrivals.Every;
    }
}
