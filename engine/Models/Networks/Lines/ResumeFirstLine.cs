using Simulazione.Models.Networks.Events;

namespace Simulazione.Models.Networks.Lines;

/// <summary>
/// Without preemption, a job that has begun is not overtaken: after a failure or a shift's end it resumes before all others.
/// </summary>
internal sealed class ResumeFirstLine(JobPool jobs, WaitingLine others) : WaitingLine
{
    private JobList interrupted = new();

    public override bool MustSeeEveryJob => others.MustSeeEveryJob;

    public override bool RanksByWork => others.RanksByWork;

    public override void Reset()
    {
        interrupted = new JobList();
        others.Reset();
    }

    public override void Add(ref Job job) => others.Add(ref job);

    public override void PutBack(ref Job job) => interrupted.AddFirst(jobs, ref job);

    public override int Peek() => interrupted.Count > 0 ? interrupted.First : others.Peek();

    public override int Take() => interrupted.Count > 0 ? interrupted.TakeFirst(jobs).Number : others.Take();

    public override void Remove(int job)
    {
        // Only a job that is pushed out can leave after it has begun, and few are interrupted at one time.
        var aside = interrupted.First;
        for (var left = jobs[job].Start > StartState.Delayed ? interrupted.Count : 0; left > 0; left--, aside = jobs[aside].Next)
        {
            if (aside == job)
            {
                interrupted.Remove(jobs, job);
                return;
            }
        }

        others.Remove(job);
    }

    public override (double Key, long Order) RankOf(in Job job) =>
        interrupted.Count > 0 ? (double.NegativeInfinity, job.Ticket) : others.RankOf(job);

    public override (double Key, long Order) HoldOnServer(in Job job, double ends) => others.HoldOnServer(job, ends);

    public override void NoteEffort(double now, double change) => others.NoteEffort(now, change);
}
