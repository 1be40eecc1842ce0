using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Resources;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Events;

/// <summary>The jobs present, by number. Adding one may move them all, so no reference to a job is kept across <see cref="Add"/>.</summary>
internal sealed class JobPool
{
    // From this size on, the pool spans more pages of memory than the processor can keep track of.
    private const int Large = 1 << 14;
    private const int MostSpare = 1 << 16;
    private const int SweptAtOnce = 8;
    private const int FetchedAhead = 32;

    private Job[] jobs = new Job[16];
    private int firstFree = Job.None;
    private int sweptTo;

    public int Count { get; private set; }

    /// <summary>Every job present has a number below this.</summary>
    public int Extent { get; private set; }

    public bool IsOvergrown => Count > NetworkLimits.JobsPresent;

    public ref Job this[int job] => ref jobs[job];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Job Add(int jobClass, double born, int family)
    {
        ref var job = ref firstFree == Job.None ? ref FindPlace() : ref jobs[firstFree];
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
        Count--;
        if (Extent < Large)
        {
            job.Next = firstFree;
            firstFree = job.Number;
        }
    }

    /// <param name="number">It may be <see cref="Job.None"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int number) => HotPath.Prefetch(ref jobs[HotPath.AtLeastZero(number)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchForLeaving(int number) => HotPath.Prefetch(ref jobs[number], Job.BytesReadOnLeaving);

    public void Reset() => (Count, Extent, firstFree, sweptTo) = (0, 0, Job.None, 0);

    // A small pool reuses the place that was freed last, which is still in the cache. That would scatter the jobs of a large one, so it
    // keeps some of its places spare and fills them in order. Jobs that came together then lie together, and mostly leave together.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ref Job FindPlace()
    {
        if (Extent < Large || Extent - Count < Math.Min(Extent / 4, MostSpare))
        {
            return ref Extend();
        }

        var first = Job.None;
        while (first == Job.None)
        {
            var from = sweptTo == Extent ? 0 : sweptTo;
            sweptTo = Math.Min(from + SweptAtOnce, Extent);
            for (var number = sweptTo - 1; number >= from; number--)
            {
                if (jobs[number].State == JobState.Gone)
                {
                    (jobs[number].Next, first) = (first, number);
                }
            }

            for (var number = from + FetchedAhead; number < Math.Min(sweptTo + FetchedAhead, Extent); number++)
            {
                Prefetch(number);
            }
        }

        return ref jobs[first];
    }

    private ref Job Extend()
    {
        if (Extent == jobs.Length)
        {
            Array.Resize(ref jobs, Extent < NetworkLimits.JobsPresent ? 2 * Extent : Extent + (Extent / 8));
        }

        (jobs[Extent].Number, jobs[Extent].Next, jobs[Extent].Holding) = (Extent, Job.None, Holdings.None);
        return ref jobs[Extent++];
    }
}
