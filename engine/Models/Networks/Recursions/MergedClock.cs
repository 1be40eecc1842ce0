using Simulazione.Models.Networks.Arriving;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Recursions;

/// <summary>
/// The ticks of a source's copies as one flow, on the grid. Copies draw and tie in the same order as they do on the calendar.
/// </summary>
internal sealed class MergedClock(TimeGrid grid, ArrivalClock[] copies) : ArrivalClock
{
    private WinnerTree next = new();
    private long drawn;

    public override bool Keeps(double tick) => copies[0].Keeps(tick);

    public override void Start(double horizon)
    {
        next.Clear();
        foreach (var copy in copies)
        {
            next.Set(next.Reserve(), grid.Snap(copy.NextTick()), ++drawn);
        }
    }

    public override double NextTick()
    {
        var (copy, tick) = (next.FirstSlot, next.First.Key);
        next.Set(copy, grid.Snap(copies[copy].NextTick()), ++drawn);
        return tick;
    }
}
