using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Simulazione.Models.Networks;

/// <summary>
/// A priority queue over numbered slots, as a knock-out tournament (Knuth, TAOCP 3, 5.4.1). Changing or emptying a slot replays one
/// path whose addresses are known beforehand, with no branch to mispredict, so it stays cheap with a hundred thousand slots.
/// </summary>
internal sealed class WinnerTree
{
    /// <summary>The key of an infinite time, and the largest there is.</summary>
    public const long Never = 0x7FF0_0000_0000_0000;

    private Match[] matches = new Match[4];
    private long[] orders = new long[2];
    private int leaves = 2;

    public WinnerTree() => EmptyAll();

    public int SlotCount { get; private set; }

    /// <summary>Above <see cref="Never"/> when every slot is empty.</summary>
    public long FirstKey => Root.Key;

    public int FirstSlot => (int)Root.Slot;

    private ref Match Root => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(matches), 1);

    /// <summary>Numbers from 0 up are ordered as their bits are.</summary>
    public static long KeyOf(double value) => BitConverter.DoubleToInt64Bits(value);

    public static double ValueOf(long key) => BitConverter.Int64BitsToDouble(key);

    public int AddSlot()
    {
        if (SlotCount == leaves)
        {
            Double();
        }

        return SlotCount++;
    }

    /// <param name="order">Decides between equal keys: the lower goes first.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int slot, long key, long order)
    {
        orders[slot] = order;
        Replay(slot, key);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Empty(int slot) => Set(slot, EmptyKey(slot), 0);

    public long OrderOf(int slot) => orders[slot];

    public void EmptyAll()
    {
        EmptyFrom(0);
        ReplayAll();
    }

    /// <summary>Forgets the slots but keeps the memory.</summary>
    public void RemoveAllSlots()
    {
        (SlotCount, leaves) = (0, 2);
        EmptyAll();
    }

    // Empty slots have keys of their own, so that the test for a tie fails predictably.
    private static long EmptyKey(int slot) => Never + 1 + slot;

    // The check of the slot against orders, in Set, also bounds every index here: matches is twice as long.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Replay(long slot, long key)
    {
        ref var tree = ref MemoryMarshal.GetArrayDataReference(matches);
        var node = (nuint)(leaves + slot);
        Unsafe.Add(ref tree, node) = new Match(key, slot);
        do
        {
            ref var rival = ref Unsafe.Add(ref tree, node ^ 1);
            var lead = rival.Key - key;
            var rivalWins = lead >> 63;
            if (lead == 0)
            {
                rivalWins = orders[rival.Slot] < orders[slot] ? -1 : 0;
            }

            key += lead & rivalWins;
            slot ^= (slot ^ rival.Slot) & rivalWins;
            node >>= 1;
            Unsafe.Add(ref tree, node) = new Match(key, slot);
        }
        while (node > 1);
    }

    private void Double()
    {
        if (orders.Length == leaves)
        {
            Array.Resize(ref orders, 2 * leaves);
            Array.Resize(ref matches, 4 * leaves);
        }

        Array.Copy(matches, leaves, matches, 2 * leaves, leaves);
        leaves *= 2;
        EmptyFrom(SlotCount);
        ReplayAll();
    }

    private void EmptyFrom(int firstSlot)
    {
        for (var slot = firstSlot; slot < leaves; slot++)
        {
            matches[leaves + slot] = new Match(EmptyKey(slot), slot);
            orders[slot] = 0;
        }
    }

    private void ReplayAll()
    {
        for (var node = leaves - 1; node > 0; node--)
        {
            var (left, right) = (matches[2 * node], matches[(2 * node) + 1]);
            var leftWins = left.Key < right.Key || (left.Key == right.Key && orders[left.Slot] < orders[right.Slot]);
            matches[node] = leftWins ? left : right;
        }
    }

    private readonly record struct Match(long Key, long Slot);
}
