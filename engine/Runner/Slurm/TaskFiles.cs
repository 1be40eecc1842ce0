namespace Simulazione.Runner.Slurm;

/// <summary>The files through which one task of a job array gets its work and hands it back.</summary>
internal sealed record TaskFiles(string ArrayFolder, string Index)
{
    public const string ResultsPattern = "*.results";

    public string Units => Path.Combine(ArrayFolder, $"{Index}.units");

    /// <summary>A journal, so a task that is stopped half-way keeps what it did.</summary>
    public string Results => Path.Combine(ArrayFolder, $"{Index}.results");

    public string Log => Path.Combine(ArrayFolder, $"{Index}.log");

    /// <summary>Shared by all arrays of a run.</summary>
    public static string Snapshot(string runFolder) => Path.Combine(runFolder, "scenario");

    /// <summary>Names the clusters of the run's jobs, or is empty for this one, so that they can be cancelled after a kill.</summary>
    public static string Clusters(string runFolder) => Path.Combine(runFolder, "clusters");
}
