using System.Globalization;
using Simulazione.Runner.Cli;

namespace Simulazione.Runner.Slurm;

/// <summary>A task of a job array, as squeue shows it.</summary>
internal sealed record TaskState(string Index, string State, string Reason)
{
    /// <summary>The states that no job leaves, from squeue(1), JOB STATE CODES. Any other, known or not, may still do work.</summary>
    public bool HasEnded =>
        State is "BOOT_FAIL" or "CANCELLED" or "COMPLETED" or "DEADLINE" or "FAILED"
            or "NODE_FAIL" or "OUT_OF_MEMORY" or "PREEMPTED" or "TIMEOUT";

    /// <summary>Whether it waits for a reason that needs somebody to act, from squeue(1), JOB REASON CODES.</summary>
    public bool IsStuck => State == "PENDING" && (Reason.Contains("held", StringComparison.OrdinalIgnoreCase)
        || Reason.Contains("PerJob", StringComparison.Ordinal)
        || Reason is "PartitionTimeLimit" or "PartitionNodeLimit" or "PartitionConfig" or "PartitionDown" or "PartitionInactive"
            or "InvalidAccount" or "InvalidQOS" or "BadConstraints");
}

/// <summary>Every call to Slurm. The jobs of a run share a unique name, so they can be found even if their numbers are lost.</summary>
internal sealed class SlurmClient(SlurmOptions options, RunLog log)
{
    private readonly SlurmTool sbatch = new("sbatch", log);
    private readonly SlurmTool squeue = new("squeue", log);
    private readonly SlurmTool scancel = new("scancel", log);
    private readonly SlurmTool scontrol = new("scontrol", log);

    /// <summary>The most tasks that an array may have, given MaxArraySize and max_array_tasks of slurm.conf(5).</summary>
    public static int ArrayLimit(IEnumerable<string> configuration)
    {
        var limit = int.MaxValue;
        foreach (var line in configuration)
        {
            var words = line.Split([' ', '=', ','], StringSplitOptions.RemoveEmptyEntries);
            var at = Array.FindIndex(words, word => word is "MaxArraySize" or "max_array_tasks");
            if (at >= 0 && at + 1 < words.Length && int.TryParse(words[at + 1], CultureInfo.InvariantCulture, out var size))
            {
                limit = Math.Min(limit, size);
            }
        }

        return limit;
    }

    public int ReadArrayLimit()
    {
        var reply = scontrol.Call("show", "config");
        if (!reply.Succeeded)
        {
            throw new BadInputException(
                $"Slurm is installed, but does not answer: {reply.Error}. Leave out --cluster to run on this machine.");
        }

        return ArrayLimit(reply.Lines) is > 0 and var limit
            ? limit
            : throw new BadInputException(
                "this cluster allows no job arrays (MaxArraySize is 0). Put a plain 'simulazione run' in a batch job.");
    }

    /// <param name="command">The script and its arguments.</param>
    /// <returns>The job's number.</returns>
    public string Submit(string name, string folder, int tasks, IReadOnlyList<string> command)
    {
        (string Option, string? Value)[] choices =
            [("partition", options.Partition), ("account", options.Account), ("time", options.TimeLimit)];
        var reply = sbatch.Call(
        [
            "--parsable",
            "--no-requeue",
            $"--job-name={name}",
            $"--array=0-{tasks - 1}",
            "--ntasks=1",
            $"--cpus-per-task={options.CoresPerTask}",
            $"--chdir={folder}",

            // Slurm would read any % or \ in the folder's own path as a pattern, so the script opens its log itself.
            "--output=/dev/null",
            "--error=/dev/null",
            .. choices.Where(choice => choice.Value is not null).Select(choice => $"--{choice.Option}={choice.Value}"),
            .. command,
        ]);

        // A site's submit filter may print lines of its own before "number;cluster".
        var job = reply.Lines.LastOrDefault()?.Split(';')[0];
        return reply.Succeeded && job is { Length: > 0 } && job.All(char.IsAsciiDigit)
            ? job
            : throw new BadInputException(
                $"Slurm refused the job: {(reply.Error.Length > 0 ? reply.Error : reply.Output)}. "
                + "Check --partition, --account, --time-limit and --array-size.");
    }

    /// <summary>The tasks that Slurm still remembers, which it does for MinJobAge after they end. Null when it does not answer.</summary>
    public List<TaskState>? Query(string name, string job)
    {
        // Asking by number would fail once the job is forgotten, just as it does when the controller is down.
        var reply = squeue.Call("--noheader", "--all", "--array", "--states=all", "--me", $"--name={name}", "--format=%F|%K|%T|%r");
        var rows = reply.Lines.Select(line => line.Split('|')).Where(row => row.Length >= 4 && row[0] == job);
        return reply.Succeeded ? [.. rows.Select(row => new TaskState(row[1], row[2], row[3]))] : null;
    }

    public bool Cancel(string name) => scancel.Call($"--user={Environment.UserName}", $"--name={name}").Succeeded;
}
