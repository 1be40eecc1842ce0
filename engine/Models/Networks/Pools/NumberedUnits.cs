using System.Diagnostics;
using Simulazione.Models.Expressions;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Measurement;

namespace Simulazione.Models.Networks.Pools;

/// <summary>
/// Units that can be told apart, by their speeds, failures, breaks or set-ups. They are numbered from the fastest, the lowest idle one is
/// taken, and a shift of k has the first k.
/// </summary>
internal sealed class NumberedUnits : UnitPool
{
    private readonly double[]? speeds;
    private readonly Breakdowns? breakdowns;
    private readonly BreakTimes? breaks;

    // The units that exist from the start. Where the size is live, more are added when they first come on duty.
    private readonly int firstCount;
    private Absence[] absences = [];
    private NumberSet idle = new(0);
    private int down;
    private int absentOnDuty;
    private int restingOnDuty;
    private int overtime;

    public NumberedUnits(World world, string name, PoolSettings settings, TimeIntegral duty, IPoolOwner owner)
        : base(world, name, settings, duty, owner)
    {
        firstCount = (int)(settings.Size.Followed?.Max(step => (step.Term as Constant)?.Value ?? 0) ?? settings.Size.Highest);
        speeds = settings.Speeds?.OrderDescending().ToArray();
        breakdowns = settings.Failures is null ? null : new Breakdowns(this, settings.Failures);
        breaks = settings.Breaks is null ? null : new BreakTimes(this, settings.Breaks);
    }

    /// <summary>The reasons for which a unit that is on duty is not idle.</summary>
    [Flags]
    public enum Absence : byte
    {
        None = 0,
        Taken = 1,
        Down = 2,
        OnBreak = 4,
    }

    public int Count { get; private set; }

    public override double AtWork => OnDuty - restingOnDuty;

    public override double Working => OnDuty - absentOnDuty;

    public override bool AllAreUp => down == 0;

    public override bool IsLosingUnits => base.IsLosingUnits || breaks?.AreOwed == true;

    protected override double Overtime => overtime;

    public bool IsIdle(int unit) => idle.Contains(unit);

    public bool Is(int unit, Absence absence) => (absences[unit] & absence) != 0;

    public override void Reset()
    {
        base.Reset();
        Array.Clear(absences);
        down = absentOnDuty = restingOnDuty = overtime = 0;
        for (var unit = 0; unit < Count; unit++)
        {
            UpdateIdle(unit);
        }

        Count = 0;
        Extend(firstCount);
        breakdowns?.Reset();
        breaks?.Reset();
    }

    public override void Renew() => breakdowns?.StartUptimes(from: 0);

    public override double SpeedOf(int unit) => speeds?[unit] ?? 1;

    public override int Take()
    {
        Debug.Assert(!idle.IsEmpty, "A unit is taken only when one is free.");
        return Take(idle.Lowest);
    }

    public int Take(int idleUnit)
    {
        absences[idleUnit] = Absence.Taken;
        UpdateIdle(idleUnit);
        return idleUnit;
    }

    public override void Return(int unit)
    {
        Mark(unit, Absence.Taken, false);
        if (unit >= OnDuty)
        {
            CountDuty();
        }
    }

    public override bool WouldComeFree(int unit) => unit < OnDuty && absences[unit] == Absence.Taken && breaks?.IsOwedTo(unit) != true;

    public override void SetInUse(int unit, bool isInUse) => breakdowns?.SetInUse(unit, isInUse);

    public override void CatchUp(int unit)
    {
        base.CatchUp(unit);
        if (Is(unit, Absence.Down))
        {
            Owner.Evict(unit, Interruption.Resume);
        }
    }

    /// <summary>Takes a unit away or brings it back, for a failure or a break, and tells the owner.</summary>
    public void Change(int unit, Absence absence, bool holds)
    {
        Mark(unit, absence, holds);
        if (holds && absence == Absence.Down)
        {
            Owner.Evict(unit, Interruption.Resume);
        }

        Owner.PoolChanged();
    }

    public void TellOwner() => Owner.PoolChanged();

    /// <summary>Changes a unit's state without telling the owner. A unit that becomes idle first takes any break that it is owed.</summary>
    public void Mark(int unit, Absence absence, bool holds)
    {
        Tally(unit, OnDuty, -1);
        absences[unit] = holds ? absences[unit] | absence : absences[unit] & ~absence;
        Tally(unit, OnDuty, 1);
        UpdateIdle(unit);
        if (absence == Absence.OnBreak)
        {
            CountDuty();
        }

        if (absences[unit] == Absence.None)
        {
            breaks?.BeginIfOwed(unit);
        }
    }

    protected override void OnDutyChanged(double before)
    {
        var existing = Count;
        Extend((int)OnDuty);
        breakdowns?.StartUptimes(from: existing);
        for (var unit = (int)Math.Min(before, OnDuty); unit < Math.Max(before, OnDuty); unit++)
        {
            Tally(unit, before, -1);
            Tally(unit, OnDuty, 1);
            UpdateIdle(unit);
        }
    }

    protected override void InterruptOvertime(Interruption loss)
    {
        for (var unit = Count - 1; unit >= OnDuty; unit--)
        {
            Owner.Evict(unit, loss);
        }
    }

    private void Tally(int unit, double onDuty, int sign)
    {
        down += Is(unit, Absence.Down) ? sign : 0;
        absentOnDuty += unit < onDuty && Is(unit, Absence.Down | Absence.OnBreak) ? sign : 0;
        restingOnDuty += unit < onDuty && Is(unit, Absence.OnBreak) ? sign : 0;
        overtime += unit >= onDuty && Is(unit, Absence.Taken) ? sign : 0;
    }

    private void Extend(int wanted)
    {
        var first = Count;
        if (wanted > absences.Length)
        {
            Array.Resize(ref absences, Math.Max(wanted, 2 * Count));
            (idle, Free, first) = (new NumberSet(absences.Length), 0, 0);
        }

        Count = Math.Max(Count, wanted);
        for (var unit = first; unit < Count; unit++)
        {
            UpdateIdle(unit);
        }
    }

    private void UpdateIdle(int unit)
    {
        var isIdle = unit < OnDuty && absences[unit] == Absence.None;
        Free += (isIdle ? 1 : 0) - (idle.Contains(unit) ? 1 : 0);
        idle.Set(unit, isIdle);
    }
}
