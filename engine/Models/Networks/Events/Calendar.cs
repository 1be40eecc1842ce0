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

/// <summary>Something that can be due at one time. Its owner keeps it and sets it again, so no event is ever allocated.</summary>
internal abstract class Alarm
{
    protected Alarm(Calendar calendar, EventKind kind)
    {
        Rank = (long)kind << Calendar.KindShift;
        Slot = calendar.Add(this);
    }

    public int Slot { get; }

    public long Rank { get; }

    public abstract void Fire();

    /// <summary>Asks for the memory that firing will need.</summary>
    public virtual void Prefetch()
    {
    }
}

/// <summary>The clock and the future event list.</summary>
internal sealed class Calendar(TimeGrid grid)
{
    public const int KindShift = 60;
    private const int NoSlot = -1;

    private readonly WinnerTree due = new();
    private Alarm[] alarms = new Alarm[2];
    private long scheduled;
    private long stopKey;
    private int firedAndNotSet = NoSlot;

    public TimeGrid Grid => grid;

    public double Now { get; private set; }

    public bool HasPending => due.FirstKey < WinnerTree.Never;

    /// <summary>Whether the next event comes before the stop.</summary>
    public bool IsDue => due.FirstKey <= stopKey;

    public Alarm? Next => HasPending ? alarms[due.FirstSlot] : null;

    public double NextTime => WinnerTree.ValueOf(due.FirstKey);

    /// <summary>Whether something is due at this instant that goes before any arrival.</summary>
    public bool HasEarlierKindDue =>
        due.FirstKey == WinnerTree.KeyOf(Now) && due.OrderOf(due.FirstSlot) < (long)EventKind.Arrival << KindShift;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Add(Alarm alarm)
    {
        var slot = due.AddSlot();
        if (slot == alarms.Length)
        {
            Array.Resize(ref alarms, 2 * slot);
        }

        alarms[slot] = alarm;
        return slot;
    }

    public void Reset()
    {
        due.EmptyAll();
        (Now, scheduled, firedAndNotSet) = (0, 0, NoSlot);
    }

    /// <summary>Gives the time as it is on the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Set(Alarm alarm, double time)
    {
        time = grid.Snap(time);
        var slot = alarm.Slot;
        if (slot == firedAndNotSet)
        {
            firedAndNotSet = NoSlot;
        }

        due.Set(slot, WinnerTree.KeyOf(time), alarm.Rank + ++scheduled, tag: slot);
        return time;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Cancel(Alarm alarm) => due.Empty(alarm.Slot);

    /// <summary>Events after this time are left pending.</summary>
    public void StopAfter(double time) => stopKey = Math.Min(WinnerTree.KeyOf(grid.Snap(time)), WinnerTree.Never - 1);

    /// <summary>Moves the clock over a span in which nothing is due.</summary>
    public void IdleUntil(double time) => Now = Math.Max(Now, grid.Snap(time));

    /// <summary>Moves the clock to the next alarm and gives it, for the caller to fire and then to call <see cref="Settle"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Alarm Ring()
    {
        Now = NextTime;
        return alarms[firedAndNotSet = due.FirstSlot];
    }

    // An alarm stays in the tree while it fires. Most are set again at once, and that saves a replay.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Settle()
    {
        if (firedAndNotSet != NoSlot)
        {
            due.Empty(firedAndNotSet);
            if (due.SlotCount >= HotPath.LongQueue)
            {
                PrefetchNear(firedAndNotSet);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void PrefetchNear(int slot) => alarms[due.PrefetchLeaderNear(slot)].Prefetch();
}

/// <summary>An alarm for the rarer events, which need no class of their own.</summary>
internal sealed class ActionAlarm(Calendar calendar, EventKind kind, Action action) : Alarm(calendar, kind)
{
    public override void Fire() => action();
}
