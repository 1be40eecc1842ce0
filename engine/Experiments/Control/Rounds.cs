namespace Simulazione.Experiments.Control;

/// <summary>One point's work units for one round, and the output data that their results are added to.</summary>
internal sealed record WorkRequest(IReadOnlyList<WorkUnit> Units, OutputData Output);

/// <summary>Runs a round on the executor. A request's results are added in the order of its units, however they finish.</summary>
internal sealed class Rounds(IWorkExecutor executor, RunOptions options, int points)
{
    private readonly Lock progressGate = new();
    private int round;
    private long events;

    public int PointsDone { get; set; }

    public void Run(IReadOnlyList<WorkRequest> requests)
    {
        Slot[] slots = [.. requests.Select(request => new OrderedFold(request)).SelectMany(fold => fold.Slots)];
        var done = 0;
        round++;
        executor.Execute([.. requests.SelectMany(request => request.Units)], Finished, options.Cancellation);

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

    /// <summary>Holds a request's results back until those of all its earlier units are in.</summary>
    private sealed class OrderedFold(WorkRequest request)
    {
        private readonly Lock gate = new();
        private readonly UnitResult?[] waiting = new UnitResult?[request.Units.Count];
        private int folded;

        public IEnumerable<Slot> Slots => request.Units.Select((_, place) => new Slot(this, place));

        /// <returns>The events that the output gained.</returns>
        public long Add(int place, UnitResult result)
        {
            lock (gate)
            {
                waiting[place] = result;
                var before = request.Output.Events;
                for (; folded < waiting.Length && waiting[folded] is { } next; folded++)
                {
                    request.Output.AddFrom(next.Bytes);
                    waiting[folded] = null;
                }

                return request.Output.Events - before;
            }
        }
    }
}
