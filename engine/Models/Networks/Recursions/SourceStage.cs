using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Arriving;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Routing;
using Simulazione.Models.Networks.Structure;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Recursions;

/// <summary>A source that draws its ticks a block ahead, and sends their jobs when a step reaches them.</summary>
internal sealed class SourceStage
{
    private readonly SourceFeed feed;
    private readonly ArrivalClock clock;
    private readonly Router router;
    private readonly Inbox[] inboxes;
    private readonly int jobClass;

    // First the due ticks, then those drawn ahead; the last is infinite when no more will come.
    private readonly Buffer<double> ticks = new();
    private int dueCount;

    public SourceStage(Source source, TimeGrid grid, NetworkStreams streams, Inbox[] inboxes)
    {
        (feed, this.inboxes, jobClass) = (new SourceFeed(source, grid, streams), inboxes, source.Class);
        clock = feed.Clocks is [var only] && !grid.IsActive ? only : new MergedClock(grid, feed.Clocks);
        router = source.To.CreateRouter(streams.Find(source.Name, NetworkInputs.SourceRoute), world: null);
    }

    /// <summary>The ticks up to the horizon that have not been counted.</summary>
    private ReadOnlySpan<double> Due => ticks.Items[..dueCount];

    public double LastSent => dueCount > 0 ? ticks.Items[dueCount - 1] : 0;

    public void Start(double horizon)
    {
        feed.Start(horizon);
        (clock as MergedClock)?.Start(horizon);
        router.Reset();
        ticks.Clear();
        dueCount = 0;
        if (feed.HasReachedLimit)
        {
            Stop();
        }
    }

    public void Stop()
    {
        ticks.DropLast(ticks.Count - dueCount);
        ticks.Append() = double.PositiveInfinity;
    }

    /// <summary>Has up to so many ticks ready, fewer if they pass <paramref name="until"/>, and gives the time of the last.</summary>
    public double DrawAhead(int count, double until)
    {
        if (ticks.Count < count && (ticks.Count == 0 || ticks.Items[^1] <= Math.Min(until, double.MaxValue)))
        {
            Draw(count - ticks.Count, until);
        }

        return ticks.Items[Math.Min(count, ticks.Count) - 1];
    }

    /// <summary>Makes all ticks up to the horizon due, but stops soon after <paramref name="room"/>, and says how many are.</summary>
    public int Reach(double horizon, long room)
    {
        while (ticks.Items[^1] <= horizon && ticks.Count <= room)
        {
            Draw(1, horizon);
        }

        return dueCount = Spans.CountUpTo(ticks.Items, horizon, tick => tick);
    }

    /// <summary>Sends the jobs of the due ticks, but stops soon after <paramref name="room"/>, and says how many it sent.</summary>
    public long Send(long room)
    {
        var due = Due;
        foreach (var target in router.Targets)
        {
            if (target != Route.Exit)
            {
                inboxes[target].BeginRun();
            }
        }

        if (feed.BringsOneJobPerTick && router.Targets is [not Route.Exit and var only])
        {
            MakeJobs(due, inboxes[only].Arrivals.Extend(due.Length), jobClass);
            return due.Length;
        }

        return SendOneByOne(due, room);
    }

    /// <summary>Forgets the due ticks up to this time, and says how many those are.</summary>
    public int CountUpTo(double time)
    {
        var counted = Spans.CountUpTo(Due, time, tick => tick);
        ticks.DropFirst(counted);
        dueCount -= counted;
        return counted;
    }

    [MethodImpl(HotPath.Loop)]
    private static void MakeJobs(ReadOnlySpan<double> times, Span<Arrival> arrivals, int jobClass)
    {
        for (var index = 0; index < times.Length; index++)
        {
            arrivals[index] = new Arrival(times[index], times[index], jobClass);
        }
    }

    private void Draw(int count, double until) =>
        ticks.DropLast(count - clock.Fill(ticks.Extend(count), Math.Min(until, double.MaxValue)));

    private long SendOneByOne(ReadOnlySpan<double> due, long room)
    {
        var entered = 0L;
        for (var index = 0; index < due.Length && entered <= room; index++)
        {
            for (var left = feed.BringsOneJobPerTick ? 1 : feed.JobsAt(clock, due[index]); left > 0 && entered <= room; left--)
            {
                if (router.Pick() is not Route.Exit and var target)
                {
                    inboxes[target].Arrivals.Append() = new Arrival(due[index], due[index], jobClass);
                    entered++;
                }
            }

            if (feed.HasReachedLimit)
            {
                dueCount = index + 1;
                Stop();
                break;
            }
        }

        return entered;
    }
}
