using Simulazione.Models.Networks.Arriving;

namespace Simulazione.Models.Networks.Recursions;

/// <summary>
/// The ticks of a source's copies as one flow, on the grid. Copies draw and tie in the same order as they do on the calendar.
/// </summary>
internal sealed class MergedClock(TimeGrid grid, ArrivalClock[] copies) : ArrivalClock
{
    private readonly WinnerTree next = new();
    private long drawn;

    public override bool Keeps(double tick) => copies[0].Keeps(tick);

    public override void Start(double horizon)
    {
        next.RemoveAllSlots();
        foreach (var copy in copies)
        {
            next.Set(next.AddSlot(), WinnerTree.KeyOf(grid.Snap(copy.NextTick())), ++drawn);
        }
    }

    public override double NextTick()
    {
        var (copy, tick) = (next.FirstSlot, WinnerTree.ValueOf(next.FirstKey));
        next.Set(copy, WinnerTree.KeyOf(grid.Snap(copies[copy].NextTick())), ++drawn);
        return tick;
    }
}
