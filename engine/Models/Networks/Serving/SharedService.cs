using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Measurement;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Serving;

/// <summary>
/// Processor sharing: with n jobs and c servers, each job has min(1, c/n) of a server. All jobs gain work at one pace, so one virtual
/// clock measures it and only the earliest finish is scheduled.
/// </summary>
internal sealed class SharedService : Service
{
    private readonly JobPool jobs;
    private readonly RankedJobs byFinish;
    private readonly Finish nextFinish;
    private readonly double speed;
    private readonly int[] sharing;

    // By class, and empty unless some level is observed.
    private readonly VisitTally?[] watched;
    private double pace;
    private double share;
    private double since;
    private double ends;

    // The serving time that a job present all along would have had, and the time that it would have lost to the others.
    private double virtualTime;
    private double lag;

    public SharedService(World world, StationNode station)
        : base(world, station)
    {
        jobs = world.Jobs;
        byFinish = new RankedJobs(jobs);
        nextFinish = new Finish(Calendar, this);
        speed = station.Description.Speeds?[0] ?? 1;
        sharing = new int[world.Network.Classes.Count];
        watched = new VisitTally?[world.Ledger.Levels is null ? 0 : sharing.Length];
        foreach (var jobClass in watched.Length == 0 ? [] : world.Flow.ClassesAt(station.Index))
        {
            watched[jobClass] = world.Ledger.Visits(station.Index, jobClass);
        }
    }

    public override bool HasIdleServer => byFinish.Count < Pool.Working;

    public override double FreeServers => Pool.Working - byFinish.Count;

    public override double? WorkRate => share * byFinish.Count * speed * pace;

    public override bool CanEverStart(int serversBlockedForEver) => Pool.MostFromNowOn > 0;

    public override void Reset()
    {
        base.Reset();
        byFinish.Reset();
        Array.Clear(sharing);
        share = since = virtualTime = lag = 0;
        (ends, pace) = (double.PositiveInfinity, Station.Speed);
    }

    public override void Start(ref Job job)
    {
        CatchUp();
        job.Since = lag;
        sharing[job.Class]++;
        byFinish.Add(ref job, virtualTime + (job.Remaining / speed), job.Ticket);
        Reshare();
    }

    public override double TimeLostBy(in Job job) => lag + ((1 - share) * (Calendar.Now - since)) - job.Since;

    public override void SpeedChanged()
    {
        CatchUp();
        pace = Station.Speed;
        Reshare();
    }

    public override void PoolChanged()
    {
        CatchUp();
        Reshare();
        base.PoolChanged();
    }

    public override bool EndsNow(int job) => byFinish.First == job && ends <= Calendar.Now;

    public override void Interrupt(int job, Interruption loss)
    {
        CatchUp();
        jobs[job].Remaining = Math.Max(0, byFinish.KeyOf(job) - virtualTime) * speed;
        byFinish.Remove(job);
        StopSharing(ref jobs[job]);
        Station.Requeue(World, ref jobs[job], loss, keepsTurn: true);
    }

    private void FinishFirst()
    {
        CatchUp();
        ref var job = ref jobs[byFinish.TakeFirst()];
        StopSharing(ref job);
        Station.Complete(World, ref job);
    }

    private void StopSharing(ref Job job)
    {
        job.Waited += lag - job.Since;
        sharing[job.Class]--;
        if (byFinish.Count == 0)
        {
            virtualTime = lag = 0;
        }

        Reshare();
    }

    private void CatchUp()
    {
        var elapsed = Calendar.Now - since;
        since = Calendar.Now;
        lag += (1 - share) * elapsed;
        virtualTime = ends <= since ? byFinish.FirstKey : virtualTime + (share * pace * elapsed);
    }

    private void Reshare()
    {
        // With neither servers nor jobs the quotient is no number, and the share is 1.
        share = double.MinNumber(Pool.Working / byFinish.Count, 1);
        for (var jobClass = 0; jobClass < watched.Length; jobClass++)
        {
            watched[jobClass]?.HeldUp = sharing[jobClass] * (1 - share);
        }

        var left = byFinish.FirstKey - virtualTime;
        ends = Calendar.Set(nextFinish, left > 0 ? since + (left / (share * pace)) : since);
    }

    private sealed class Finish(EventCalendar calendar, SharedService service) : EventNotice(calendar, EventRank.Completion)
    {
        public override void Fire() => service.FinishFirst();
    }
}
