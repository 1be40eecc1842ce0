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
/// <remarks>
/// It is handed the world and does not keep it. The caller has it at hand, whereas through the station every shared part would lie at
/// the end of a longer chain of loads.
/// </remarks>
internal sealed partial class StationNode : IStationLoad
{
    private readonly Lane? onlyLane;
    private readonly WaitingLine? line;

    // The admission, if jobs can be blocked at it. A departure that asked every admission would mispredict which stations have one.
    private readonly Admission? blockingDoor;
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
        (Index, Description, firstLane) = (index, station, world.LaneNumber(index, 0));
        onward = new Outlets(world, station, station.To, NetworkInputs.To);
        foreach (var jobClass in world.Flow.ClassesAt(index))
        {
            world.Lanes[firstLane + jobClass] = new Lane(world, this, jobClass, onward[jobClass]);
        }

        onlyLane = world.Flow.ClassesAt(index) is [var only] ? world.Lanes[firstLane + only] : null;
        overflow = new Outlets(world, station, station.Overflow, NetworkInputs.Overflow);
        abandonTo = new Outlets(world, station, station.AbandonTo, NetworkInputs.AbandonTo);
        Admission = station.CanRefuse ? new Admission(world, index, station) : null;
        blockingDoor = station.Blocks ? Admission : null;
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

    public void Reset(World world)
    {
        Present = Waiting = 0;
        Admission?.Reset();
        firstComers = new JobList();
        line?.Reset();
        ResetServers(world);
    }

    /// <summary>Lines up the jobs present at time 0, all of them before any begins, so that the discipline chooses among them.</summary>
    public void Open(World world)
    {
        for (var group = 0; group < Description.Initial.Count; group++)
        {
            var (jobClass, count) = Description.Initial[group];
            for (var lane = world.Lanes[firstLane + jobClass]; count > 0 && !world.Jobs.IsOvergrown; count--)
            {
                ref var job = ref world.Traffic.Enter(jobClass, Name);
                lane.Tally.Initial++;
                var patience = Draw(ref job, lane);
                Admit(world, ref job, lane);
                Wait(world, ref job, lane, patience);
            }
        }

        Dispatch(world);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(World world, ref Job job, Lane lane)
    {
        lane.Tally.Offered++;
        var patience = Draw(ref job, lane);
        if (Admission is not null && Admission.Refuses(Present))
        {
            Refuse(world, ref job, lane);
            return;
        }

        Admit(world, ref job, lane);
        if (CanStart && Waiting == 0 && mayBypassLine)
        {
            Begin(world, ref job, lane);
            return;
        }

        lane.Tally.Delayed++;
        job.AwaitsFirstStart = true;
        Wait(world, ref job, lane, patience);
        if (!dispatchesPlainly)
        {
            DispatchByRules(world);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Abandon(World world, ref Job job, Lane lane)
    {
        job.Deadline = WinnerTree.NoSlot;
        RemoveFromLine(world, job.Number);
        lane.Tally.Abandon(world.Calendar.Now - job.Arrived);
        lane.Tally.Waiting--;
        Waiting--;
        Present--;
        Trace?.AtStation("abandon", this, job);
        blockingDoor?.LetInBlocked(Present);
        world.Traffic.Send(ref job, abandonTo[job.Class], Fate.Abandoned);
        Dispatch(world);
    }

    public void CountUnderWay(World world, in Job job)
    {
        var inState = world.Calendar.Now - job.Since;
        var lost = job.State switch { JobState.Waiting => inState, JobState.Serving => Service?.TimeLostBy(job) ?? 0, _ => 0 };
        var blocked = job.State == JobState.Blocked ? inState : 0;
        LaneOf(world, job).Tally.AddUnderWay(world.Calendar.Now - job.Arrived, job.Waited + lost, blocked);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lane LaneOf(World world, in Job job) => onlyLane ?? world.Lanes[firstLane + job.Class];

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
    private void Refuse(World world, ref Job job, Lane lane)
    {
        lane.Tally.Refused++;
        world.Setup.OnRareEvent?.Invoke();
        Trace?.AtStation("refuse", this, job);
        Admission!.LetInBlocked(Present);
        world.Traffic.Send(ref job, overflow[job.Class], Fate.Refused);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Admit(World world, ref Job job, Lane lane)
    {
        job.Arrived = world.Calendar.Now;
        job.Waited = 0;
        job.Ticket = world.NextTicket();
        job.Station = Index;
        job.AwaitsFirstStart = false;
        Present++;
        Trace?.AtStation("arrive", this, job);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Wait(World world, ref Job job, Lane lane, double patience)
    {
        CountAsWaiting(world, ref job, lane);
        AddToLine(world, ref job);
        if (lane.Patience is not null)
        {
            SetDeadline(world, ref job, lane, patience);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void SetDeadline(World world, ref Job job, Lane lane, double patience) =>
        world.Calendar.SetDeadline(ref job, lane, double.IsNaN(patience) ? lane.Patience!.Next() : patience);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountAsWaiting(World world, ref Job job, Lane lane)
    {
        job.State = JobState.Waiting;
        job.Since = world.Calendar.Now;
        lane.Tally.Waiting++;
        Waiting++;
    }
}
