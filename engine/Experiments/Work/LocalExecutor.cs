namespace Simulazione.Experiments.Work;

/// <summary>Runs work units on this machine's threads, each of which keeps its simulator from one unit to the next.</summary>
internal sealed class LocalExecutor(Scenario scenario, int threads) : IWorkExecutor
{
    private readonly UnitRunner?[] runners = new UnitRunner[Math.Max(1, threads)];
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

            var output = (runners[thread] ??= new UnitRunner()).Run(PointSetup.Of(scenario.PointAt(unit.Point)), unit, cancellation);
            if (output.Halt is not null)
            {
                Volatile.Write(ref halted, unit);
            }

            finished(index, new UnitResult(output.ToBytes(buffers[thread] ??= new MemoryStream())));
        });
    }
}
