using Simulazione.Experiments.Control;

namespace Simulazione.Experiments.Simulation;

/// <summary>Chooses the values that a run with periods keeps of each replication, so that its report shows how days differ.</summary>
internal static class DaySpread
{
    private const int MostSeries = 2;

    /// <summary>None if the scenario has a <c>runs(…)</c> of its own, or if a replication's value would not be that of a day.</summary>
    public static RunSeries[] SeriesFor(Design design)
    {
        if (design.RunSeries().Any() || design.VarianceReduction.ImportanceSampling.Count > 0 || design.Run.Length is null
            || Approach.NamedMethod(design.Run) is not (null or RunMethod.Replications))
        {
            return [];
        }

        // A quantile or a variance would need a summary of each replication's values, which costs too much to make unasked.
        var measures = design.Measures.Where(measure => design.WithItsMeasures(measure.Formula).SelectMany(formula => formula.Readings)
            .All(reading => reading is NamedReading or StatisticReading { Statistic: Statistic.Tail or Statistic.ServedWithin }));
        var main = design.Model.Catalog.Metrics.Where(metric => metric is { IsMain: true, IsAlwaysZero: false });
        return
        [
            .. measures.Where(measure => measure.Formula.Readings.Count > 0).Select(measure => (measure.Name, Dimension.Number))
                .Concat(main.Select(metric => (metric.Name, metric.Dimension))).Take(MostSeries)
                .Select(one => new RunSeries($"runs({one.Name})", MetricFormula.Named(one.Name), one.Item2)),
        ];
    }
}
