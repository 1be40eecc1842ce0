using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;

namespace Simulazione.Models.Networks.Lines;

/// <summary>Highest priority first, and in order of arrival within a priority.</summary>
internal sealed class PriorityLine : WaitingLine
{
    private readonly JobPool jobs;
    private readonly int[] levelOfClass;
    private readonly JobList[] levels;
    private int highest;

    public PriorityLine(JobPool jobs, IReadOnlyList<JobClass> classes)
    {
        this.jobs = jobs;
        var priorities = classes.Select(jobClass => jobClass.Priority).Distinct().Order().ToList();
        levelOfClass = [.. classes.Select(jobClass => priorities.IndexOf(jobClass.Priority))];
        levels = new JobList[priorities.Count];
    }

    public override void Reset()
    {
        Array.Fill(levels, new JobList());
        highest = 0;
    }

    public override void Add(ref Job job) => Raise(job).AddLast(jobs, ref job);

    public override void PutBack(ref Job job) => Raise(job).AddFirst(jobs, ref job);

    public override int Peek()
    {
        while (highest > 0 && levels[highest].Count == 0)
        {
            highest--;
        }

        return levels[highest].First;
    }

    public override void Remove(int job) => levels[levelOfClass[jobs[job].Class]].Remove(jobs, job);

    public override (double Key, long Order) RankOf(in Job job) => (-levelOfClass[job.Class], job.Ticket);

    // The lateness is in the key too, as a fraction that grows like its logarithm, so that equal priorities seldom cost a tie-break.
    public override (double Key, long Order) HoldOnServer(in Job job, double ends) =>
        (levelOfClass[job.Class] - ((double)BitConverter.DoubleToInt64Bits(job.Ticket) / long.MaxValue), -job.Ticket);

    public override bool Outranks(in Job waiting, in Job serving, double now, double ends) =>
        levelOfClass[waiting.Class] > levelOfClass[serving.Class];

    private ref JobList Raise(in Job job)
    {
        var level = levelOfClass[job.Class];
        highest = Math.Max(highest, level);
        return ref levels[level];
    }
}
