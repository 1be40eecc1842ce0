using Simulazione.Experiments.Simulation;
using Simulazione.Experiments.Work;

namespace Simulazione.Experiments.Control;

/// <summary>One point's units for one round, and the tally that they go into.</summary>
internal sealed record Job(IReadOnlyList<WorkUnit> Units, Tally Tally);

/// <summary>Has rounds executed, and folds each job's results in the order of its units, whatever order they finish in.</summary>
internal sealed class Rounds(IWorkExecutor executor, RunOptions options, int points)
{
    private readonly Lock progressGate = new();
    private int round;
    private long events;

    public int PointsDone { get; set; }

    public void Run(IReadOnlyList<Job> jobs)
    {
        (Job Job, int[] Folded, int Place)[] owners = [.. jobs.SelectMany(job =>
        {
            var folded = new int[1];
            return job.Units.Select((_, place) => (job, folded, place));
        })];
        var (waiting, done) = (new UnitResult?[owners.Length], 0);
        round++;
        executor.Execute([.. jobs.SelectMany(job => job.Units)], Finished, options.Cancellation);

        void Finished(int index, UnitResult result)
        {
            var (job, folded, place) = owners[index];
            long added;
            lock (job)
            {
                waiting[index] = result;
                var (first, before) = (index - place, job.Tally.Events);
                for (; folded[0] < job.Units.Count && waiting[first + folded[0]] is { } next; folded[0]++)
                {
                    job.Tally.AddFrom(next.Bytes);
                    waiting[first + folded[0]] = null;
                }

                added = job.Tally.Events - before;
            }

            lock (progressGate)
            {
                (done, events) = (done + 1, events + added);
                options.Progress?.Invoke(new RunProgress(round, done, owners.Length, PointsDone, points, events));
            }
        }
    }
}
