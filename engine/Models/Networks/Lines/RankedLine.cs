using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Live;

namespace Simulazione.Models.Networks.Lines;

/// <summary><c>{lowest: EXPR}</c> or <c>{highest: EXPR}</c>: by that value, and then by arrival.</summary>
internal sealed record RankedBy(Value Rank, bool HighestFirst)
    : Discipline($"{(HighestFirst ? "highest" : "lowest")} {Rank.Formula!.Term.Source}")
{
    public override bool RanksJobs => true;

    public override string Reason => "jobs are served in the order of an expression";

    protected override IEnumerable<Feature> Within => [Rank];

    public override WaitingLine CreateLine(World world, StationNode station) => Rank.IsKnownOnArrival
        ? new FixedRankLine(this, world, station.Description.IsPreemptive)
        : new ChangingRankLine(this, world);
}

/// <summary>For a rank that a job has from its arrival.</summary>
internal sealed class FixedRankLine(RankedBy order, World world, bool preempts) : WaitingLine
{
    // The queue's keys must be finite.
    private const double Largest = 1e300;

    private readonly LiveReader rank = world.Machine!.ReaderOf(order.Rank);
    private readonly RankedJobs waiting = new(world.Jobs);
    private readonly JobValues jobValues = world.Machine!.JobValues;

    public override bool MustSeeEveryJob => preempts;

    public override void Reset() => waiting.Reset();

    public override void Add(ref Job job)
    {
        jobValues.RankOf(job.Number) = Math.Clamp(rank.ReadFor(job.Number) * (order.HighestFirst ? -1 : 1), -Largest, Largest) + 0.0;
        PutBack(ref job);
    }

    public override void PutBack(ref Job job) => waiting.Add(ref job, jobValues.RankOf(job.Number), job.Ticket);

    public override int Peek() => waiting.First;

    public override int Take() => waiting.TakeFirst();

    public override void Remove(int job) => waiting.Remove(job);

    public override (double Key, long Order) RankOf(in Job job) => (jobValues.RankOf(job.Number), job.Ticket);

    public override (double Key, long Order) HoldOnServer(in Job job, double ends) =>
        preempts ? (0 - jobValues.RankOf(job.Number), -job.Ticket) : base.HoldOnServer(job, ends);

    public override bool Outranks(in Job waiting, in Job serving, double now, double ends) =>
        jobValues.RankOf(waiting.Number) < jobValues.RankOf(serving.Number);
}

/// <summary>For a rank that changes while jobs wait. Each choice reads it for every waiting job.</summary>
internal sealed class ChangingRankLine(RankedBy order, World world) : WaitingLine
{
    private readonly LiveReader rank = world.Machine!.ReaderOf(order.Rank);
    private readonly JobPool jobs = world.Jobs;
    private readonly double sign = order.HighestFirst ? -1 : 1;
    private JobList waiting = new();

    public override void Reset() => waiting = new JobList();

    public override void Add(ref Job job) => waiting.AddLast(jobs, ref job);

    public override int Peek()
    {
        var (best, lowest, job) = (Job.None, double.PositiveInfinity, waiting.First);
        for (var left = waiting.Count; left > 0; left--, job = jobs[job].Next)
        {
            if (sign * rank.ReadFor(job) is var key && (key < lowest || best == Job.None))
            {
                (best, lowest) = (job, key);
            }
        }

        return best;
    }

    public override void Remove(int job) => waiting.Remove(jobs, job);

    public override (double Key, long Order) RankOf(in Job job) => (sign * rank.ReadFor(job.Number), job.Ticket);
}
