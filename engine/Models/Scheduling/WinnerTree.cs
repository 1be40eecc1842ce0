using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Simulazione.Models.Scheduling;

/// <summary>
/// A priority queue as a knock-out tournament (Knuth, TAOCP 3, 5.4.1). An entry keeps its slot until it is removed, and a change replays
/// one path whose addresses are known beforehand, so it stays cheap with a hundred thousand entries.
/// </summary>
/// <remarks>
/// A node is one number, a rank: the winner's key with its lowest bits replaced by its slot. A match is then a minimum, with no branch
/// to mispredict. Only ranks that agree in all their key bits are decided from the entries. It is a struct so that it lies within its
/// owner, who must not copy it.
/// </remarks>
internal struct WinnerTree
{
    public const int NoSlot = -1;

    // Ranks must be finite, since a slot in the low bits of an infinity would make it no number.
    private const double HighestRankedKey = 8.9e307;
    private const long LowestEmptyRank = 0x7FE0_0000_0000_0000;
    private const long EmptyOrder = long.MaxValue;
    private const int ManyEntries = 16;

    private double[] ranks = new double[4];
    private Entry[] entries = new Entry[2];
    private long slotBits;
    private int firstFree;

    public WinnerTree() => Clear();

    public int Count { get; private set; }

    /// <summary>Every slot that has been in use is below this.</summary>
    public int Extent { get; private set; }

    public int FirstSlot { get; private set; }

    /// <summary>The least by key and then by order. Its key is infinite when there is none.</summary>
    public readonly ref readonly Entry First => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(entries), (uint)FirstSlot);

    private readonly bool HasMatches => slotBits != 0;

    private readonly int Leaves => (int)slotBits + 1;

    public readonly ref readonly Entry this[int slot] => ref entries[slot];

    /// <summary>Gives a slot, for the caller to <see cref="Set"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Reserve()
    {
        var slot = firstFree;
        Count++;
        if (slot == NoSlot)
        {
            return Extend();
        }

        firstFree = entries[slot].Item;
        return slot;
    }

    /// <param name="key">Not minus infinity.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int slot, double key, long order, int item = 0, int place = 0)
    {
        entries[slot] = new Entry { Key = key, Order = order, Item = item, Place = place };
        if (HasMatches)
        {
            Replay(slot, RankOf(key, slot), findsFirst: true);
        }
    }

    /// <summary>Sets a new slot, and gives it. The first entry is known without waiting for the replay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(double key, long order, int item, int place = 0)
    {
        var slot = Reserve();
        entries[slot] = new Entry { Key = key, Order = order, Item = item, Place = place };
        if (HasMatches)
        {
            // Among many, a newcomer is seldom first, and a processor that bets on that need not even wait for its key.
            var (rank, first) = (RankOf(key, slot), ranks[1]);
            if (Leaves <= ManyEntries || rank < first)
            {
                FirstSlot = SlotOf(double.MinNative(rank, first));
            }

            Replay(slot, rank, findsFirst: false);
        }

        return slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int slot)
    {
        ref var entry = ref entries[slot];
        entry.Key = double.PositiveInfinity;
        entry.Order = EmptyOrder;
        entry.Item = firstFree;
        firstFree = slot;
        Count--;
        if (HasMatches)
        {
            Replay(slot, EmptyRank(slot), findsFirst: true);
        }
    }

    /// <summary>Forgets the entries but keeps the memory.</summary>
    public void Clear()
    {
        (Count, Extent, firstFree) = (0, 0, NoSlot);
        Rebuild(leaves: 1);
    }

    /// <summary>
    /// The leader of the slot's part of a large tree, which has 2 to the <paramref name="depth"/> parts. It will win in about as many
    /// turns.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int LeaderNear(int slot, int depth) =>
        SlotOf(ranks[(Leaves + slot) >> (BitOperations.Log2((uint)Leaves) - depth)]);

    /// <summary>An entry that has just come nearer, now that the one in this slot has gone. Its key is infinite if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ref readonly Entry SoonAfter(int slot, int depth)
    {
        var leader = LeaderNear(slot, depth);
        PrefetchPath(leader);
        return ref entries[leader];
    }

    /// <summary>Asks for a slot's entry and the lower part of its path, where the tree is too wide to stay in the caches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void PrefetchPath(int slot)
    {
        HotPath.Prefetch(ref entries[slot]);
        for (var node = Leaves + slot; node >= HotPath.LongQueue / 4; node >>= 1)
        {
            HotPath.Prefetch(ref ranks[node]);
        }
    }

    // Empty slots differ in their key bits, so that the test for a close match fails predictably.
    private readonly double EmptyRank(int slot) => BitConverter.Int64BitsToDouble(LowestEmptyRank + (slot * (slotBits + 2)));

    // In a vector register, where the key already is and the matches are played.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double RankOf(double key, int slot) => Vector128.ConditionalSelect(
        Vector128.CreateScalarUnsafe(slotBits).AsDouble(),
        Vector128.CreateScalarUnsafe((long)slot).AsDouble(),
        Vector128.CreateScalarUnsafe(double.MinNative(key, HighestRankedKey))).ToScalar();

    private readonly int SlotOf(double rank) => (int)(BitConverter.DoubleToInt64Bits(rank) & slotBits);

    // The callers' check of the slot against the entries also bounds every index here: the ranks are twice as many.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Replay(int slot, double rank, bool findsFirst)
    {
        ref var tree = ref MemoryMarshal.GetArrayDataReference(ranks);
        var lowBits = (ulong)slotBits;
        var node = (nuint)(lowBits + 1 + (uint)slot);
        Unsafe.Add(ref tree, node) = rank;
        do
        {
            var rival = Unsafe.Add(ref tree, node ^ 1);
            if ((BitConverter.DoubleToUInt64Bits(rank) ^ BitConverter.DoubleToUInt64Bits(rival)) <= lowBits)
            {
                ReplayExactly((int)node);
                return;
            }

            rank = double.MinNative(rank, rival);
            node >>= 1;
            Unsafe.Add(ref tree, node) = rank;
        }
        while (node > 1);
        if (findsFirst)
        {
            FirstSlot = (int)(BitConverter.DoubleToUInt64Bits(rank) & lowBits);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ReplayExactly(int node)
    {
        for (; node > 1; node >>= 1)
        {
            ranks[node >> 1] = WinnerOf(ranks[node], ranks[node ^ 1]);
        }

        FirstSlot = SlotOf(ranks[1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double WinnerOf(double rank, double rival)
    {
        if ((BitConverter.DoubleToUInt64Bits(rank) ^ BitConverter.DoubleToUInt64Bits(rival)) > (ulong)slotBits)
        {
            return double.MinNative(rank, rival);
        }

        return entries[SlotOf(rank)].Precedes(entries[SlotOf(rival)]) ? rank : rival;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Extend()
    {
        if (Extent == Leaves)
        {
            Rebuild(2 * Leaves);
        }

        return Extent++;
    }

    // Called only when no slot below the extent is free.
    private void Rebuild(int leaves)
    {
        if (entries.Length < leaves)
        {
            Array.Resize(ref entries, leaves);
            ranks = new double[2 * leaves];
        }

        slotBits = leaves - 1;
        for (var slot = 0; slot < leaves; slot++)
        {
            ranks[leaves + slot] = slot < Extent ? RankOf(entries[slot].Key, slot) : EmptyRank(slot);
            entries[slot] = slot < Extent ? entries[slot] : new Entry { Key = double.PositiveInfinity, Order = EmptyOrder };
        }

        for (var node = leaves - 1; node > 0; node--)
        {
            ranks[node] = WinnerOf(ranks[2 * node], ranks[(2 * node) + 1]);
        }

        FirstSlot = SlotOf(ranks[1]);
    }

    public struct Entry
    {
        public double Key;

        /// <summary>Decides between equal keys: the lower goes first.</summary>
        public long Order;

        /// <summary>The caller's own two numbers, which save it a look-up by slot.</summary>
        public int Item;
        public int Place;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool Precedes(in Entry other) => Key < other.Key || (Key <= other.Key && Order < other.Order);
    }
}
