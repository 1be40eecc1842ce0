using Simulazione.Models.Networks.Events;

namespace Simulazione.Models.Networks.Lines;

/// <summary>Least remaining work first: SJF, and with preemption SRPT.</summary>
/// <param name="speed">Of every server, where there is preemption.</param>
internal sealed class ShortestFirstLine(JobPool jobs, double speed) : WaitingLine
{
    private readonly RankedJobs waiting = new(jobs);

    public override bool RanksByWork => true;

    public override void Reset() => waiting.Reset();

    public override void Add(ref Job job) => waiting.Add(ref job, job.Remaining + 0.0, job.Ticket);

    public override int Peek() => waiting.First;

    public override int Take() => waiting.TakeFirst();

    public override void Remove(int job) => waiting.Remove(job);

    public override (double Key, long Order) HoldOnServer(in Job job, double ends) => (-Math.Min(ends, double.MaxValue), -job.Ticket);

    // The margin keeps rounding from making two equal jobs push each other out for ever.
    public override bool Outranks(in Job waiting, in Job serving, double now, double ends) =>
        now + (waiting.Remaining / speed) < ends * (1 - 1e-14);
}
