namespace Simulazione.Runner.Slurm;

/// <summary>What to ask of Slurm. Null leaves it to the cluster's default.</summary>
/// <param name="TimeLimit">For each task, in one of sbatch's forms.</param>
/// <param name="ArraySize">The most tasks in one job array.</param>
internal sealed record SlurmOptions(string? Partition, string? Account, string? TimeLimit, int ArraySize, int CoresPerTask)
{
    /// <summary>Within the limit on queued jobs that most sites set for a user.</summary>
    public const int UsualArraySize = 100;

    /// <summary>The most that MaxArraySize can be set to.</summary>
    public const int LargestArraySize = 4_000_001;
}
