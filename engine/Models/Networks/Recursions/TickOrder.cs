using System.Runtime.CompilerServices;

namespace Simulazione.Models.Networks.Recursions;

/// <summary>
/// Adds the ticks of all sources to an <see cref="EventOrder"/>, in the order of the calendar. They then need no causes, which for clocks
/// in lockstep would tie all the way back to the beginning.
/// </summary>
internal sealed class TickOrder(SourceStage[] sources, EventOrder order)
{
    // By source and copy: the place in the order of its last tick, which scheduled its next.
    private readonly long[][] lastRanks = Array.ConvertAll(sources, source => new long[source.Copies]);
    private WinnerTree next = new();
    private long ranked;

    public void Reset()
    {
        foreach (var copies in lastRanks)
        {
            foreach (ref var rank in copies.AsSpan())
            {
                rank = ++ranked;
            }
        }
    }

    /// <summary>Gives every due tick its event.</summary>
    [MethodImpl(HotPath.Loop)]
    public void AddDue()
    {
        next.Clear();
        foreach (var source in sources)
        {
            source.DueEvents.Clear();
            Enlist(next.Reserve());
        }

        while (next.First is { Key: < double.PositiveInfinity and var tick, Item: var copy })
        {
            var source = next.FirstSlot;
            sources[source].DueEvents.Append() = order.Add(tick, Phase.Tick, EventOrder.Beginning);
            lastRanks[source][copy] = ++ranked;
            Enlist(source);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enlist(int index)
    {
        var source = sources[index];
        var (tick, copy) = source.DueEvents.Count < source.Due.Length
            ? (source.Due[source.DueEvents.Count], source.TakeCopyOfTick())
            : (double.PositiveInfinity, 0);
        next.Set(index, tick, lastRanks[index][copy], copy);
    }
}
