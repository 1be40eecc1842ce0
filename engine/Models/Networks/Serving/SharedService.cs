using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Measurement;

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
    private readonly VisitTally[] tallies;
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
        tallies = [.. world.Flow.ClassesAt(station.Index).Select(jobClass => world.Ledger.Visits(station.Index, jobClass))];
    }

    public override bool HasIdleServer => byFinish.Count < Pool.Working;

    public override bool CanEverStart(int serversBlockedForEver) => Pool.MostFromNowOn > 0;

    public override void Reset()
    {
        base.Reset();
        byFinish.Reset();
        share = since = virtualTime = lag = 0;
        ends = double.PositiveInfinity;
    }

    public override void Start(int number, ref Job job)
    {
        CatchUp();
        job.Since = lag;
        byFinish.Add(number, WinnerTree.KeyOf(virtualTime + (job.Remaining / speed)), job.Ticket);
        Reshare();
    }

    public override void Vacate(ref Job job)
    {
    }

    public override void ServersChanged()
    {
        CatchUp();
        Reshare();
        base.ServersChanged();
    }

    private void FinishFirst()
    {
        CatchUp();
        var number = byFinish.First;
        ref var job = ref jobs[number];
        byFinish.Remove(number);
        job.Waited += lag - job.Since;
        if (byFinish.Count == 0)
        {
            virtualTime = lag = 0;
        }

        Reshare();
        Station.Complete(number);
    }

    private void CatchUp()
    {
        var elapsed = Calendar.Now - since;
        since = Calendar.Now;
        lag += (1 - share) * elapsed;
        virtualTime = ends <= since ? WinnerTree.ValueOf(byFinish.FirstKey) : virtualTime + (share * elapsed);
    }

    private void Reshare()
    {
        share = byFinish.Count <= Pool.Working ? 1 : Pool.Working / byFinish.Count;
        foreach (var tally in tallies)
        {
            tally.AdvanceTo(since);
            tally.HeldUp = 1 - share;
        }

        var left = byFinish.Count == 0 ? double.PositiveInfinity : WinnerTree.ValueOf(byFinish.FirstKey) - virtualTime;
        Calendar.Set(nextFinish, ends = left > 0 ? since + (left / share) : since);
    }

    private sealed class Finish(Calendar calendar, SharedService service) : Alarm(calendar, EventKind.Completion)
    {
        public override void Fire() => service.FinishFirst();
    }
}
