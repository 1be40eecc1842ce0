using System.Diagnostics;
using Simulazione.Experiments.Work;
using Simulazione.Runner.Cli;

namespace Simulazione.Runner.Slurm;

/// <summary>
/// Waits for a job array. Its files say what is done; Slurm is asked only whether anything still runs, and ever more rarely,
/// since squeue(1) warns against calling it in a tight loop.
/// </summary>
internal sealed class ArrayWatch(SlurmClient slurm, CommandContext context, Action<string> showState)
{
    private const int MostSilences = 20;

    private bool hasWarned;

    /// <summary>Returns when all results are in, or when no task is left to bring them.</summary>
    /// <returns>The tasks as Slurm last showed them.</returns>
    public List<TaskState> Wait(JobArray array, string name, string job, Action<int, UnitResult> finished, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var (nextQuery, silences, hasEnded) = (1.0, 0, false);
        List<TaskState> tasks = [];
        while (true)
        {
            cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Clamp(clock.Elapsed.TotalSeconds / 30, 0.1, 10)));
            array.Collect(finished);
            cancellation.ThrowIfCancellationRequested();
            if (hasEnded || array.Unfinished.Count == 0)
            {
                return tasks;
            }

            if (clock.Elapsed.TotalSeconds < nextQuery)
            {
                continue;
            }

            nextQuery = clock.Elapsed.TotalSeconds + Math.Clamp(clock.Elapsed.TotalSeconds / 5, 2, 60);
            if (slurm.Query(name, job) is { } answer)
            {
                (tasks, silences, hasEnded) = (answer, 0, answer.TrueForAll(task => task.HasEnded));
                Tell(job, tasks);
            }
            else if (++silences == MostSilences)
            {
                throw new SlurmException($"Slurm has stopped answering: squeue failed {MostSilences} times in a row.");
            }
        }
    }

    private void Tell(string job, List<TaskState> tasks)
    {
        var waiting = tasks.Count(task => task.State == "PENDING");
        showState($"job {job}: {tasks.Count(task => !task.HasEnded) - waiting} running, {waiting} waiting");
        if (!hasWarned && tasks.Find(task => task.IsStuck) is { } stuck)
        {
            hasWarned = true;
            context.Warn(
                $"Slurm will not start job {job} as things stand ({stuck.Reason}). "
                + "Press Ctrl-C to cancel it, and check --partition, --account and --time-limit.");
        }
    }
}
