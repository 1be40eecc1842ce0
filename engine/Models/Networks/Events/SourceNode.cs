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
    private readonly SourceFeed feed;
    private readonly Router router;
    private readonly Tick[] ticks;
    private readonly int jobClass;
    private readonly string name;

    public SourceNode(World world, Source source)
    {
        (this.world, jobClass, name) = (world, source.Class, source.Name);
        feed = new SourceFeed(source, world.Streams);
        router = world.Traffic.CreateOutlet(source.To, world.Streams.Find(name, NetworkInputs.SourceRoute)).Router;
        ticks = [.. feed.Clocks.Select(clock => new Tick(world.Calendar, this, clock))];
    }

    public Alarm FirstAlarm => ticks[0];

    public void Start(double horizon)
    {
        feed.Start(horizon);
        if (!feed.HasReachedLimit)
        {
            foreach (var tick in ticks)
            {
                world.Calendar.Set(tick, tick.Clock.NextTick());
            }
        }
    }

    public void Stop()
    {
        foreach (var tick in ticks)
        {
            world.Calendar.Cancel(tick);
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
                clock.RenewAt(world.Calendar.Now);
                world.Calendar.Set(tick, opensCycle && tick == ticks[0] ? world.Calendar.Now : clock.NextTick());
            }
        }
    }

    private void Emit(Tick tick)
    {
        var left = feed.BringsOneJobPerTick ? 1 : feed.JobsAt(tick.Clock, world.Calendar.Now);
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
            world.Calendar.Set(tick, tick.Clock is RenewalClock renewal ? renewal.NextTick() : tick.Clock.NextTick());
        }
    }

    // The share of a source's route that leads straight out never enters the network.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SendOne()
    {
        if (router.Pick() is not Route.Exit and var choice)
        {
            world.Traffic.Follow(world.Traffic.Enter(jobClass, name), router, choice, Fate.Served);
        }
    }

    private sealed class Tick(Calendar calendar, SourceNode source, ArrivalClock clock) : Alarm(calendar, EventKind.Arrival)
    {
        public ArrivalClock Clock => clock;

        public override void Fire() => source.Emit(this);
    }
}
