using Simulazione.Models;

namespace Simulazione.Experiments.Control;

/// <summary>Refuses <c>runs(…)</c> where a replication's own value would say more about the method than about the model.</summary>
internal static class RunSeriesRules
{
    public static IEnumerable<Problem> Check(Design design)
    {
        foreach (var formula in design.Formulas())
        {
            foreach (var runs in formula.Quantities.OfType<StatisticReading>().Select(reading => reading.Runs).OfType<RunSeries>())
            {
                if (Obstacle(design, runs) is { } obstacle)
                {
                    yield return new(formula.Place, obstacle);
                }
            }
        }
    }

    /// <summary>For a run whose length the experiment chooses.</summary>
    public static string NeedsLength(RunSeries runs) =>
        $"{runs.Name} has one value for each replication, and how those spread depends on their length. Give 'run' a 'length'";

    private static string? Obstacle(Design design, RunSeries runs) => design switch
    {
        { Model.Catalog.Clock: ModelClock.Samples } =>
            $"in a Monte Carlo model each sample is a replication, so write an output's name in place of {runs.Name}",
        _ when Approach.NamedMethod(design.Run) is not (null or RunMethod.Replications) =>
            $"{runs.Name} has one value for each replication, and this method makes one long run. Use 'method: replications'",
        { Run.HasLength: false, Model.LongRun: { NoSteadyState: null, MayRunOut: false } } => NeedsLength(runs),
        _ when design.WithItsMeasures(runs.Formula).SelectMany(inner => inner.Quantities)
            .Any(reading => reading is StatisticReading { Runs: not null }) =>
            $"{runs.Name} is worked out from one replication alone, so it cannot read a statistic of runs(). Use what that is made of",
        _ => null,
    };
}
