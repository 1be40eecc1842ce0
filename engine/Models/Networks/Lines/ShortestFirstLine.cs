using Simulazione.Models.Networks.Events;

namespace Simulazione.Models.Networks.Lines;

/// <summary>Least remaining work first: SJF, and with preemption SRPT.</summary>
internal sealed class ShortestFirstLine(JobPool jobs, StationNode station) : WaitingLine
{
    private readonly RankedJobs waiting = new(jobs);

    // Where there is preemption, every server has this speed of its own.
    private readonly double speed = station.Description.Speeds?[0] ?? 1;

    public override bool RanksByWork => true;

    public override void Reset() => waiting.Reset();

    public override void Add(ref Job job) => waiting.Add(ref job, job.Remaining + 0.0, job.Ticket);

    public override int Peek() => waiting.First;

    public override int Take() => waiting.TakeFirst();

    public override void Remove(int job) => waiting.Remove(job);

    public override (double Key, long Order) RankOf(in Job job) => (job.Remaining, job.Ticket);

    public override (double Key, long Order) HoldOnServer(in Job job, double ends) => (-Math.Min(ends, double.MaxValue), -job.Ticket);

    // The margin keeps rounding from making two equal jobs push each other out for ever.
    public override bool Outranks(in Job waiting, in Job serving, double now, double ends) =>
        now + (waiting.Remaining / (speed * station.Speed)) < ends * (1 - 1e-14);
}
