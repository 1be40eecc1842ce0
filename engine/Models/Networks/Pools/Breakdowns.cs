using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Live;
using Simulazione.Models.Networks.Resources;
using Simulazione.Models.Networks.Structure;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Pools;

/// <summary>The failures and repairs of a pool's units, each on a clock of its own.</summary>
internal sealed class Breakdowns
{
    private readonly NumberedUnits pool;
    private readonly World world;
    private readonly bool byUse;
    private readonly ValueReader uptimes;
    private readonly ValueReader repairs;
    private readonly RepairLine? waiting;
    private readonly List<Clock> clocks = [];

    public Breakdowns(NumberedUnits pool, Failures failures)
    {
        (this.pool, world, byUse) = (pool, pool.World, failures.ByUse);
        uptimes = new ValueReader(failures.Uptime, world.Streams.Find(pool.Name, NetworkInputs.Uptime), world.Machine);
        repairs = new ValueReader(failures.Repair, world.Streams.Find(pool.Name, NetworkInputs.Repair), world.Machine);
        waiting = failures.Uses.Count == 0 ? null : new RepairLine(world, pool.Name, failures.Uses, unit => BeginRepair(clocks[unit]));
    }

    public void Reset() => waiting?.Reset();

    public void StartUptimes(int from)
    {
        for (var unit = from; unit < pool.Count; unit++)
        {
            if (unit == clocks.Count)
            {
                clocks.Add(new Clock(world.Calendar, this, unit, waiting is null ? Job.None : world.Resources!.Held.NewHolder()));
            }

            clocks[unit].IsInUse = false;
            StartUptime(clocks[unit]);
        }
    }

    public void SetInUse(int unit, bool isInUse)
    {
        var (clock, now) = (clocks[unit], world.Calendar.Now);
        if (byUse && isInUse != clock.IsInUse && !pool.Is(unit, NumberedUnits.Absence.Down))
        {
            if (isInUse)
            {
                clock.Uptime = world.Calendar.Set(clock, now + clock.Uptime);
            }
            else
            {
                world.Calendar.Cancel(clock);
                clock.Uptime = Math.Max(0, clock.Uptime - now);
            }
        }

        clock.IsInUse = isInUse;
    }

    private void StartUptime(Clock clock)
    {
        clock.Uptime = uptimes.Next();
        if (!byUse || clock.IsInUse)
        {
            // Nothing wears while a backlog lines up before time 0.
            clock.Uptime = world.Calendar.Set(clock, Math.Max(0, world.Calendar.Now) + clock.Uptime);
        }
    }

    private void BeginRepair(Clock clock) => world.Calendar.Set(clock, world.Calendar.Now + repairs.Next());

    private void FailOrRecover(Clock clock)
    {
        var fails = !pool.Is(clock.Unit, NumberedUnits.Absence.Down);
        if (!fails)
        {
            StartUptime(clock);
            waiting?.End(clock.Holder);
        }
        else if (waiting is null)
        {
            BeginRepair(clock);
        }
        else
        {
            waiting.Add(clock.Unit, clock.Holder);
        }

        world.Trace?.OfPlace(fails ? "fail" : "repair", pool.Name, "server", clock.Unit + 1);
        pool.Change(clock.Unit, NumberedUnits.Absence.Down, fails);
    }

    /// <param name="holder">Who holds the units that its repair uses.</param>
    private sealed class Clock(EventCalendar calendar, Breakdowns owner, int unit, int holder)
        : EventNotice(calendar, EventRank.Interruption)
    {
        public int Unit => unit;

        public int Holder => holder;

        /// <summary>The time of the next failure while the clock runs, and the uptime left while it stands still.</summary>
        public double Uptime { get; set; }

        public bool IsInUse { get; set; }

        public override void Fire() => owner.FailOrRecover(this);
    }
}
