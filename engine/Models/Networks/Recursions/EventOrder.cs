using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Simulazione.Models.Networks.Recursions;

/// <summary>Of the events pending at one instant, the event kernel takes the lowest phase first.</summary>
internal enum Phase
{
    /// <summary>One job of a batch, or of those present at time 0.</summary>
    Entry,
    Completion,

    /// <summary>A job that has left one station reaches the next.</summary>
    Move,
    Tick,
}

/// <summary>
/// Tells the order in which the event kernel would carry out events of one instant, without a calendar. An event is a number here, and
/// has a cause: the event that scheduled it.
/// </summary>
/// <remarks>
/// Two events of one phase go in the order of their causes, and those of one cause in the order in which they were added. An event of a
/// lower phase goes before another if it is pending by then, that is, if its cause does.
/// </remarks>
internal sealed class EventOrder
{
    public const int Beginning = 0;

    private const int FewestToForget = 16_384;
    private const int RememberedPairBits = 12;
    private const int ShortWalk = 4;

    // Servers in lockstep tie all the way back to when one was last idle. Remembering recent verdicts cuts such a walk short.
    private readonly Verdict[] remembered = new Verdict[1 << RememberedPairBits];
    private readonly List<long> walked = [];
    private Buffer<Event> events = new();
    private Buffer<Event> spare = new();
    private int[] newNumbers = [];
    private int forgetsAt;

    public bool IsDueToForget => events.Count >= forgetsAt;

    public void Reset()
    {
        events.Clear();
        Array.Clear(remembered);
        Add(double.NegativeInfinity, Phase.Entry, Beginning);
        forgetsAt = FewestToForget;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(double time, Phase phase, int cause)
    {
        events.Append() = new Event(time, phase, cause);
        return events.Count - 1;
    }

    /// <summary>Adds the end of a service. It began with the later of the arrival and the completion that freed its server.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddCompletion(double time, int arrival, int freeing)
    {
        var (arrives, frees) = (events[arrival].Time, events[freeing].Time);

        // Whether a job waits cannot be predicted, so its cause is computed rather than branched on.
        var waits = arrives < frees ? 1 : 0;
        if (arrives == frees)
        {
            waits = Precedes(arrival, freeing) ? 1 : 0;
        }

        return Add(time, Phase.Completion, arrival + ((freeing - arrival) & -waits));
    }

    public bool Precedes(int one, int other)
    {
        ReadOnlySpan<Event> all = events.Items;
        for (var steps = 0; steps < ShortWalk; steps++)
        {
            if (DecideOrStepBack(all, ref one, ref other) is { } verdict)
            {
                return verdict;
            }
        }

        return WalkFar(all, one, other);
    }

    /// <summary>Drops the history, and keeps of it only the order of the events that are still needed.</summary>
    /// <param name="horizon">Every event yet to be added is later than this.</param>
    /// <param name="renumber">Puts every event that is held elsewhere through the function that it is given.</param>
    public void ForgetUpTo(double horizon, Action<Func<int, int>> renumber)
    {
        if (newNumbers.Length < events.Count)
        {
            newNumbers = new int[2 * events.Count];
        }

        var (past, future) = Needed(horizon, renumber);
        SortByOrder(CollectionsMarshal.AsSpan(past));
        spare.Clear();
        foreach (var number in past.Concat(future))
        {
            var (time, phase, cause) = events[number];
            newNumbers[number] = spare.Count;
            spare.Append() = time <= horizon ? new Event(time, Phase.Entry, Beginning) : new Event(time, phase, newNumbers[cause]);
        }

        (events, spare) = (spare, events);
        renumber(number => newNumbers[number]);
        Array.Clear(remembered);
        forgetsAt = FewestToForget + (3 * events.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool? DecideOrStepBack(ReadOnlySpan<Event> all, ref int one, ref int other)
    {
        var (first, second) = (all[one], all[other]);
        if (first.Time != second.Time)
        {
            return first.Time < second.Time;
        }

        var wasAddedFirst = one < other;
        one = first.Phase <= second.Phase ? first.Cause : one;
        other = second.Phase <= first.Phase ? second.Cause : other;
        return one == other ? wasAddedFirst : null;
    }

    // Only the pairs 1, 2, 4, ... steps on are remembered, so that a long walk does not push out all that was known.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool WalkFar(ReadOnlySpan<Event> all, int one, int other)
    {
        bool? verdict = null;
        for (var steps = 1; verdict is null; steps++)
        {
            var pair = ((long)one << 32) + other;
            if (int.IsPow2(steps))
            {
                walked.Add(pair);
            }

            verdict = VerdictOn(pair).Pair == pair ? VerdictOn(pair).Precedes : DecideOrStepBack(all, ref one, ref other);
        }

        foreach (var pair in walked)
        {
            VerdictOn(pair) = new Verdict(pair, verdict.Value);
        }

        walked.Clear();
        return verdict.Value;
    }

    // Multiplicative hashing by the golden ratio (Knuth, TAOCP 3, 6.4).
    private ref Verdict VerdictOn(long pair) => ref remembered[((ulong)pair * 0x9E37_79B9_7F4A_7C15) >> (64 - RememberedPairBits)];

    // The events held elsewhere and the causes of those yet to happen, each list in the order in which they were added.
    private (List<int> Past, List<int> Future) Needed(double horizon, Action<Func<int, int>> renumber)
    {
        var isNeeded = new bool[events.Count];
        isNeeded[Beginning] = true;
        renumber(number =>
        {
            isNeeded[number] = true;
            return number;
        });

        var (past, future) = (new List<int>(), new List<int>());
        for (var number = isNeeded.Length - 1; number >= 0; number = isNeeded.AsSpan(0, number).LastIndexOf(true))
        {
            var (time, _, cause) = events[number];
            (time <= horizon ? past : future).Add(number);
            isNeeded[cause] |= time > horizon;
        }

        past.Reverse();
        future.Reverse();
        return (past, future);
    }

    // One instant after the other, so that each walk finds the verdicts of the instant before.
    private void SortByOrder(Span<int> numbers)
    {
        var times = new double[numbers.Length];
        for (var index = 0; index < numbers.Length; index++)
        {
            times[index] = events[numbers[index]].Time;
        }

        times.AsSpan().Sort(numbers);
        Comparison<int> byOrder = (one, other) => one == other ? 0 : Precedes(one, other) ? -1 : 1;
        for (var start = 0; start < numbers.Length;)
        {
            var count = times.AsSpan(start).IndexOfAnyExcept(times[start]) is >= 0 and var length ? length : numbers.Length - start;
            numbers.Slice(start, count).Sort(byOrder);
            start += count;
        }
    }

    private readonly record struct Event(double Time, Phase Phase, int Cause);

    private readonly record struct Verdict(long Pair, bool Precedes);
}
