using System.Runtime.CompilerServices;

namespace Simulazione.Models.Networks.Events;

/// <summary>
/// A doubly linked list through the jobs themselves, so that one who gives up leaves in constant time. The first job's link back is not
/// kept up, so that taking a job touches no other.
/// </summary>
internal struct JobList()
{
    private int last = Job.None;

    public int First { get; private set; } = Job.None;

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLast(JobPool jobs, ref Job job)
    {
        job.Previous = last;
        job.Next = Job.None;
        if (Count++ == 0)
        {
            First = job.Number;
        }
        else
        {
            jobs[last].Next = job.Number;
        }

        last = job.Number;
    }

    public void AddFirst(JobPool jobs, ref Job job)
    {
        job.Next = First;
        if (Count++ == 0)
        {
            last = job.Number;
        }
        else
        {
            jobs[First].Previous = job.Number;
        }

        First = job.Number;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Job TakeFirst(JobPool jobs)
    {
        ref var job = ref jobs[First];
        First = job.Next;
        Count--;
        return ref job;
    }

    public void Remove(JobPool jobs, int number)
    {
        ref var job = ref jobs[number];
        Count--;
        if (number == First)
        {
            First = job.Next;
            return;
        }

        jobs[job.Previous].Next = job.Next;
        if (number == last)
        {
            last = job.Previous;
        }
        else
        {
            jobs[job.Next].Previous = job.Previous;
        }
    }
}
