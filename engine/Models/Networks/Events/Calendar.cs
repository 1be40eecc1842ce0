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
/// The clock and the future event list. An event is either a job's, in some lane, or an <see cref="Alarm"/>. The one that is happening
/// keeps its slot for the first event that it causes, which saves taking it out.
/// </summary>
internal sealed class Calendar(TimeGrid grid)
{
    public const int KindShift = 60;

    private WinnerTree due = new();
    private Alarm[] alarms = new Alarm[2];
    private int alarmCount;
    private long scheduled;
    private double stop;
    private int spentSlot = WinnerTree.NoSlot;

    public TimeGrid Grid => grid;

    public double Now { get; private set; }

    /// <summary>The next event, once the last is settled. Its item is a job and its place a lane, or else its place is an alarm.</summary>
    public ref readonly WinnerTree.Entry Next => ref due.First;

    public Alarm? NextAlarm => HasPending && Next.Item == Job.None ? alarms[Next.Place] : null;

    public bool HasPending => double.IsFinite(Next.Key);

    public bool IsBeforeStop(double time) => time <= stop;

    /// <summary>Whether something is due at this instant that goes before any arrival.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasEarlierKindDue()
    {
        if (due.HighestTie >= Now)
        {
            SettleTie();
        }

        return spentSlot == WinnerTree.NoSlot && Next.Key == Now && Next.Order < (long)EventKind.Arrival << KindShift;
    }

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
        due.Clear();
        foreach (var alarm in alarms.AsSpan(0, alarmCount))
        {
            alarm.Slot = WinnerTree.NoSlot;
        }

        (Now, scheduled, spentSlot) = (0, 0, WinnerTree.NoSlot);
    }

    /// <summary>Schedules what will happen to a job, and gives the slot by which to cancel it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Schedule(EventKind kind, double time, int job, int lane)
    {
        var slot = TakeSlot();
        due.Set(slot, grid.Snap(time), ((long)kind << KindShift) + ++scheduled, job, lane);
        return slot;
    }

    /// <summary>Gives the time as it is on the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Set(Alarm alarm, double time)
    {
        var slot = alarm.Slot;
        if (slot == WinnerTree.NoSlot)
        {
            alarm.Slot = slot = TakeSlot();
        }

        time = grid.Snap(time);
        due.Set(slot, time, alarm.Rank + ++scheduled, Job.None, alarm.Number);
        return time;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Cancel(int slot) => due.Remove(slot);

    public void Cancel(Alarm alarm)
    {
        if (alarm.Slot != WinnerTree.NoSlot)
        {
            Cancel(alarm.Slot);
            alarm.Slot = WinnerTree.NoSlot;
        }
    }

    /// <summary>Events after this time are left pending.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void StopAfter(double time) => stop = Math.Min(grid.Snap(time), double.MaxValue);

    /// <summary>Moves the clock over a span in which nothing is due.</summary>
    public void IdleUntil(double time) => Now = Math.Max(Now, grid.Snap(time));

    /// <summary>Moves the clock to the next event, which the caller then carries out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(in WinnerTree.Entry next)
    {
        Now = next.Key;
        spentSlot = due.FirstSlot;
    }

    /// <summary>Gives the alarm whose event has begun.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Alarm Ring(int number)
    {
        var alarm = alarms[number];
        alarm.Slot = WinnerTree.NoSlot;
        return alarm;
    }

    /// <summary>Takes out the last event, if no other has taken its slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Settle()
    {
        if (spentSlot is not WinnerTree.NoSlot and var slot)
        {
            spentSlot = WinnerTree.NoSlot;
            due.Remove(slot);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void SettleTie() => Settle();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakeSlot()
    {
        var slot = spentSlot;
        spentSlot = WinnerTree.NoSlot;
        return slot == WinnerTree.NoSlot ? due.Reserve() : slot;
    }
}
