using Simulazione.Models.Networks.Events;

namespace Simulazione.Models.Networks.Lines;

internal sealed class LifoLine(JobPool jobs) : WaitingLine
{
    private JobList waiting = new();

    public override void Reset() => waiting = new JobList();

    public override void Add(ref Job job) => waiting.AddFirst(jobs, ref job);

    public override int Peek() => waiting.First;

    public override void Remove(int job) => waiting.Remove(jobs, job);

    public override (double Key, long Order) RankOf(in Job job) => (0, -job.Ticket);

    public override (double Key, long Order) HoldOnServer(in Job job, double ends) => (job.Ticket, 0);

    public override bool Outranks(in Job waiting, in Job serving, double now, double ends) => waiting.Ticket > serving.Ticket;
}
