using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Lines;
using Simulazione.Models.Networks.Routing;
using Simulazione.Models.Networks.Serving;
using Simulazione.Models.Networks.Structure;

namespace Simulazione.Models.Networks.Events;

/// <summary>
/// Takes a job through one visit: admission, waiting line, service and the way out. Each of those is a part of its own, and a part
/// that the station does not use is null. With none, it admits all, keeps them in order of arrival, and counts its idle servers.
/// </summary>
internal sealed partial class StationNode : IStationLoad
{
    private readonly World world;
    private readonly Calendar calendar;
    private readonly JobPool jobs;
    private readonly Traffic traffic;
    private readonly Lane[] lanes;
    private readonly WaitingLine? line;
    private readonly ResourcePool? resources;
    private readonly int[]? released;
    private readonly int[] seized;
    private readonly Outlets onward;
    private readonly Outlets overflow;
    private readonly Outlets abandonTo;
    private readonly int firstLane;
    private readonly bool visitsAreDepartures;
    private readonly bool drawsLate;
    private readonly bool mayBypassLine;
    private readonly bool dispatchesPlainly;
    private JobList firstComers = new();

    public StationNode(World world, int index)
    {
        var station = world.Network.Stations[index];
        (this.world, calendar, jobs, traffic, lanes) = (world, world.Calendar, world.Jobs, world.Traffic, world.Lanes);
        (Index, Description, firstLane) = (index, station, world.LaneNumber(index, 0));
        onward = new Outlets(world, station, station.To, NetworkInputs.To);
        foreach (var jobClass in world.Flow.ClassesAt(index))
        {
            lanes[firstLane + jobClass] = new Lane(world, this, jobClass, onward[jobClass]);
        }

        overflow = new Outlets(world, station, station.Overflow, NetworkInputs.Overflow);
        abandonTo = new Outlets(world, station, station.AbandonTo, NetworkInputs.AbandonTo);
        Admission = station.CanRefuse ? new Admission(world, index, station) : null;
        var discipline = WaitingLine.For(world, this);
        Service = Service.For(world, this, discipline);
        line = discipline is FifoLine ? null : discipline;
        resources = station.Seize.Count > 0 ? world.Resources : null;
        (seized, released) = ([.. station.Seize], station.Release.Count > 0 ? [.. station.Release] : null);

        // Where no job can leave the network, every completed visit counts as a departure.
        visitsAreDepartures = !world.Flow.AnyLeavesServed;
        drawsLate = world.Setup.DrawLate && !discipline.RanksByWork;
        mayBypassLine = resources is null && !discipline.MustSeeEveryJob;
        dispatchesPlainly = mayBypassLine && !station.IsPreemptive;
    }

    public Admission? Admission { get; }

    public Service? Service { get; }

    public Tracer? Trace { get; set; }

    public int Index { get; }

    public Station Description { get; }

    public string Name => Description.Name;

    public int Present { get; private set; }

    public int Waiting { get; private set; }

    public int Occupied => Present + (Admission?.Kept ?? 0);

    public bool HasRoom => Admission?.HasRoom(Present) ?? true;

    public bool CanServeAtOnce =>
        Waiting == 0 && (Service?.HasIdleServer ?? CanStart) && resources?.Suffice(resources.Free, Index) != false;

    public void Reset()
    {
        Present = Waiting = 0;
        Admission?.Reset();
        firstComers = new JobList();
        line?.Reset();
        ResetServers();
    }

    /// <summary>Lines up the jobs present at time 0, all of them before any begins, so that the discipline chooses among them.</summary>
    public void Open()
    {
        for (var group = 0; group < Description.Initial.Count; group++)
        {
            var (jobClass, count) = Description.Initial[group];
            for (var lane = lanes[firstLane + jobClass]; count > 0 && !jobs.IsOvergrown; count--)
            {
                ref var job = ref traffic.Enter(jobClass, Name);
                lane.Tally.Initial++;
                var patience = Draw(ref job, lane);
                Admit(ref job, lane);
                Wait(ref job, lane, patience);
            }
        }

        Dispatch();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(ref Job job, Lane lane)
    {
        lane.Tally.Offered++;
        var patience = Draw(ref job, lane);
        if (Admission is not null && Admission.Refuses(Present))
        {
            Refuse(ref job, lane);
            return;
        }

        Admit(ref job, lane);
        if (CanStart && Waiting == 0 && mayBypassLine)
        {
            Begin(ref job, lane);
            return;
        }

        lane.Tally.Delayed++;
        job.AwaitsFirstStart = true;
        Wait(ref job, lane, patience);
        if (!dispatchesPlainly)
        {
            DispatchByRules();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Abandon(ref Job job, Lane lane)
    {
        job.Deadline = WinnerTree.NoSlot;
        RemoveFromLine(job.Number);
        lane.Tally.Abandon(calendar.Now - job.Arrived);
        lane.Tally.Waiting--;
        Waiting--;
        Present--;
        Trace?.AtStation("abandon", this, job);
        Admission?.LetInBlocked(Present);
        traffic.Send(ref job, abandonTo[job.Class], Fate.Abandoned);
        Dispatch();
    }

    public void CountUnderWay(in Job job)
    {
        var inState = calendar.Now - job.Since;
        var lost = job.State switch { JobState.Waiting => inState, JobState.Serving => Service?.TimeLostBy(job) ?? 0, _ => 0 };
        LaneOf(job).Tally.AddUnderWay(calendar.Now - job.Arrived, job.Waited + lost, job.State == JobState.Blocked ? inState : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lane LaneOf(in Job job) => lanes[firstLane + job.Class];

    // Every job offered draws its work and patience, served or not, so that it keeps its numbers when the design changes.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Draw(ref Job job, Lane lane)
    {
        if (drawsLate)
        {
            return job.Work = job.Remaining = double.NaN;
        }

        job.Work = job.Remaining = lane.Service.Next();
        return lane.Patience?.Next() ?? double.NaN;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Refuse(ref Job job, Lane lane)
    {
        lane.Tally.Refused++;
        world.Setup.OnRareEvent?.Invoke();
        Trace?.AtStation("refuse", this, job);
        Admission!.LetInBlocked(Present);
        traffic.Send(ref job, overflow[job.Class], Fate.Refused);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Admit(ref Job job, Lane lane)
    {
        job.Arrived = calendar.Now;
        job.Waited = 0;
        job.Ticket = world.NextTicket();
        job.Station = Index;
        job.AwaitsFirstStart = false;
        Present++;
        Trace?.AtStation("arrive", this, job);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Wait(ref Job job, Lane lane, double patience)
    {
        CountAsWaiting(ref job, lane);
        AddToLine(ref job);
        if (lane.Patience is not null)
        {
            SetDeadline(ref job, lane, patience);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void SetDeadline(ref Job job, Lane lane, double patience) =>
        calendar.SetDeadline(ref job, lane, double.IsNaN(patience) ? lane.Patience!.Next() : patience);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountAsWaiting(ref Job job, Lane lane)
    {
        job.State = JobState.Waiting;
        job.Since = calendar.Now;
        lane.Tally.Waiting++;
        Waiting++;
    }
}
