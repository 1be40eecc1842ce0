using System.Diagnostics;
using Simulazione.Models.Expressions;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Live;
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
    private readonly ValueReader? uptimes;
    private readonly ValueReader? repairs;
    private readonly List<Breakdown> breakdowns = [];

    // The units that exist from the start. Where the size is live, more are added when they first come on duty.
    private readonly int firstCount;
    private bool[] isTaken = [];
    private bool[] isDown = [];
    private NumberSet idle = new(0);
    private int count;
    private int down;
    private int downOnDuty;
    private int overtime;

    public NumberedUnits(World world, string name, PoolSettings settings, TimeIntegral duty, IPoolOwner owner)
        : base(world, name, settings, duty, owner)
    {
        firstCount = (int)(settings.Size.Followed?.Max(step => (step.Term as Constant)?.Value ?? 0) ?? settings.Size.Highest);
        speeds = settings.Speeds?.OrderDescending().ToArray();
        if (settings.Failures is { } failures)
        {
            uptimes = new ValueReader(failures.Uptime, world.Streams.Find(name, NetworkInputs.Uptime), world.Machine);
            repairs = new ValueReader(failures.Repair, world.Streams.Find(name, NetworkInputs.Repair), world.Machine);
        }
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
        for (var unit = 0; unit < count; unit++)
        {
            Update(unit);
        }

        count = 0;
        Extend(firstCount);
    }

    public override void Renew() => StartUptimes(from: 0);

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
        var existing = count;
        Extend((int)OnDuty);
        StartUptimes(from: existing);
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
        for (var unit = count - 1; unit >= OnDuty; unit--)
        {
            Owner.Evict(unit, loss);
        }
    }

    private void Extend(int wanted)
    {
        if (wanted > isTaken.Length)
        {
            Array.Resize(ref isTaken, Math.Max(wanted, 2 * count));
            Array.Resize(ref isDown, isTaken.Length);
            (idle, Free) = (new NumberSet(isTaken.Length), 0);
            for (var unit = 0; unit < count; unit++)
            {
                Update(unit);
            }
        }

        for (; count < wanted; count++)
        {
            Update(count);
        }
    }

    private void StartUptimes(int from)
    {
        for (var unit = from; uptimes is not null && unit < count; unit++)
        {
            if (unit == breakdowns.Count)
            {
                breakdowns.Add(new Breakdown(World.Calendar, this, unit));
            }

            World.Calendar.Set(breakdowns[unit], World.Calendar.Now + uptimes.Next());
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
