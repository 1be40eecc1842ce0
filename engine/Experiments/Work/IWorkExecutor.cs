namespace Simulazione.Experiments.Work;

/// <summary>Gets work units done: on this machine's threads, from a journal, or on a cluster.</summary>
internal interface IWorkExecutor
{
    /// <summary>Runs one round. Throws <see cref="OperationCanceledException"/> when cancelled.</summary>
    /// <param name="finished">Takes each unit's index and result, once, in any order and on any thread.</param>
    void Execute(IReadOnlyList<WorkUnit> units, Action<int, UnitResult> finished, CancellationToken cancellation);
}
