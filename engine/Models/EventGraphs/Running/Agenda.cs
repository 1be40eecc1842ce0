using System.Runtime.CompilerServices;

namespace Simulazione.Models.EventGraphs.Running;

/// <param name="Order">
/// The priority's rank in the high bits, then the count of occurrences scheduled before: it breaks ties in time.
/// </param>
/// <param name="Arguments">A row of the <see cref="ArgumentStore"/>, or <see cref="ArgumentStore.None"/>.</param>
internal readonly record struct Occurrence(double Time, long Order, int Event, int Arguments)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Precedes(in Occurrence other) => Time < other.Time || (Time == other.Time && Order < other.Order);
}

/// <summary>
/// The pending events: a binary heap, and a place beside it for one event due at once, so that the usual edge without a delay never
/// touches the heap. Cancelling only notes the moment; cancelled occurrences are dropped when they come up or the heap is full.
/// </summary>
internal sealed class Agenda(int eventCount, ArgumentStore arguments)
{
    public const int MostPending = 1 << 21;
    public const int MostRanks = 1 << 12;
    private const int RankShift = 51;
    private const long SequenceMask = (1L << RankShift) - 1;

    private readonly long[] cancelledBefore = new long[eventCount];
    private Occurrence[] heap = new Occurrence[16];
    private int count;
    private long sequence;
    private Occurrence immediate;
    private bool hasImmediate;
    private bool mayHoldCancelled;

    /// <summary>Set once an occurrence could not be kept; the replication cannot go on.</summary>
    public bool HasOverflowed { get; private set; }

    public void Clear()
    {
        Array.Clear(cancelledBefore);
        (count, sequence, hasImmediate, mayHoldCancelled, HasOverflowed) = (0, 0, false, false, false);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddImmediate(double now, int rank, int graphEvent, int row)
    {
        if (hasImmediate)
        {
            Add(now, rank, graphEvent, row);
            return;
        }

        immediate = new Occurrence(now, NextOrder(rank), graphEvent, row);
        hasImmediate = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double time, int rank, int graphEvent, int row)
    {
        if (count == heap.Length && !MakeRoom())
        {
            return;
        }

        var (entries, hole, order) = (heap, count++, NextOrder(rank));
        while (hole > 0)
        {
            ref var parent = ref entries[(hole - 1) >> 1];
            if (parent.Time < time || (parent.Time == time && parent.Order < order))
            {
                break;
            }

            Move(parent, out entries[hole]);
            hole = (hole - 1) >> 1;
        }

        entries[hole] = new Occurrence(time, order, graphEvent, row);
    }

    public void Cancel(int graphEvent)
    {
        cancelledBefore[graphEvent] = sequence;
        mayHoldCancelled = true;
    }

    /// <summary>Removes the first occurrence, if it is due by the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(double limit, out Occurrence first)
    {
        while (true)
        {
            if (hasImmediate && (count == 0 || immediate.Precedes(heap[0])))
            {
                Move(immediate, out first);
                hasImmediate = false;
            }
            else if (count > 0 && heap[0].Time <= limit)
            {
                Move(heap[0], out first);
                RemoveTop();
            }
            else
            {
                first = default;
                return false;
            }

            if (!mayHoldCancelled || !Discard(first))
            {
                return true;
            }
        }
    }

    /// <summary>The only occurrence, or null if there are more or none.</summary>
    public Occurrence? Sole()
    {
        DropCancelled();
        return count + (hasImmediate ? 1 : 0) != 1 ? null : hasImmediate ? immediate : heap[0];
    }

    public bool IsEmpty() => Sole() is null && count == 0 && !hasImmediate;

    /// <summary>The event with the most occurrences pending.</summary>
    public int Commonest() => heap.Take(count).CountBy(occurrence => occurrence.Event).MaxBy(group => group.Value).Key;

    // Field by field: a wider load than the stores just before it would stall the processor.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Move(in Occurrence from, out Occurrence to) =>
        to = new Occurrence(from.Time, from.Order, from.Event, from.Arguments);

    private long NextOrder(int rank) => ((long)rank << RankShift) | sequence++;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Discard(in Occurrence occurrence)
    {
        if ((occurrence.Order & SequenceMask) >= cancelledBefore[occurrence.Event])
        {
            return false;
        }

        arguments.Release(occurrence.Arguments);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RemoveTop()
    {
        if (--count > 1)
        {
            SiftDown(0, heap[count]);
        }
        else
        {
            Move(heap[count], out heap[0]);
        }
    }

    private void SiftDown(int hole, Occurrence moving)
    {
        var entries = heap;
        for (var child = (2 * hole) + 1; child < count; child = (2 * hole) + 1)
        {
            if (child + 1 < count && entries[child + 1].Precedes(entries[child]))
            {
                child++;
            }

            if (moving.Precedes(entries[child]))
            {
                break;
            }

            Move(entries[child], out entries[hole]);
            hole = child;
        }

        Move(moving, out entries[hole]);
    }

    // At least half the heap is left free, so the clearing costs a constant time for each occurrence added.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool MakeRoom()
    {
        DropCancelled();
        if (count > MostPending / 2)
        {
            HasOverflowed = true;
        }
        else if (count > heap.Length / 2)
        {
            Array.Resize(ref heap, 2 * heap.Length);
        }

        return !HasOverflowed;
    }

    private void DropCancelled()
    {
        if (!mayHoldCancelled)
        {
            return;
        }

        var kept = 0;
        for (var i = 0; i < count; i++)
        {
            if (!Discard(heap[i]))
            {
                heap[kept++] = heap[i];
            }
        }

        (count, hasImmediate, mayHoldCancelled) = (kept, hasImmediate && !Discard(immediate), false);
        for (var i = (count / 2) - 1; i >= 0; i--)
        {
            SiftDown(i, heap[i]);
        }
    }
}
