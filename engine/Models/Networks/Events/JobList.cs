using System.Runtime.CompilerServices;

namespace Simulazione.Models.Networks.Events;

/// <summary>A doubly linked list through the jobs themselves, so that one who gives up leaves in constant time.</summary>
internal struct JobList()
{
    private int last = Job.None;

    public int First { get; private set; } = Job.None;

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLast(JobPool jobs, int number) => Link(jobs, number, last, Job.None);

    public void AddFirst(JobPool jobs, int number) => Link(jobs, number, Job.None, First);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(JobPool jobs, int number)
    {
        ref var job = ref jobs[number];
        SetNext(jobs, job.Previous, job.Next);
        SetPrevious(jobs, job.Next, job.Previous);
        Count--;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Link(JobPool jobs, int number, int previous, int next)
    {
        ref var job = ref jobs[number];
        (job.Previous, job.Next) = (previous, next);
        SetNext(jobs, previous, number);
        SetPrevious(jobs, next, number);
        Count++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetNext(JobPool jobs, int of, int to)
    {
        if (of == Job.None)
        {
            First = to;
        }
        else
        {
            jobs[of].Next = to;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetPrevious(JobPool jobs, int of, int to)
    {
        if (of == Job.None)
        {
            last = to;
        }
        else
        {
            jobs[of].Previous = to;
        }
    }
}
