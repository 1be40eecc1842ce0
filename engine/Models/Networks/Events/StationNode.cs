using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Lines;
using Simulazione.Models.Networks.Routing;
using Simulazione.Models.Networks.Serving;
using Simulazione.Models.Networks.Structure;

namespace Simulazione.Models.Networks.Events;

/// <summary>
/// Takes a job through one visit: admission, waiting line, service and the way out. Each of those is a part of its own, and a part
/// that the station does not use is null.
/// </summary>
internal sealed partial class StationNode : IStationLoad
{
    private readonly World world;
    private readonly Calendar calendar;
    private readonly JobPool jobs;
    private readonly Traffic traffic;
    private readonly Lane[] lanes;
    private readonly Outlet[] outlets;
    private readonly WaitingLine line;
    private readonly Impatience? impatience;
    private readonly ResourcePool? resources;
    private readonly int[] seized;
    private readonly int[]? released;
    private readonly bool joins;
    private readonly bool drawsLate;
    private readonly bool mayBypassLine;
    private readonly bool dispatchesPlainly;

    public StationNode(World world, int index)
    {
        var station = world.Network.Stations[index];
        (this.world, calendar, jobs, traffic) = (world, world.Calendar, world.Jobs, world.Traffic);
        (Index, Name, Description) = (index, station.Name, station);
        lanes = Lane.AllOf(world, index);
        outlets = Lane.OutletsOf(world, station, station.To, NetworkInputs.To);
        Admission = station.CanRefuse ? new Admission(world, index, station) : null;
        impatience = station.Patience is null ? null : new Impatience(world, this);
        line = WaitingLine.For(world, this);
        Service = station.Discipline is ProcessorSharing ? new SharedService(world, this) : new DedicatedService(world, this, line);
        resources = station.Seize.Count > 0 ? world.Resources : null;
        (seized, released) = ([.. station.Seize], station.Release.Count > 0 ? [.. station.Release] : null);
        joins = station.Join is not null;
        drawsLate = world.Setup.DrawLate && !line.RanksByWork;
        mayBypassLine = resources is null && !line.MustSeeEveryJob;
        dispatchesPlainly = mayBypassLine && !Service.Preempts;
    }

    public int Index { get; }

    public string Name { get; }

    public Station Description { get; }

    public Admission? Admission { get; }

    public Service Service { get; }

    public int Present { get; private set; }

    public int Waiting { get; private set; }

    public int Occupied => Present + (Admission?.Kept ?? 0);

    public bool HasRoom => Admission?.HasRoom(Present) ?? true;

    public bool CanServeAtOnce => Waiting == 0 && Service.HasIdleServer && resources?.Suffice(resources.Free, Index) != false;

    public void Reset()
    {
        Present = Waiting = 0;
        Admission?.Reset();
        impatience?.Reset();
        line.Reset();
        Service.Reset();
    }

    /// <summary>Lines up the jobs present at time 0, all of them before any begins, so that the discipline chooses among them.</summary>
    public void Open()
    {
        for (var group = 0; group < Description.Initial.Count; group++)
        {
            var (jobClass, count) = Description.Initial[group];
            for (var lane = lanes[jobClass]; count > 0 && !jobs.IsOvergrown; count--)
            {
                var number = traffic.Enter(jobClass, Name);
                lane.Tally.Initial++;
                var patience = Draw(ref jobs[number], lane);
                Admit(number, ref jobs[number], lane);
                Wait(number, lane, patience);
            }
        }

        Dispatch();
    }

    /// <param name="hasPlace">Whether a place has been kept for it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int number, bool hasPlace)
    {
        if (hasPlace)
        {
            Admission!.Kept--;
        }

        if (joins && jobs[number].Family != Job.None && (number = world.Forks.Merge(number, Index)) == Job.None)
        {
            Admission?.LetInBlocked(Present);
            return;
        }

        ref var job = ref jobs[number];
        var lane = lanes[job.Class];
        lane.Tally.Offered++;
        var patience = Draw(ref job, lane);
        if (Admission is not null && Admission.Refuses(Present))
        {
            Refuse(number, lane);
            return;
        }

        Admit(number, ref job, lane);
        if (Waiting == 0 && mayBypassLine && Service.CanStart)
        {
            Begin(number, ref job, lane);
            return;
        }

        lane.Tally.Delayed++;
        job.AwaitsFirstStart = true;
        Wait(number, lane, patience);
        if (!dispatchesPlainly)
        {
            Dispatch();
        }
    }

    public void Abandon(int number)
    {
        var lane = lanes[jobs[number].Class];
        line.Remove(number);
        lane.Tally.Abandon(calendar.Now - jobs[number].Arrived);
        lane.Tally.Waiting--;
        lane.Tally.Present--;
        Waiting--;
        Present--;
        world.Trace?.AtStation("abandon", this, number);
        Admission?.LetInBlocked(Present);
        traffic.Send(number, lane.AbandonTo, Fate.Abandoned);
        Dispatch();
    }

    /// <summary>Ends a job's service. It keeps its server until it leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Complete(int number)
    {
        ref var job = ref jobs[number];
        var lane = lanes[job.Class];
        if (released is not null)
        {
            world.Resources!.Release(number, released);
        }

        job.ClassAfterService = lane.Becomes?.Pick() ?? job.Class;
        var outlet = outlets[job.ClassAfterService];
        if (outlet.MayBlock)
        {
            LeaveOrBlock(number, outlet.Router.Pick());
        }
        else
        {
            Leave(number, ref job, lane, timeBlocked: 0);
            traffic.Send(number, outlet, Fate.Served);
        }

        Dispatch();
    }

    public void Unblock(int number)
    {
        ref var job = ref jobs[number];
        Leave(number, ref job, lanes[job.Class], calendar.Now - job.Since);
        Dispatch();
    }

    public void CountUnderWay(in Job job)
    {
        var inState = calendar.Now - job.Since;
        var waited = job.Waited + job.State switch { JobState.Waiting => inState, JobState.Serving => Service.TimeLostBy(job), _ => 0 };
        lanes[job.Class].Tally.AddUnderWay(calendar.Now - job.Arrived, waited, job.State == JobState.Blocked ? inState : 0);
    }

    // Every job offered draws its work and patience, served or not, so that it keeps its numbers when the design changes.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Draw(ref Job job, Lane lane)
    {
        job.Work = job.Remaining = drawsLate ? double.NaN : lane.Service.Next();
        return lane.Patience is null || drawsLate ? double.NaN : lane.Patience.Next();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Refuse(int number, Lane lane)
    {
        lane.Tally.Refused++;
        world.Setup.OnRareEvent?.Invoke();
        world.Trace?.AtStation("refuse", this, number);
        Admission!.LetInBlocked(Present);
        traffic.Send(number, lane.Overflow, Fate.Refused);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Admit(int number, ref Job job, Lane lane)
    {
        (job.Arrived, job.Waited, job.Ticket, job.Station, job.AwaitsFirstStart) = (calendar.Now, 0, world.NextTicket(), Index, false);
        lane.Tally.Present++;
        Present++;
        world.Trace?.AtStation("arrive", this, number);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Wait(int number, Lane lane, double patience)
    {
        CountAsWaiting(ref jobs[number], lane);
        AddToLine(number);
        if (lane.Patience is not null)
        {
            impatience!.Start(number, double.IsNaN(patience) ? lane.Patience.Next() : patience);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountAsWaiting(ref Job job, Lane lane)
    {
        (job.State, job.Since) = (JobState.Waiting, calendar.Now);
        lane.Tally.Waiting++;
        Waiting++;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void LeaveOrBlock(int number, int target)
    {
        ref var job = ref jobs[number];
        var door = target == Route.Exit ? null : world.Stations[target].Admission;
        var needsPlace = door is { BlocksWhenFull: true };

        // A job that comes back to this station takes the place that it leaves.
        if (needsPlace && target != Index && !world.Stations[target].HasRoom)
        {
            (job.State, job.Since) = (JobState.Blocked, calendar.Now);
            door!.Block(number);
            world.Trace?.AtStation("block", this, number);
            return;
        }

        if (needsPlace)
        {
            door!.Kept++;
        }

        Leave(number, ref job, lanes[job.Class], timeBlocked: 0);
        traffic.SendTo(number, target, needsPlace);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Leave(int number, ref Job job, Lane lane, double timeBlocked)
    {
        lane.Tally.Present--;
        lane.Tally.Complete(calendar.Now - job.Arrived, job.Waited, timeBlocked);
        Present--;
        Vacate(ref job);
        world.Trace?.AtStation("leave", this, number);
        Admission?.LetInBlocked(Present);
        if (job.ClassAfterService != job.Class)
        {
            traffic.ChangeClass(ref job, job.ClassAfterService);
        }

        if (traffic.VisitsAreDepartures)
        {
            traffic.CountDeparture();
        }
    }
}
