using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Live;
using Simulazione.Models.Networks.Measurement;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Pools;

/// <summary>Whoever gives out a pool's units: a station's service, or a shared resource.</summary>
internal interface IPoolOwner
{
    /// <summary>Told after a shift, a failure or a repair.</summary>
    void PoolChanged();

    /// <summary>Interrupts work until no more units are at work than there are identical units on duty.</summary>
    void CutDownTo(double units, Interruption loss);

    /// <summary>Interrupts the work of a unit that has failed or gone off duty, if it has any.</summary>
    void Evict(int unit, Interruption loss);
}

/// <summary>A station's servers or a resource's units: how many are on duty, and which are taken. A unit has a number from 0.</summary>
internal abstract class UnitPool
{
    private readonly ScheduleReader shifts;
    private readonly TimeIntegral duty;
    private readonly Interruption shiftEnd;
    private readonly ActionNotice? sendingHome;

    protected UnitPool(World world, string name, PoolSettings settings, TimeIntegral duty, IPoolOwner owner)
    {
        (World, Name, Owner) = (world, name, owner);
        (shifts, shiftEnd, this.duty) = (new ScheduleReader(world, settings.Size, BeginShift), settings.ShiftEnd, duty);
        FollowedSize = settings.Size.Followed is null ? null : shifts;
        var interrupts = !settings.Size.IsConstant && shiftEnd != Interruption.None;
        sendingHome = interrupts ? new ActionNotice(world.Calendar, EventRank.Interruption, SendHome) : null;
    }

    public string Name { get; }

    /// <summary>Null for a resource, whose overtime is not measured.</summary>
    public TimeIntegral? OvertimeWorked { get; set; }

    /// <summary>The units that could be taken now. It is below 0 while more work overtime than are idle.</summary>
    public int Free { get; protected set; }

    /// <summary>Whether some unit that is taken will not be free to work when it is given back, because of its shift or a break.</summary>
    public virtual bool IsLosingUnits => Overtime > 0;

    /// <summary>On duty and not on a break.</summary>
    public virtual double AtWork => OnDuty;

    /// <summary>On duty, and neither failed nor on a break.</summary>
    public virtual double Working => OnDuty;

    public virtual bool AllAreUp => true;

    public double MostFromNowOn => shifts.MostFromNowOn;

    public double OnDuty => shifts.Current;

    /// <summary>Null unless the size is live.</summary>
    public ScheduleReader? FollowedSize { get; }

    public World World { get; }

    protected IPoolOwner Owner { get; }

    /// <summary>Units that are off duty but still have a job.</summary>
    protected abstract double Overtime { get; }

    public static UnitPool For(World world, string name, PoolSettings settings, TimeIntegral duty, IPoolOwner owner) =>
        settings.AreUnitsAlike
            ? new CountedUnits(world, name, settings, duty, owner)
            : new NumberedUnits(world, name, settings, duty, owner);

    public virtual void Reset()
    {
        shifts.Reset();
        duty.Set(0, OnDuty);
    }

    /// <summary>Draws the times to failure: once the whole network has been reset, and at the start of a regeneration cycle.</summary>
    public virtual void Renew()
    {
    }

    public virtual double SpeedOf(int unit) => 1;

    /// <summary>Takes an idle unit. There is one.</summary>
    public abstract int Take();

    public abstract void Return(int unit);

    /// <summary>Whether giving this unit back would add to <see cref="Free"/>.</summary>
    public virtual bool WouldComeFree(int unit) => true;

    /// <summary>Says whether a unit that is taken is being worked with, which is when failures by use wear it.</summary>
    public virtual void SetInUse(int unit, bool isInUse)
    {
    }

    /// <summary>Interrupts work that has just begun after a set-up, if its unit has failed or been sent home in the meantime.</summary>
    public virtual void CatchUp(int unit)
    {
        if (sendingHome is not null && Overtime > 0)
        {
            InterruptOvertime(shiftEnd);
        }
    }

    protected abstract void OnDutyChanged(double before);

    /// <summary>Interrupts the jobs of the units that have gone off duty.</summary>
    protected abstract void InterruptOvertime(Interruption loss);

    [MethodImpl(MethodImplOptions.NoInlining)]
    protected void CountDuty()
    {
        duty.Set(World.Calendar.Now, AtWork + Overtime);
        OvertimeWorked?.Set(World.Calendar.Now, Overtime);
    }

    private void BeginShift(double before)
    {
        OnDutyChanged(before);
        CountDuty();
        World.Trace?.OfPlace("shift", Name, "servers", OnDuty);
        if (sendingHome is not null && Overtime > 0)
        {
            World.Calendar.Set(sendingHome, World.Calendar.Now);
        }

        Owner.PoolChanged();
    }

    private void SendHome()
    {
        InterruptOvertime(shiftEnd);
        Owner.PoolChanged();
    }
}
