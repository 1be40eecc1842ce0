using Simulazione.Runner.Slurm;

namespace Simulazione.Runner.Running;

/// <summary>What the command line asks of each scenario's run.</summary>
internal sealed record RunRequest(IReadOnlyList<string> Overrides)
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    public bool EventByEvent { get; init; }

    public string? TraceFile { get; init; }

    public bool WritesFiles { get; init; }

    /// <summary>A watched run that is cut short has been overtaken by a newer file, and is not worth keeping or showing.</summary>
    public bool IsWatched { get; init; }

    public SlurmOptions? Cluster { get; init; }
}
