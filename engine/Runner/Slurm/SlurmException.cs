namespace Simulazione.Runner.Slurm;

/// <summary>The cluster did not get the work done, through no fault of the scenario.</summary>
internal sealed class SlurmException(string message) : Exception(message);
