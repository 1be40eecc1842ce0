using System.Runtime.CompilerServices;

namespace Simulazione.Models.Networks.Events;

internal enum JobState : byte
{
    Gone,
    Moving,
    Waiting,
    Serving,
    Blocked,

    /// <summary>It has forked, and waits for its siblings to merge.</summary>
    Forked,
}

internal struct Job
{
    public const int None = -1;

    public double Born;
    public double Arrived;

    /// <summary>When it began to wait or to be blocked. Under processor sharing, the station's lag when it began.</summary>
    public double Since;
    public double Waited;

    /// <summary>NaN until it is drawn.</summary>
    public double Work;
    public double Remaining;

    /// <summary>Rises with every admission to any station.</summary>
    public long Ticket;
    public int Class;
    public int Station;

    /// <summary>The links of the list that it is in.</summary>
    public int Previous;
    public int Next;

    /// <summary>Its slot in the ranked queue or the array that it is in.</summary>
    public int Slot;
    public int Server;

    /// <summary>The number of its patience alarm while that runs.</summary>
    public int Patience;

    /// <summary>The fork that made it a sibling.</summary>
    public int Family;
    public int ClassAfterService;
    public JobState State;

    /// <summary>It was counted as delayed, and has not yet begun.</summary>
    public bool AwaitsFirstStart;
}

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
    public int Add(int jobClass, double born, int family)
    {
        var number = firstFree == Job.None ? Extend() : firstFree;
        ref var job = ref jobs[number];
        firstFree = job.Next;
        (job.Class, job.Born, job.Family, job.Patience, job.State) = (jobClass, born, family, Job.None, JobState.Moving);
        Count++;
        return number;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int number)
    {
        ref var job = ref jobs[number];
        (job.State, job.Next) = (JobState.Gone, firstFree);
        firstFree = number;
        Count--;
    }

    public void Prefetch(int number) => HotPath.Prefetch(ref jobs[number]);

    public void Reset() => (Count, Extent, firstFree) = (0, 0, Job.None);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Extend()
    {
        if (Extent == jobs.Length)
        {
            Array.Resize(ref jobs, Extent < NetworkLimits.JobsPresent ? 2 * Extent : Extent + (Extent / 8));
        }

        jobs[Extent].Next = Job.None;
        return Extent++;
    }
}
