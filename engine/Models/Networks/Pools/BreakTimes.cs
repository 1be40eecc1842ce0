using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Live;
using Simulazione.Models.Networks.Structure;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Pools;

/// <summary>At each time of a break, every unit on duty is owed one. It takes the whole of it as soon as it is idle.</summary>
internal sealed class BreakTimes
{
    private readonly NumberedUnits pool;
    private readonly Breaks breaks;
    private readonly EventCalendar calendar;
    private readonly ValueReader lengths;
    private readonly ActionNotice nextBreak;
    private readonly List<ActionNotice> ends = [];
    private int[] owed = [];
    private int owedInAll;
    private long breaksPast;

    public BreakTimes(NumberedUnits pool, Breaks breaks)
    {
        (this.pool, this.breaks, calendar) = (pool, breaks, pool.World.Calendar);
        lengths = new ValueReader(breaks.Length, pool.World.Streams.Find(pool.Name, NetworkInputs.Break), pool.World.Machine);
        nextBreak = new ActionNotice(calendar, EventRank.Break, CallBreak);
    }

    public bool AreOwed => owedInAll > 0;

    public bool IsOwedTo(int unit) => unit < owed.Length && owed[unit] > 0;

    public void Reset()
    {
        Array.Clear(owed);
        (owedInAll, breaksPast) = (0, 0);
        ScheduleNext();
    }

    /// <summary>Told when a unit has become idle. One that has gone off duty is owed nothing.</summary>
    public void BeginIfOwed(int unit)
    {
        if (!IsOwedTo(unit))
        {
            return;
        }

        var settled = unit < pool.OnDuty ? 1 : owed[unit];
        (owed[unit], owedInAll) = (owed[unit] - settled, owedInAll - settled);
        if (unit < pool.OnDuty)
        {
            pool.Mark(unit, NumberedUnits.Absence.OnBreak, true);
            pool.World.Trace?.OfPlace("break", pool.Name, "server", unit + 1);
            calendar.Set(ends[unit], calendar.Now + lengths.Next());
        }
    }

    private void ScheduleNext()
    {
        var (round, index) = Math.DivRem(breaksPast++, breaks.At.Count);
        calendar.Set(nextBreak, (round == 0 ? 0 : round * breaks.Period) + breaks.At[(int)index]);
    }

    private void CallBreak()
    {
        ScheduleNext();
        while (ends.Count < pool.Count)
        {
            AddUnit(ends.Count);
        }

        for (var unit = 0; unit < pool.OnDuty; unit++)
        {
            (owed[unit], owedInAll) = (owed[unit] + 1, owedInAll + 1);
            if (pool.IsIdle(unit))
            {
                BeginIfOwed(unit);
            }
        }

        pool.TellOwner();
    }

    private void AddUnit(int unit)
    {
        Array.Resize(ref owed, Math.Max(owed.Length, pool.Count));
        ends.Add(new ActionNotice(calendar, EventRank.Shift, () =>
        {
            pool.World.Trace?.OfPlace("return", pool.Name, "server", unit + 1);
            pool.Change(unit, NumberedUnits.Absence.OnBreak, false);
        }));
    }
}
