namespace Simulazione.Experiments.Analysis;

internal static class MetricDescriptions
{
    /// <summary>The model's metrics, then the measures.</summary>
    public static OrderedDictionary<string, MetricInfo> Of(PointSetup setup)
    {
        var design = setup.Design;
        var named = design.Formulas().Except(design.Measures.Select(measure => measure.Formula))
            .SelectMany(formula => formula.Quantities).Concat(setup.Run.Precision?.InPeriods.Values.Select(target => target.Of) ?? [])
            .OfType<NamedReading>().Select(reading => reading.Name).Concat(setup.Run.Targets).ToHashSet();
        var descriptions = new OrderedDictionary<string, MetricInfo>();
        foreach (var metric in setup.Catalog.Metrics.Where(metric => setup.IndexOf(metric.Name) is not null))
        {
            var isAskedFor = named.Contains(metric.Name);
            descriptions[metric.Name] = new MetricInfo(
                metric.Meaning, metric.Dimension, metric.IsMain || isAskedFor, IsAskedFor: isAskedFor);
        }

        foreach (var measure in design.Measures)
        {
            var dimension = DimensionOf(measure.Formula, setup.Catalog, descriptions);
            descriptions[measure.Name] = new MetricInfo(
                measure.Formula.Text, dimension, IsMain: true, IsMeasure: true, named.Contains(measure.Name));
        }

        return descriptions;
    }

    public static Dimension DimensionOf(MetricFormula formula, ModelCatalog catalog, IReadOnlyDictionary<string, MetricInfo> described) =>
        new FormulaDimension(formula, reading => DimensionOf(reading, catalog, described)).Find();

    private static Dimension DimensionOf(Reading reading, ModelCatalog catalog, IReadOnlyDictionary<string, MetricInfo> described) =>
        reading switch
        {
            NamedReading named => described[named.Name].Dimension,
            PeriodReading inPeriod => DimensionOf(inPeriod.Of, catalog, described),
            StatisticReading { Statistic: Statistic.Tail or Statistic.Probability or Statistic.ServedWithin } => Dimension.Share,
            StatisticReading { Statistic: Statistic.Variance } => Dimension.Number,
            StatisticReading { Runs: { } runs } => DimensionOf(runs.Formula, catalog, described),
            StatisticReading statistic => catalog.Series.First(series => series.Name == statistic.Series).Dimension,
            _ => Dimension.Number,
        };
}
