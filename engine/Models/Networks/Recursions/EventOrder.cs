using System.Runtime.CompilerServices;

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
internal sealed partial class EventOrder
{
    public const int Beginning = 0;

    private const int RememberedPairBits = 12;
    private const int ShortWalk = 4;

    // Servers in lockstep tie all the way back to when one was last idle. Remembering recent verdicts cuts such a walk short.
    private readonly Verdict[] remembered = new Verdict[1 << RememberedPairBits];
    private readonly List<long> walked = [];
    private Buffer<Event> events = new();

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

    private readonly record struct Event(double Time, Phase Phase, int Cause);

    private readonly record struct Verdict(long Pair, bool Precedes);
}
