using System.ComponentModel;
using System.Diagnostics;
using Simulazione.Runner.Cli;

namespace Simulazione.Runner.Slurm;

/// <summary>One of Slurm's programs. It is started directly, with a list of arguments: no shell ever reads them.</summary>
internal sealed class SlurmTool
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly string path;
    private readonly RunLog log;

    /// <summary>Looks on the PATH alone. Left to itself, .NET would try the current folder first.</summary>
    public SlurmTool(string name, RunLog log)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        this.log = log;
        path = folders.Select(folder => Path.GetFullPath(Path.Combine(folder, name))).FirstOrDefault(File.Exists)
            ?? throw new BadInputException(
                $"Slurm is not available here: '{name}' is not on the PATH. Run this on the cluster's login node "
                + "(some need 'module load slurm' first), or leave out --cluster to run on this machine.");
    }

    public Reply Call(params IReadOnlyList<string> arguments)
    {
        log.Debug("Calling {Program} with {Arguments}", path, string.Join(' ', arguments));
        var start = new ProcessStartInfo(path, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var variable in start.Environment.Keys.Where(WouldMislead).ToList())
        {
            start.Environment.Remove(variable);
        }

        try
        {
            using var process = Process.Start(start)!;
            process.StandardInput.Close();
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            if (!process.WaitForExit(Patience))
            {
                process.Kill();
                return new Reply(false, "", $"{Path.GetFileName(path)} gave no answer");
            }

            return new Reply(process.ExitCode == 0, output.Result, error.Result.Trim().TrimEnd('.'));
        }
        catch (Win32Exception failure)
        {
            return new Reply(false, "", failure.Message);
        }
    }

    // These variables could hide our jobs or make a call block, so they are removed. Other SBATCH_ variables are passed on.
    // Only sbatch chooses a cluster: the other programs are told which.
    private bool WouldMislead(string variable) =>
        variable is "SBATCH_WAIT" || variable.StartsWith("SQUEUE_", StringComparison.Ordinal)
            || variable.StartsWith("SCANCEL_", StringComparison.Ordinal)
            || (variable is "SLURM_CLUSTERS" && Path.GetFileName(path) != "sbatch");

    internal sealed record Reply(bool Succeeded, string Output, string Error)
    {
        public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
    }
}
