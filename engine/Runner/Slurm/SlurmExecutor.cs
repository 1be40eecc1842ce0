using Simulazione.Experiments.Work;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Files;
using Simulazione.Runner.Journals;
using Simulazione.Runner.Running;

namespace Simulazione.Runner.Slurm;

/// <summary>Runs each round as a Slurm job array over a shared folder, and sends again what does not come back.</summary>
internal sealed class SlurmExecutor : IWorkExecutor, IDisposable
{
    /// <summary>How many arrays in a row may come back with no work done.</summary>
    public const int MostAttempts = 4;

    private const int MostPauses = 3;

    // The same for every run: the program and its folder reach it as arguments, never as text.
    private const string Script = """
        #!/bin/sh
        folder=$1
        shift
        exec "$@" "$folder" "$SLURM_ARRAY_TASK_ID" > "$folder/$SLURM_ARRAY_TASK_ID.log" 2>&1

        """;

    private readonly SlurmClient slurm;
    private readonly ArrayWatch watch;
    private readonly CommandContext context;
    private readonly int coresPerTask;
    private readonly string folder;
    private int mostTasks;
    private int mostAccepted;
    private int arrays;
    private string? clusters;
    private bool mayHaveJobs;

    /// <param name="scratch">A folder that the nodes see too.</param>
    public SlurmExecutor(SlurmOptions options, ScenarioFile file, string scratch, Journal journal, CommandContext context, ProgressBar bar)
    {
        this.context = context;
        slurm = new SlurmClient(options, context.Log);
        watch = new ArrayWatch(slurm, context, bar.Say);
        coresPerTask = options.CoresPerTask;
        mostTasks = Math.Min(options.ArraySize, slurm.ReadArrayLimit());
        if (mostTasks < options.ArraySize && options.ArraySize != SlurmOptions.UsualArraySize)
        {
            context.Note($"This cluster allows {Words.Count(mostTasks, "task")} in an array, so each task takes more of the work.");
        }

        var prefix = $"{CommandLine.ProgramName}-{RunIdentity.Of(file.Scenario).CommandKey}-";
        folder = Path.Combine(scratch, prefix + Guid.NewGuid().ToString("N")[..8]);
        FileFailure.Guard("write to", scratch, () =>
        {
            Array.ForEach(Directory.GetDirectories(scratch, prefix + "*"), orphan => TakeOver(orphan, journal));
            Directory.CreateDirectory(folder);
            ScenarioSnapshot.Write(file, TaskFiles.Snapshot(folder));
            File.WriteAllText(ScriptPath, Script);
        });
    }

    private string JobName => Path.GetFileName(folder);

    private string ScriptPath => Path.Combine(folder, "task.sh");

    public void Execute(IReadOnlyList<WorkUnit> units, Action<int, UnitResult> finished, CancellationToken cancellation)
    {
        List<int> missing = [.. Enumerable.Range(0, units.Count)];
        for (var fruitless = 0; missing.Count > 0;)
        {
            var (array, job) = Submit(units, missing, cancellation);
            context.Log.Debug("Job {Job} has {Tasks} tasks for {Units} work units", job.ToString(), array.Tasks, missing.Count);
            var states = watch.Wait(array, JobName, job, finished, cancellation);
            mayHaveJobs = false;

            // Every array that brings some work shortens the list, so this ends however often tasks run out of time.
            fruitless = array.Missing.Count < missing.Count ? 0 : fruitless + 1;
            missing = array.Missing;
            if (missing.Count > 0)
            {
                ReportFailure(array, job, states, isFinal: fruitless == MostAttempts);
            }

            Remove(array.Folder);
        }
    }

    public void Dispose()
    {
        if (mayHaveJobs && Cancel(JobName, clusters))
        {
            context.Note("Cancelled the Slurm jobs.");
        }

        Remove(folder);
    }

    private static void Remove(string path) => FileFailure.Attempt(() => Directory.Delete(path, recursive: true));

    private static string LastWords(TaskFiles task) =>
        File.Exists(task.Log) && File.ReadLines(task.Log).Where(line => line.Length > 0).TakeLast(3).ToList() is { Count: > 0 } lines
            ? $"It said: {string.Join(' ', lines)}"
            : "It said nothing. Check that the nodes see the program and the results folder under the same paths as this machine.";

    /// <summary>This very program, which is started either by itself or by the dotnet host.</summary>
    private static string[] Self() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, $"{CommandLine.ProgramName}.dll")]
        : [Environment.ProcessPath!];

    /// <summary>Cancels the jobs that this command left when it was killed, and keeps their work.</summary>
    private void TakeOver(string orphan, Journal journal)
    {
        var note = TaskFiles.Clusters(orphan);
        Cancel(Path.GetFileName(orphan), File.Exists(note) && File.ReadAllText(note) is [_, ..] named ? named : null);
        Array.ForEach(Directory.GetFiles(orphan, TaskFiles.ResultsPattern, SearchOption.AllDirectories), journal.Adopt);
        Remove(orphan);
    }

    private (JobArray Array, SlurmJob Job) Submit(IReadOnlyList<WorkUnit> units, List<int> wanted, CancellationToken cancellation)
    {
        for (var pauses = 0; ;)
        {
            cancellation.ThrowIfCancellationRequested();
            var tasks = Math.Min(mostTasks, (wanted.Count + coresPerTask - 1) / coresPerTask);
            var array =
                FileFailure.Guard("write to", folder, () => new JobArray(Path.Combine(folder, $"{++arrays}"), units, wanted, tasks));
            string[] command = [ScriptPath, array.Folder, .. Self(), TaskVerb.Word, "--threads", $"{coresPerTask}"];
            ExpectJobsOn(SlurmClient.ChosenClusters);
            var (job, complaint) = slurm.Submit(JobName, array.Folder, array.Tasks, command);
            if (job is not null)
            {
                mostAccepted = Math.Max(mostAccepted, tasks);
                ExpectJobsOn(job.Cluster);
                return (array, job);
            }

            // Ctrl-C reaches sbatch too, and sbatch can time out, both after the job was accepted.
            cancellation.ThrowIfCancellationRequested();
            var isOverLimit = SlurmClient.IsSubmitLimit(complaint);
            mayHaveJobs = !isOverLimit && !Cancel(JobName, clusters);
            Remove(array.Folder);
            if (isOverLimit && tasks <= mostAccepted && pauses < MostPauses)
            {
                // The tasks of the round before count against the limit until Slurm has seen them end.
                cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Pow(3, pauses++)));
            }
            else if (isOverLimit && tasks > 1)
            {
                mostTasks = tasks > mostAccepted ? Math.Max(tasks / 2, mostAccepted) : tasks / 2;
                context.Note($"Slurm's limit on queued jobs does not allow {tasks} more, so this tries {Words.Count(mostTasks, "task")}.");
            }
            else
            {
                throw new BadInputException($"Slurm refused the job: {complaint}. " + (isOverLimit
                    ? "Give the same command again when some of your other jobs have ended."
                    : "Check --partition, --account, --time-limit and --array-size."));
            }
        }
    }

    private void ExpectJobsOn(string? named)
    {
        (mayHaveJobs, clusters) = (true, named);
        FileFailure.Guard("write to", folder, () => File.WriteAllText(TaskFiles.Clusters(folder), named));
    }

    private void ReportFailure(JobArray array, SlurmJob job, List<TaskState> states, bool isFinal)
    {
        var failed = array.Unfinished;
        var state = states.Find(task => task.Index == failed[0].Index)?.State;
        var example = $"task {failed[0].Index}: {state ?? "no longer known to Slurm"}";
        var what = $"{Words.Count(failed.Count, "task")} of job {job} did not finish ({example})";
        if (isFinal)
        {
            var mend = state == "TIMEOUT" ? "Raise --time-limit: no work unit fits in it." : LastWords(failed[0]);
            throw new SlurmException($"{what}, and that was attempt {MostAttempts} of {MostAttempts} without progress. {mend}");
        }

        context.Warn($"{what}. Sending {Words.Count(array.Missing.Count, "work unit")} again.");
    }

    private bool Cancel(string name, string? on)
    {
        var isCancelled = slurm.Cancel(name, on);
        if (!isCancelled)
        {
            context.Warn($"Slurm did not cancel the jobs. Cancel them with: scancel {(on is null ? "" : $"-M {on} ")}--name={name}");
        }

        return isCancelled;
    }
}
