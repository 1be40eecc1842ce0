namespace Simulazione;

/// <summary>How to read and run a scenario.</summary>
public sealed class SimulationOptions
{
    /// <summary>Changes to the scenario, each <c>name=value</c> as for <c>--set</c>: <c>doctors=4</c>, <c>run.seed=2</c>.</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>All cores by default. The results do not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The scenario's name in messages and results. The paths of data files are joined to its folder.</summary>
    public string FileName { get; init; } = "scenario.yaml";

    /// <summary>
    /// Opens the data files that the scenario names, as <c>File.OpenRead</c> would. Without it, a scenario can read no file.
    /// </summary>
    public Func<string, Stream>? OpenFile { get; init; }
}
