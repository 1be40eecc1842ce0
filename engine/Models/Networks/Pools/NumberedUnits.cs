using System.Diagnostics;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Measurement;
using Simulazione.Models.Networks.Structure;
using Simulazione.Models.Scheduling;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Pools;

/// <summary>
/// Units that can be told apart, by their speeds or by their failures. They are numbered from the fastest, the lowest idle one is
/// taken, and a shift of k has the first k.
/// </summary>
internal sealed class NumberedUnits : UnitPool
{
    private readonly double[]? speeds;
    private readonly bool[] isTaken;
    private readonly bool[] isDown;
    private readonly NumberSet idle;
    private readonly Breakdown[] breakdowns;
    private readonly VariateStream? uptimes;
    private readonly VariateStream? repairs;
    private int down;
    private int downOnDuty;
    private int overtime;

    public NumberedUnits(World world, string name, PoolSettings settings, TimeIntegral duty, IPoolOwner owner)
        : base(world, name, settings, duty, owner)
    {
        var count = (int)settings.Size.Highest;
        speeds = settings.Speeds?.OrderDescending().ToArray();
        (isTaken, isDown, idle) = (new bool[count], new bool[count], new NumberSet(count));
        (uptimes, repairs) = (world.Streams.Find(name, NetworkInputs.Uptime), world.Streams.Find(name, NetworkInputs.Repair));
        breakdowns = [.. Enumerable.Range(0, uptimes is null ? 0 : count).Select(unit => new Breakdown(world.Calendar, this, unit))];
    }

    public override double Working => OnDuty - downOnDuty;

    public override bool AllAreUp => down == 0;

    protected override double Overtime => overtime;

    public override void Reset()
    {
        base.Reset();
        Array.Clear(isTaken);
        Array.Clear(isDown);
        down = downOnDuty = overtime = 0;
        for (var unit = 0; unit < isTaken.Length; unit++)
        {
            Update(unit);
        }

        Renew();
    }

    public override void Renew()
    {
        foreach (var breakdown in breakdowns)
        {
            World.Calendar.Set(breakdown, World.Calendar.Now + uptimes!.Next());
        }
    }

    public override double SpeedOf(int unit) => speeds?[unit] ?? 1;

    public override int Take()
    {
        Debug.Assert(!idle.IsEmpty, "A unit is taken only when one is free.");
        var unit = idle.Lowest;
        isTaken[unit] = true;
        Update(unit);
        return unit;
    }

    public override void Return(int unit)
    {
        isTaken[unit] = false;
        Update(unit);
        if (unit >= OnDuty)
        {
            overtime--;
            CountDuty();
        }
    }

    protected override void OnDutyChanged(double before)
    {
        var joins = OnDuty > before ? 1 : -1;
        for (var unit = (int)Math.Min(before, OnDuty); unit < Math.Max(before, OnDuty); unit++)
        {
            downOnDuty += isDown[unit] ? joins : 0;
            overtime -= isTaken[unit] ? joins : 0;
            Update(unit);
        }
    }

    protected override void InterruptOvertime(Interruption loss)
    {
        for (var unit = isTaken.Length - 1; unit >= OnDuty; unit--)
        {
            Owner.Evict(unit, loss);
        }
    }

    private void Update(int unit)
    {
        var isIdle = unit < OnDuty && !isTaken[unit] && !isDown[unit];
        Free += (isIdle ? 1 : 0) - (idle.Contains(unit) ? 1 : 0);
        idle.Set(unit, isIdle);
    }

    private void FailOrRecover(Breakdown breakdown, int unit)
    {
        var fails = isDown[unit] = !isDown[unit];
        down += fails ? 1 : -1;
        downOnDuty += unit >= OnDuty ? 0 : fails ? 1 : -1;
        Update(unit);
        World.Calendar.Set(breakdown, World.Calendar.Now + (fails ? repairs! : uptimes!).Next());
        World.Trace?.OfPlace(fails ? "fail" : "repair", Name, "server", unit + 1);
        if (fails)
        {
            Owner.Evict(unit, Interruption.Resume);
        }

        Owner.PoolChanged();
    }

    private sealed class Breakdown(EventCalendar calendar, NumberedUnits pool, int unit) : EventNotice(calendar, EventRank.Interruption)
    {
        public override void Fire() => pool.FailOrRecover(this, unit);
    }
}
