using System.Runtime.CompilerServices;

namespace Simulazione.Models.Networks.Events;

/// <summary>What comes first at one instant. Within a kind, events go in the order in which they were scheduled.</summary>
internal enum EventKind
{
    Shift,
    Completion,

    /// <summary>After completions, so that a job that ends at this very instant is not interrupted.</summary>
    Interruption,
    Abandonment,
    Arrival,
}

/// <summary>
/// The clock and the future events. The ends of the jobs' service and patience are in one list, and alarms in another. Neither list's
/// first event waits for the other to be put in order, so the processor can fetch what it needs early.
/// </summary>
internal sealed class Calendar(TimeGrid grid)
{
    private const int KindShift = 60;
    private const long FirstArrivalOrder = (long)EventKind.Arrival << KindShift;

    private WinnerTree ofJobs = new();
    private WinnerTree ofAlarms = new();

    // The alarm that is ringing keeps its slot for the first alarm that it sets, mostly itself, which saves taking it out.
    private int spentSlot = WinnerTree.NoSlot;
    private Alarm[] alarms = new Alarm[2];
    private int alarmCount;
    private long scheduled;
    private double stop;

    public TimeGrid Grid => grid;

    public double Now { get; private set; }

    /// <summary>An event's item is a job, and its place that job's lane.</summary>
    public ref readonly WinnerTree OfJobs => ref ofJobs;

    /// <summary>An event's item is the number of an alarm.</summary>
    public ref readonly WinnerTree OfAlarms => ref ofAlarms;

    public double NextTime => Math.Min(ofJobs.First.Key, ofAlarms.First.Key);

    public bool HasPending => double.IsFinite(NextTime);

    /// <summary>Null unless the next event is an alarm's.</summary>
    public Alarm? NextAlarm => HasPending && !ofJobs.First.Precedes(ofAlarms.First) ? alarms[ofAlarms.First.Item] : null;

    public Alarm AlarmOf(int number) => alarms[number];

    public bool IsPastStop(double time) => time > stop;

    /// <summary>Whether something is due at this instant that goes before any arrival.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasEarlierKindDue() => IsDueBeforeArrivals(ofJobs.First) || IsDueBeforeArrivals(ofAlarms.First);

    public int Register(Alarm alarm)
    {
        if (alarmCount == alarms.Length)
        {
            Array.Resize(ref alarms, 2 * alarmCount);
        }

        alarms[alarmCount] = alarm;
        return alarmCount++;
    }

    public void Reset()
    {
        ofJobs.Clear();
        ofAlarms.Clear();
        foreach (var alarm in alarms.AsSpan(0, alarmCount))
        {
            alarm.Slot = WinnerTree.NoSlot;
        }

        (Now, scheduled, spentSlot) = (0, 0, WinnerTree.NoSlot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ScheduleCompletion(in Job job, Lane lane) =>
        ofJobs.Add(grid.Snap(Now + job.Remaining), NextOrder(EventKind.Completion), job.Number, lane.Number);

    public void SetDeadline(ref Job job, Lane lane, double patience) =>
        job.Deadline = ofJobs.Add(grid.Snap(Now + patience), NextOrder(EventKind.Abandonment), job.Number, lane.Number);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void CancelDeadline(ref Job job)
    {
        ofJobs.Remove(job.Deadline);
        job.Deadline = WinnerTree.NoSlot;
    }

    /// <summary>Gives the time as it is on the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Set(Alarm alarm, double time)
    {
        var slot = alarm.Slot;
        if (slot == WinnerTree.NoSlot)
        {
            alarm.Slot = slot = spentSlot == WinnerTree.NoSlot ? ofAlarms.Reserve() : spentSlot;
            spentSlot = WinnerTree.NoSlot;
        }

        time = grid.Snap(time);
        ofAlarms.Set(slot, time, NextOrder(alarm.Kind), alarm.Number);
        return time;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Cancel(Alarm alarm)
    {
        if (alarm.Slot != WinnerTree.NoSlot)
        {
            ofAlarms.Remove(alarm.Slot);
            alarm.Slot = WinnerTree.NoSlot;
        }
    }

    /// <summary>Events after this time are left pending.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void StopAfter(double time) => stop = Math.Min(grid.Snap(time), double.MaxValue);

    /// <summary>Moves the clock over a span in which nothing is due.</summary>
    public void IdleUntil(double time) => Now = Math.Max(Now, grid.Snap(time));

    /// <summary>
    /// Moves the clock to the first event of a job, which the caller then carries out. It is taken out at once, so that the next is known
    /// well before the processor must branch on it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void GoTo(in WinnerTree.Entry firstOfJobs)
    {
        Now = firstOfJobs.Key;
        ofJobs.Remove(ofJobs.FirstSlot);
    }

    /// <summary>Moves the clock to the first alarm, and gives it for the caller to fire and then <see cref="Settle"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Alarm Ring(in WinnerTree.Entry firstOfAlarms)
    {
        Now = firstOfAlarms.Key;
        spentSlot = ofAlarms.FirstSlot;
        var alarm = alarms[firstOfAlarms.Item];
        alarm.Slot = WinnerTree.NoSlot;
        return alarm;
    }

    /// <summary>Takes out the alarm that has rung, unless another has its slot. Only then is the first alarm known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Settle()
    {
        if (spentSlot is not WinnerTree.NoSlot and var slot)
        {
            spentSlot = WinnerTree.NoSlot;
            ofAlarms.Remove(slot);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsDueBeforeArrivals(in WinnerTree.Entry first) => first.Key <= Now && first.Order < FirstArrivalOrder;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long NextOrder(EventKind kind) => ((long)kind << KindShift) + ++scheduled;
}
