namespace Simulazione.Experiments.Analysis;

internal static class MetricDescriptions
{
    /// <summary>The model's metrics, then the measures.</summary>
    public static OrderedDictionary<string, MetricInfo> Of(PointSetup setup)
    {
        var design = setup.Design;
        var named = design.Formulas().Except(design.Measures.Select(measure => measure.Formula))
            .SelectMany(formula => formula.Readings).OfType<NamedReading>().Select(reading => reading.Name)
            .Concat(setup.Run.Targets).ToHashSet();
        var descriptions = new OrderedDictionary<string, MetricInfo>();
        foreach (var metric in setup.Catalog.Metrics)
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
            StatisticReading statistic => DimensionOf(statistic, catalog),
            _ => Dimension.Number,
        };

    private static Dimension DimensionOf(StatisticReading reading, ModelCatalog catalog) => reading.Statistic switch
    {
        Statistic.Tail or Statistic.Probability => Dimension.Share,
        Statistic.Variance => Dimension.Number,
        _ => catalog.Series.First(series => series.Name == reading.Series).Dimension,
    };
}
