using System.Runtime.CompilerServices;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Events;

/// <summary>The jobs present, by number. Adding one may move them all, so no reference to a job is kept across <see cref="Add"/>.</summary>
internal sealed class JobPool
{
    private Job[] jobs = new Job[16];
    private int firstFree = Job.None;

    public int Count { get; private set; }

    /// <summary>Every job present has a number below this.</summary>
    public int Extent { get; private set; }

    public bool IsOvergrown => Count > NetworkLimits.JobsPresent;

    public ref Job this[int job] => ref jobs[job];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Job Add(int jobClass, double born, int family)
    {
        ref var job = ref firstFree == Job.None ? ref Extend() : ref jobs[firstFree];
        firstFree = job.Next;
        Count++;
        job.Class = jobClass;
        job.Born = born;
        job.WaitedBefore = 0;
        job.Family = family;
        job.Deadline = WinnerTree.NoSlot;
        job.State = JobState.Moving;
        return ref job;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(ref Job job)
    {
        job.State = JobState.Gone;
        job.Next = firstFree;
        firstFree = job.Number;
        Count--;
    }

    /// <param name="number">It may be <see cref="Job.None"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int number) => HotPath.Prefetch(ref jobs[HotPath.AtLeastZero(number)]);

    public void Reset() => (Count, Extent, firstFree) = (0, 0, Job.None);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ref Job Extend()
    {
        if (Extent == jobs.Length)
        {
            Array.Resize(ref jobs, Extent < NetworkLimits.JobsPresent ? 2 * Extent : Extent + (Extent / 8));
        }

        (jobs[Extent].Number, jobs[Extent].Next) = (Extent, Job.None);
        return ref jobs[Extent++];
    }
}
