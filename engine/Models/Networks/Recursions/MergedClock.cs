using Simulazione.Models.Networks.Arriving;

namespace Simulazione.Models.Networks.Recursions;

/// <summary>The ticks of a source's copies as one flow. Copies draw and tie in the same order as they do on the calendar.</summary>
internal sealed class MergedClock(ArrivalClock[] copies) : ArrivalClock
{
    private readonly WinnerTree next = new();
    private long drawn;

    public override void Start(double horizon)
    {
        next.RemoveAllSlots();
        foreach (var copy in copies)
        {
            next.Set(next.AddSlot(), WinnerTree.KeyOf(copy.NextTick()), ++drawn);
        }
    }

    public override double NextTick()
    {
        var (copy, tick) = (next.FirstSlot, WinnerTree.ValueOf(next.FirstKey));
        next.Set(copy, WinnerTree.KeyOf(copies[copy].NextTick()), ++drawn);
        return tick;
    }
}
