using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Arriving;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Routing;
using Simulazione.Models.Networks.Structure;

namespace Simulazione.Models.Networks.Events;

/// <summary>Turns the ticks of a source's clocks into jobs.</summary>
internal sealed class SourceNode
{
    private readonly World world;
    private readonly Calendar calendar;
    private readonly Traffic traffic;
    private readonly SourceFeed feed;
    private readonly Router router;
    private readonly Tick[] ticks;
    private readonly int jobClass;
    private readonly string name;

    public SourceNode(World world, Source source)
    {
        (this.world, calendar, traffic, jobClass, name) = (world, world.Calendar, world.Traffic, source.Class, source.Name);
        feed = new SourceFeed(source, calendar.Grid, world.Streams);
        router = traffic.CreateOutlet(source.To, world.Streams.Find(name, NetworkInputs.SourceRoute)).Router;
        ticks = [.. feed.Clocks.Select(clock => new Tick(calendar, this, clock))];
    }

    public Alarm FirstAlarm => ticks[0];

    public void Start(double horizon)
    {
        feed.Start(horizon);
        if (!feed.HasReachedLimit)
        {
            foreach (var tick in ticks)
            {
                calendar.Set(tick, tick.Clock.NextTick());
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Stop()
    {
        foreach (var tick in ticks)
        {
            calendar.Cancel(tick);
        }
    }

    /// <summary>Forgets the gaps under way, at the start of a regeneration cycle.</summary>
    /// <param name="opensCycle">Whether the cycle begins with this source's arrival.</param>
    public void Renew(bool opensCycle)
    {
        foreach (var tick in ticks)
        {
            if (tick.Clock is RenewalClock clock)
            {
                clock.RenewAt(calendar.Now);
                calendar.Set(tick, opensCycle && tick == ticks[0] ? calendar.Now : clock.NextTick());
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Emit(Tick tick)
    {
        var left = feed.BringsOneJobPerTick ? 1 : feed.JobsAt(tick.Clock, calendar.Now);
        for (; left > 0 && !world.Jobs.IsOvergrown; left--)
        {
            SendOne();
        }

        if (feed.HasReachedLimit)
        {
            Stop();
        }
        else
        {
            calendar.Set(tick, tick.Clock is RenewalClock renewal ? renewal.NextTick() : tick.Clock.NextTick());
        }
    }

    // The share of a source's route that leads straight out never enters the network.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SendOne()
    {
        if (router.Pick() is not Route.Exit and var choice)
        {
            traffic.Follow(traffic.Enter(jobClass, name), router, choice, Fate.Served);
        }
    }

    public sealed class Tick(Calendar calendar, SourceNode source, ArrivalClock clock) : Alarm(calendar, EventKind.Arrival)
    {
        public ArrivalClock Clock => clock;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public override void Fire() => source.Emit(this);
    }
}
