using Simulazione.Runner.Slurm;

namespace Simulazione.Runner.Running;

/// <summary>What the command line asks of each scenario's run.</summary>
internal sealed record RunRequest(IReadOnlyList<string> Overrides)
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    public bool EventByEvent { get; init; }

    public string? TraceFile { get; init; }

    public string? JobsFile { get; init; }

    public string? RunsFile { get; init; }

    public bool WritesFiles { get; init; }

    /// <summary>A watched run is stopped only when its file changes, so its partial results are not kept or shown.</summary>
    public bool IsWatched { get; init; }

    public SlurmOptions? Cluster { get; init; }
}
