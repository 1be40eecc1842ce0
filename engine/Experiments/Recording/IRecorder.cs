namespace Simulazione.Experiments.Recording;

/// <summary>Takes the single visits and replications behind the estimates.</summary>
internal interface IRecorder
{
    bool TakesVisits { get; }

    bool TakesRuns { get; }

    /// <summary>Called once, before anything is simulated, with the names that any point has.</summary>
    void Begin(IReadOnlyList<string> metrics, IReadOnlyList<string> attributes);

    /// <summary>A buffer for one thread's rows of one point. Safe on any thread.</summary>
    /// <param name="warmup">The unmeasured start of each of its replications.</param>
    IRowBuffer NewBuffer(string point, double warmup);
}

/// <summary>Replications are numbered from 1.</summary>
internal interface IRowBuffer
{
    bool IsFull { get; }

    void AddVisit(long replication, in JobVisit visit);

    /// <param name="values">One for each of the metrics, and NaN where there is none.</param>
    void AddRun(long replication, ReadOnlySpan<double> values);

    /// <summary>Writes the rows out. Buffers are flushed one at a time, in the order of their replications.</summary>
    void Flush();
}
