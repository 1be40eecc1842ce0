using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Live;
using Simulazione.Models.Networks.Structure;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Lines;

/// <summary>One server visits the classes' queues. Asking for the next job is what moves it on when a visit is over.</summary>
internal sealed class PollingLine : ClassQueues
{
    private const long NotYetPolled = -1;

    private readonly World world;
    private readonly StationNode station;
    private readonly Polling polling;
    private readonly ValueReader?[] switchovers;
    private readonly bool cyclesWhenEmpty;
    private readonly ActionNotice arrivalAtQueue;
    private int current;
    private bool isSwitching;
    private long jobsLeftInVisit;
    private long gate;

    public PollingLine(World world, StationNode station, Polling polling)
        : base(world, station.Index)
    {
        (this.world, this.station, this.polling) = (world, station, polling);
        switchovers =
        [
            .. Classes.Select(jobClass => polling.Switchover?[jobClass] is { Law: not { Maximum: <= 0 } } time
                ? new ValueReader(
                    time,
                    world.Streams.ForClass(world.Network, station.Description, polling.Switchover, jobClass, NetworkInputs.Switchover),
                    world.Machine)
                : null),
        ];
        cyclesWhenEmpty = polling.Next == PollingOrder.Cyclic && switchovers.Any(switchover => switchover is not null);
        arrivalAtQueue = new ActionNotice(world.Calendar, EventRank.Completion, () =>
        {
            BeginVisit();
            station.Dispatch(world);
        });
    }

    public override void Reset()
    {
        base.Reset();
        (current, isSwitching, jobsLeftInVisit) = (0, false, NotYetPolled);
    }

    public override int Peek()
    {
        if (jobsLeftInVisit == NotYetPolled && Queues.Length > 0)
        {
            BeginVisit();
        }

        while (!isSwitching && Queues.Length > 0)
        {
            if (jobsLeftInVisit > 0 && Queues[current].First is not Job.None and var job && Jobs[job].Ticket < gate)
            {
                return job;
            }

            jobsLeftInVisit = 0;
            if (Count == 0 && !cyclesWhenEmpty)
            {
                break;
            }

            MoveOn();
        }

        return Job.None;
    }

    public override int Take()
    {
        var job = base.Take();
        jobsLeftInVisit--;
        return job;
    }

    private void MoveOn()
    {
        var next = polling.Next == PollingOrder.Cyclic ? After(current) : Longest();
        var stays = polling.Next == PollingOrder.Longest && next == current;
        current = next;
        if (stays || switchovers[current] is not { } switchover)
        {
            BeginVisit();
            return;
        }

        isSwitching = true;
        world.Calendar.Set(arrivalAtQueue, world.Calendar.Now + switchover.Next());
        world.Trace?.OfClass("switch", station.Name, Classes[current]);
    }

    // Among equals, the next in cyclic order.
    private int Longest()
    {
        var longest = After(current);
        for (var queue = After(longest); queue != After(current); queue = After(queue))
        {
            longest = Queues[queue].Count > Queues[longest].Count ? queue : longest;
        }

        return longest;
    }

    private void BeginVisit()
    {
        isSwitching = false;
        jobsLeftInVisit = polling.Serve == PollingService.Limited ? polling.Limit : long.MaxValue;
        gate = polling.Serve == PollingService.Gated ? world.NextTicket() : long.MaxValue;
        world.Trace?.OfClass("poll", station.Name, Classes[current]);
    }
}
