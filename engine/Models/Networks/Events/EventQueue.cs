using System.Runtime.CompilerServices;

namespace Simulazione.Models.Networks.Events;

/// <summary>
/// Events by time. The one that is happening keeps its slot for the first event that it causes, which saves taking it out. It is a
/// struct so that it lies within the calendar.
/// </summary>
internal struct EventQueue()
{
    private WinnerTree tree = new();
    private int spentSlot = WinnerTree.NoSlot;

    /// <summary>Once the last event is settled.</summary>
    public readonly ref readonly WinnerTree.Entry First => ref tree.First;

    public readonly int Count => tree.Count;

    public readonly int FirstSlot => tree.FirstSlot;

    /// <summary>An event that has just come nearer, now that the one in this slot is over. Its time is infinite if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ref readonly WinnerTree.Entry SoonAfter(int slot, int depth)
    {
        var leader = tree.LeaderNear(slot, depth);
        tree.PrefetchPath(leader);
        return ref tree[leader];
    }

    public void Clear()
    {
        tree.Clear();
        spentSlot = WinnerTree.NoSlot;
    }

    /// <summary>Gives a slot, for the caller to <see cref="Set"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Reserve()
    {
        var slot = spentSlot;
        spentSlot = WinnerTree.NoSlot;
        return slot == WinnerTree.NoSlot ? tree.Reserve() : slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int slot, double time, long order, int item, int place = 0) => tree.Set(slot, time, order, item, place);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Cancel(int slot) => tree.Remove(slot);

    public void SpendFirst() => spentSlot = tree.FirstSlot;

    /// <summary>Takes out the spent event, if no other has taken its slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Settle()
    {
        if (spentSlot is not WinnerTree.NoSlot and var slot)
        {
            spentSlot = WinnerTree.NoSlot;
            tree.Remove(slot);
        }
    }

    /// <summary>Whether an event that has not happened is due at this instant, with an order below the given one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasDue(double now, long below)
    {
        if (tree.HighestTie >= now)
        {
            SettleTie();
        }

        return spentSlot == WinnerTree.NoSlot && First.Key <= now && First.Order < below;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void SettleTie() => Settle();
}
