using Simulazione.Experiments.Work;

namespace Simulazione.Runner.Journals;

/// <summary>Answers from the journal where it can, and journals what the inner executor does.</summary>
internal sealed class JournalledExecutor(Journal journal, IWorkExecutor inner) : IWorkExecutor
{
    public void Execute(IReadOnlyList<WorkUnit> units, Action<int, UnitResult> finished, CancellationToken cancellation)
    {
        var missing = new List<int>();
        for (var index = 0; index < units.Count; index++)
        {
            if (journal.Find(units[index].ToBytes()) is { } result)
            {
                finished(index, new UnitResult(result));
            }
            else
            {
                missing.Add(index);
            }
        }

        if (missing.Count > 0)
        {
            inner.Execute(missing.ConvertAll(index => units[index]), Finish, cancellation);
        }

        void Finish(int position, UnitResult result)
        {
            journal.Add(units[missing[position]].ToBytes(), result.Bytes);
            finished(missing[position], result);
        }
    }
}
