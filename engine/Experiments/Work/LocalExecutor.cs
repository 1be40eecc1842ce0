using Simulazione.Experiments.Scenarios;

namespace Simulazione.Experiments.Work;

/// <summary>Runs work units on this machine's threads.</summary>
internal sealed class LocalExecutor(Scenario scenario, int threads) : IWorkExecutor
{
    public void Execute(IReadOnlyList<WorkUnit> units, Action<int, UnitResult> finished, CancellationToken cancellation) =>
        throw new NotImplementedException($"{scenario.Name} on {threads}");
}
