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
        Slot[] slots = [.. jobs.Select(job => new OrderedFold(job)).SelectMany(fold => fold.Slots)];
        var done = 0;
        round++;
        executor.Execute([.. jobs.SelectMany(job => job.Units)], Finished, options.Cancellation);

        void Finished(int index, UnitResult result)
        {
            var added = slots[index].Fold.Add(slots[index].Place, result);
            lock (progressGate)
            {
                (done, events) = (done + 1, events + added);
                options.Progress?.Invoke(new RunProgress(round, done, slots.Length, PointsDone, points, events));
            }
        }
    }

    private sealed record Slot(OrderedFold Fold, int Place);

    /// <summary>Holds a job's results back until those of all its earlier units are in.</summary>
    private sealed class OrderedFold(Job job)
    {
        private readonly Lock gate = new();
        private readonly UnitResult?[] waiting = new UnitResult?[job.Units.Count];
        private int folded;

        public IEnumerable<Slot> Slots => job.Units.Select((_, place) => new Slot(this, place));

        /// <returns>The events that the tally gained.</returns>
        public long Add(int place, UnitResult result)
        {
            lock (gate)
            {
                waiting[place] = result;
                var before = job.Tally.Events;
                for (; folded < waiting.Length && waiting[folded] is { } next; folded++)
                {
                    job.Tally.AddFrom(next.Bytes);
                    waiting[folded] = null;
                }

                return job.Tally.Events - before;
            }
        }
    }
}
