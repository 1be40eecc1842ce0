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

    // NFS may show a file's old length for a minute after another machine wrote to it.
    private static readonly TimeSpan LongestLag = TimeSpan.FromSeconds(75);
    private static readonly TimeSpan ShortLag = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongWait = TimeSpan.FromMinutes(10);

    private readonly HashSet<string> toldReasons = [];
    private bool hasWaitedInVain;

    /// <summary>Returns when all results are in, or when no task is left to bring them.</summary>
    /// <returns>The tasks as Slurm last showed them.</returns>
    public List<TaskState> Wait(JobArray array, string name, SlurmJob job, Action<int, UnitResult> finished, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var (nextQuery, silences) = (1.0, 0);
        TimeSpan? endedAt = null;
        List<TaskState> tasks = [];
        while (true)
        {
            cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Clamp(clock.Elapsed.TotalSeconds / 30, 0.1, 10)));
            array.Collect(finished);
            cancellation.ThrowIfCancellationRequested();
            if (array.Unfinished.Count == 0 || (endedAt is { } end && clock.Elapsed - end >= Grace(array, tasks)))
            {
                hasWaitedInVain |= Grace(array, tasks) == LongestLag;
                return tasks;
            }

            if (endedAt is not null || clock.Elapsed.TotalSeconds < nextQuery)
            {
                continue;
            }

            nextQuery = clock.Elapsed.TotalSeconds + Math.Clamp(clock.Elapsed.TotalSeconds / 5, 2, 60);
            if (slurm.Query(name, job) is { } answer)
            {
                (tasks, silences, endedAt) = (answer, 0, answer.TrueForAll(task => task.HasEnded) ? clock.Elapsed : null);
                Tell(job, tasks, clock.Elapsed);
            }
            else if (++silences == MostSilences)
            {
                throw new SlurmException($"Slurm has stopped answering: squeue failed {MostSilences} times in a row.");
            }
        }
    }

    /// <summary>
    /// How long to wait for results after the tasks have ended. One that completed has written all of its own. If Slurm shows none, it has
    /// most likely forgotten them long since.
    /// </summary>
    private TimeSpan Grace(JobArray array, List<TaskState> tasks)
    {
        var completed = tasks.Where(task => task.State == "COMPLETED").Select(task => task.Index).ToHashSet();
        return array.Unfinished.Exists(files => completed.Contains(files.Index)) ? (hasWaitedInVain ? ShortLag : LongestLag)
            : tasks.Count == 0 ? ShortLag
            : TimeSpan.Zero;
    }

    private void Tell(SlurmJob job, List<TaskState> tasks, TimeSpan age)
    {
        var waiting = tasks.FindAll(task => task.State == "PENDING");
        var running = tasks.Count(task => !task.HasEnded) - waiting.Count;
        showState($"job {job}: {running} running, {waiting.Count} waiting{(waiting is [var next, ..] ? $" ({next.Reason})" : "")}");
        if (waiting.Find(task => task.Mend is not null) is { } stuck && toldReasons.Add(stuck.Reason))
        {
            context.Warn($"Slurm will not start job {job} as things stand ({stuck.Reason}). Press Ctrl-C to cancel it; {stuck.Mend}.");
        }
        else if (age > LongWait && running == 0 && waiting is [var first, ..] && toldReasons.Add(first.Reason))
        {
            context.Note($"Job {job} is still waiting, and Slurm gives the reason {first.Reason}.");
        }
    }
}
