using Simulazione.Experiments.Recording;

namespace Simulazione.Experiments;

/// <summary>How to carry out a run. Only the kernel can change the results, and only by rounding.</summary>
internal sealed record RunOptions
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Always use the general event kernel.</summary>
    public bool EventByEvent { get; init; }

    /// <summary>Null for a <see cref="LocalExecutor"/>.</summary>
    public IWorkExecutor? Executor { get; init; }

    /// <summary>Takes the small rounds of a search, for which a cluster's queue would be slower than this machine.</summary>
    public IWorkExecutor? QuickExecutor { get; init; }

    /// <summary>Called as each unit finishes, by one thread at a time.</summary>
    public Action<RunProgress>? Progress { get; init; }

    /// <summary>Gets the first replication of the first point, which is run once more on the calling thread.</summary>
    public ITraceSink? Trace { get; init; }

    /// <summary>Gets the visits and the values of every replication behind the estimates, which are run once more for it.</summary>
    public IRecorder? Recorder { get; init; }

    /// <summary>Ends the run early with the estimates so far, marked as partial.</summary>
    public CancellationToken Cancellation { get; init; }
}

/// <summary>How far a run is. A run to a precision does not know how many rounds it will take.</summary>
/// <param name="Round">From 1.</param>
/// <param name="UnitsDone">In this round.</param>
/// <param name="Events">In all rounds.</param>
internal readonly record struct RunProgress(int Round, int UnitsDone, int Units, int PointsDone, int Points, long Events)
{
    /// <summary>Set while a search runs, whose rounds are too many and too short to show.</summary>
    public SearchProgress? Search { get; init; }
}

/// <param name="BudgetUsed">A share. A search ends before its budget does if it has found what it can.</param>
/// <param name="Best">A few words on the best design so far.</param>
internal sealed record SearchProgress(int Designs, double BudgetUsed, string Best);
