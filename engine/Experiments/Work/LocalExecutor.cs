namespace Simulazione.Experiments.Work;

/// <summary>Runs work units on this machine's threads, each of which keeps its simulator from one unit to the next.</summary>
internal sealed class LocalExecutor(Scenario scenario, int threads) : IWorkExecutor
{
    private readonly UnitRunner?[] runners = new UnitRunner[Math.Max(1, threads)];
    private readonly Lock[] turns = [.. Enumerable.Range(0, Math.Max(1, threads)).Select(_ => new Lock())];
    private readonly MemoryStream?[] buffers = new MemoryStream[Math.Max(1, threads)];

    public void Execute(IReadOnlyList<WorkUnit> units, Action<int, UnitResult> finished, CancellationToken cancellation)
    {
        WorkUnit? halted = null;
        Workers.For(units.Count, runners.Length, (index, thread) =>
        {
            cancellation.ThrowIfCancellationRequested();
            var unit = units[index];
            if (Volatile.Read(ref halted) is { } earlier && (earlier.Point, earlier.Plan) == (unit.Point, unit.Plan)
                && earlier.First < unit.First)
            {
                finished(index, UnitResult.Needless);
                return;
            }

            var output = Run(unit, thread, cancellation);
            if (output.Halt is not null)
            {
                Volatile.Write(ref halted, unit);
            }

            finished(index, new UnitResult(output.ToBytes(buffers[thread] ??= new MemoryStream())));
        });
    }

    // Where memory allows fewer simulators than there are threads, the threads take turns at them.
    private OutputData Run(WorkUnit unit, int thread, CancellationToken cancellation)
    {
        var setup = PointSetup.Of(scenario.PointAt(unit.Point));
        var slot = thread % MemoryBudget.Threads(setup.Model, unit.Plan, runners.Length);
        lock (turns[slot])
        {
            cancellation.ThrowIfCancellationRequested();
            return (runners[slot] ??= new UnitRunner()).Run(setup, unit, cancellation);
        }
    }
}
