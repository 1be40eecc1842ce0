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

    /// <summary>What to do, if it waits for a reason that needs somebody to act.</summary>
    public string? Mend => State == "PENDING" ? PendingReasons.MendFor(Reason) : null;
}

/// <param name="Cluster">Null for the cluster of this machine.</param>
internal sealed record SlurmJob(string Number, string? Cluster)
{
    public override string ToString() => Cluster is null ? Number : $"{Number} on {Cluster}";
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

    /// <summary>The clusters that sbatch chooses among, as a list with commas; null for the cluster of this machine.</summary>
    public static string? ChosenClusters =>
        Environment.GetEnvironmentVariable("SLURM_CLUSTERS") is { Length: > 0 } overriding ? overriding
        : Environment.GetEnvironmentVariable("SBATCH_CLUSTERS") is { Length: > 0 } named ? named
        : null;

    /// <summary>Whether sbatch's complaint is of a limit on how many jobs may be queued, each task of an array being one.</summary>
    public static bool IsSubmitLimit(string complaint) =>
        complaint.Contains("MaxSubmitJob", StringComparison.Ordinal) || complaint.Contains("GrpSubmitJob", StringComparison.Ordinal);

    /// <summary>The lowest limit of the clusters that a job may go to. scontrol takes only one at a time.</summary>
    public int ReadArrayLimit()
    {
        string?[] clusters = ChosenClusters is null or "all" ? [null] : [.. ChosenClusters.Split(',')];
        var replies = Array.ConvertAll(clusters, cluster => scontrol.Call([.. On(cluster), "show", "config"]));
        if (!Array.Exists(replies, reply => reply.Succeeded))
        {
            throw new BadInputException(
                $"Slurm is installed, but does not answer: {replies[0].Error}. Leave out --cluster to run on this machine.");
        }

        return ArrayLimit(replies.SelectMany(reply => reply.Lines)) is > 0 and var limit
            ? limit
            : throw new BadInputException(
                "this cluster allows no job arrays (MaxArraySize is 0). Put a plain 'simulazione run' in a batch job.");
    }

    /// <param name="command">The script and its arguments.</param>
    /// <returns>The job, or why Slurm refused it.</returns>
    public (SlurmJob? Job, string Complaint) Submit(string name, string folder, int tasks, IReadOnlyList<string> command)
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

        // A site's submit filter may print lines of its own around "number;cluster".
        var job = reply.Lines.Select(line => line.Split(';'))
            .LastOrDefault(parts => parts[0].Length > 0 && parts[0].All(char.IsAsciiDigit));
        return (
            reply.Succeeded && job is not null ? new SlurmJob(job[0], job is [_, [_, ..] cluster] ? cluster : null) : null,
            reply.Error.Length > 0 ? reply.Error : reply.Output);
    }

    /// <summary>The tasks that Slurm still remembers, which it does for MinJobAge after they end. Null when it does not answer.</summary>
    public List<TaskState>? Query(string name, SlurmJob job)
    {
        // Asking by number would fail once the job is forgotten, just as it does when the controller is down.
        var reply = squeue.Call(
            [.. On(job.Cluster), "--noheader", "--all", "--array", "--states=all", "--me", $"--name={name}", "--format=%F|%K|%T|%r"]);
        var rows = reply.Lines.Select(line => line.Split('|')).Where(row => row.Length >= 4 && row[0] == job.Number);
        return reply.Succeeded ? [.. rows.Select(row => new TaskState(row[1], row[2], row[3]))] : null;
    }

    /// <param name="clusters">One, or a list with commas; null for the cluster of this machine.</param>
    public bool Cancel(string name, string? clusters) =>
        scancel.Call([.. On(clusters), $"--user={Environment.UserName}", $"--name={name}"]).Succeeded;

    private static string[] On(string? clusters) => clusters is null ? [] : [$"--clusters={clusters}"];
}
