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

    private EventQueue ofJobs = new();
    private EventQueue ofAlarms = new();
    private Alarm[] alarms = new Alarm[2];
    private int alarmCount;
    private long scheduled;
    private double stop;

    public TimeGrid Grid => grid;

    public double Now { get; private set; }

    /// <summary>An event's item is a job, and its place that job's lane.</summary>
    public ref readonly EventQueue OfJobs => ref ofJobs;

    /// <summary>An event's item is the number of an alarm.</summary>
    public ref readonly EventQueue OfAlarms => ref ofAlarms;

    public double NextTime => Math.Min(ofJobs.First.Key, ofAlarms.First.Key);

    public bool HasPending => double.IsFinite(NextTime);

    /// <summary>Null unless the next event is an alarm's.</summary>
    public Alarm? NextAlarm => HasPending && !ofJobs.First.Precedes(ofAlarms.First) ? alarms[ofAlarms.First.Item] : null;

    public Alarm AlarmOf(int number) => alarms[number];

    public bool IsPastStop(double time) => time > stop;

    /// <summary>Whether something is due at this instant that goes before any arrival.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasEarlierKindDue() => ofJobs.HasDue(Now, FirstArrivalOrder) || ofAlarms.HasDue(Now, FirstArrivalOrder);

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

        (Now, scheduled) = (0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ScheduleCompletion(in Job job, Lane lane) =>
        ofJobs.Set(ofJobs.Reserve(), grid.Snap(Now + job.Remaining), NextOrder(EventKind.Completion), job.Number, lane.Number);

    public void SetDeadline(ref Job job, Lane lane, double patience) =>
        ofJobs.Set(job.Deadline = ofJobs.Reserve(), grid.Snap(Now + patience), NextOrder(EventKind.Abandonment), job.Number, lane.Number);

    public void CancelDeadline(ref Job job)
    {
        ofJobs.Cancel(job.Deadline);
        job.Deadline = WinnerTree.NoSlot;
    }

    /// <summary>Gives the time as it is on the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Set(Alarm alarm, double time)
    {
        var slot = alarm.Slot;
        if (slot == WinnerTree.NoSlot)
        {
            alarm.Slot = slot = ofAlarms.Reserve();
        }

        time = grid.Snap(time);
        ofAlarms.Set(slot, time, NextOrder(alarm.Kind), alarm.Number);
        return time;
    }

    public void Cancel(Alarm alarm)
    {
        if (alarm.Slot != WinnerTree.NoSlot)
        {
            ofAlarms.Cancel(alarm.Slot);
            alarm.Slot = WinnerTree.NoSlot;
        }
    }

    /// <summary>Events after this time are left pending.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void StopAfter(double time) => stop = Math.Min(grid.Snap(time), double.MaxValue);

    /// <summary>Moves the clock over a span in which nothing is due.</summary>
    public void IdleUntil(double time) => Now = Math.Max(Now, grid.Snap(time));

    /// <summary>Moves the clock to the first event of a job, which the caller then carries out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void GoTo(in WinnerTree.Entry firstOfJobs)
    {
        Now = firstOfJobs.Key;
        ofJobs.SpendFirst();
    }

    /// <summary>Moves the clock to the first alarm, and gives it for the caller to fire.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Alarm Ring(in WinnerTree.Entry firstOfAlarms)
    {
        Now = firstOfAlarms.Key;
        ofAlarms.SpendFirst();
        var alarm = alarms[firstOfAlarms.Item];
        alarm.Slot = WinnerTree.NoSlot;
        return alarm;
    }

    /// <summary>Takes out the last event. Only then are the first events known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Settle()
    {
        ofJobs.Settle();
        ofAlarms.Settle();
    }

    private long NextOrder(EventKind kind) => ((long)kind << KindShift) + ++scheduled;
}
