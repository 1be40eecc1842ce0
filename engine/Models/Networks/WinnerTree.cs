using System.Numerics;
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

    public int FirstSlot => (int)Root.Entrant;

    public int FirstTag => (int)(Root.Entrant >> 32);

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
    /// <param name="tag">Comes back as <see cref="FirstTag"/>, which saves the caller a look-up by slot.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int slot, long key, long order, int tag = 0)
    {
        orders[slot] = order;
        Replay((uint)slot | ((long)tag << 32), key);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Empty(int slot) => Set(slot, EmptyKey(slot), 0);

    public long OrderOf(int slot) => orders[slot];

    /// <summary>
    /// In a large tree, the leader of the slot's sixteenth will win in about sixteen turns. This asks for the lower part of its path in
    /// good time, and gives its tag.
    /// </summary>
    public int PrefetchLeaderNear(int slot)
    {
        var leader = matches[(leaves + slot) >> (BitOperations.Log2((uint)leaves) - 4)].Entrant;
        HotPath.Prefetch(ref orders[(int)leader]);
        for (var node = leaves + (int)leader; node >= HotPath.LongQueue / 4; node >>= 1)
        {
            HotPath.Prefetch(ref matches[node]);
            HotPath.Prefetch(ref matches[node ^ 1]);
        }

        return (int)(leader >> 32);
    }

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
    private void Replay(long entrant, long key)
    {
        ref var tree = ref MemoryMarshal.GetArrayDataReference(matches);
        var node = (nuint)(leaves + (int)entrant);
        Unsafe.Add(ref tree, node) = new Match(key, entrant);
        do
        {
            ref var rival = ref Unsafe.Add(ref tree, node ^ 1);
            var lead = rival.Key - key;
            var rivalWins = lead >> 63;
            if (lead == 0)
            {
                rivalWins = orders[(int)rival.Entrant] < orders[(int)entrant] ? -1 : 0;
            }

            key += lead & rivalWins;
            entrant ^= (entrant ^ rival.Entrant) & rivalWins;
            node >>= 1;
            Unsafe.Add(ref tree, node) = new Match(key, entrant);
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
            var leftWins = left.Key < right.Key || (left.Key == right.Key && orders[(int)left.Entrant] < orders[(int)right.Entrant]);
            matches[node] = leftWins ? left : right;
        }
    }

    /// <param name="Entrant">The slot in the low half and its tag in the high.</param>
    private readonly record struct Match(long Key, long Entrant);
}
