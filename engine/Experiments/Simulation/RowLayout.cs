namespace Simulazione.Experiments.Simulation;

/// <param name="Denominator">Negative when there is none.</param>
internal readonly record struct Ratio(int Numerator, int Denominator, (int Time, int Count)? Gaps = null, bool IsPerJob = false);

/// <summary>A series that measures read. Its columns are its weight, whether it had a value, its maximum, and one for each share.</summary>
/// <param name="Shares">Its tails and probabilities.</param>
/// <param name="Tolerance">Times are differences of clock readings, so equal times differ by about this much of their size.</param>
internal sealed record ObservedSeries(
    int Series, int FirstColumn, StatisticReading[] Shares, bool HasSummary, bool HasSketch, double Tolerance)
{
    public const int FixedColumns = 3;

    public static double ToleranceOf(ModelCatalog catalog, int series) =>
        catalog.Clock == ModelClock.Continuous && catalog.Series[series].Dimension == Dimension.Time ? 1e-8 : 0;

    public SeriesSummary NewSummary(Plan? plan = null)
    {
        Interval[] focus = [.. plan?.Focus.Where(range => range.Series == Series).Select(range => range.Values) ?? []];
        return new(HasSketch ? new QuantileSketch(Tolerance, focus) : null);
    }
}

/// <summary>The ratio that holds the jobs left unfinished at a place, over those that entered it.</summary>
internal sealed record UnfinishedShare(JobBalance Balance, int Ratio);

/// <summary>
/// The row of totals that a span of a run gives: the model's own, then those of the observed series, then each control's excess over its
/// mean, then those of the checks. And the ratios that are estimated from it: the model's metrics first, in their order.
/// </summary>
internal sealed class RowLayout
{
    private readonly Dictionary<StatisticReading, (int Observed, int Ratio)> statistics = [];

    /// <param name="controls">Indices of inputs.</param>
    public RowLayout(Design design, int[] controls)
    {
        var catalog = design.Model.Catalog;
        List<TotalKind> kinds = [.. catalog.Totals];
        List<Ratio> ratios =
            [.. catalog.Metrics.Select(metric => new Ratio(metric.Numerator, metric.Denominator ?? -1, metric.Gaps, metric.IsPerJob))];
        List<ObservedSeries> observed = [];
        var asked = design.Formulas().SelectMany(formula => formula.Readings).OfType<StatisticReading>().Distinct();
        foreach (var readings in asked.GroupBy(reading => reading.Series))
        {
            observed.Add(Observe(catalog, [.. readings], observed.Count, kinds, ratios));
        }

        (Controls, FirstControlColumn, FirstControlRatio) = (controls, kinds.Count, ratios.Count);
        ratios.AddRange(controls.Select((_, index) => new Ratio(FirstControlColumn + index, -1)));
        kinds.AddRange(controls.Select(_ => TotalKind.Sum));
        FirstCheckRatio = ratios.Count;
        IReadOnlyList<JobBalance> balances = design.Run is { HasLength: true, Drain: false } ? catalog.Balances : [];
        Unfinished = [.. balances.Select(balance => new UnfinishedShare(balance, AddCheck(kinds, ratios)))];
        Counted = [.. CountedInput.Choose(design)];
        foreach (ref var input in Counted.AsSpan())
        {
            input = input with { Ratio = AddCheck(kinds, ratios) };
            AddCheck(kinds, ratios);
        }

        (Kinds, Ratios, Observed) = ([.. kinds], [.. ratios], [.. observed]);
    }

    public TotalKind[] Kinds { get; }

    public Ratio[] Ratios { get; }

    public ObservedSeries[] Observed { get; }

    public int[] Controls { get; }

    public int FirstControlColumn { get; }

    public int FirstControlRatio { get; }

    /// <summary>The ratios from here on check a run, and are no part of its answer. They are always ratios of totals.</summary>
    public int FirstCheckRatio { get; }

    public UnfinishedShare[] Unfinished { get; }

    public CountedInput[] Counted { get; }

    public IEnumerable<StatisticReading> Quantiles => statistics.Keys.Where(reading => reading.Statistic == Statistic.Quantile);

    /// <summary>The ratio is that of a share or a maximum, and means nothing for other statistics.</summary>
    public (int Observed, int Ratio) PlaceOf(StatisticReading reading) => statistics[reading];

    /// <summary>Makes the totals of a span into those of itself and the next.</summary>
    public void Extend(Span<double> totals, ReadOnlySpan<double> next)
    {
        for (var column = 0; column < Kinds.Length; column++)
        {
            totals[column] = Kinds[column] switch
            {
                TotalKind.Sum => totals[column] + next[column],
                TotalKind.Maximum => Math.Max(totals[column], next[column]),
                _ => next[column],
            };
        }
    }

    /// <returns>The index of a new ratio of two new columns.</returns>
    private static int AddCheck(List<TotalKind> kinds, List<Ratio> ratios)
    {
        ratios.Add(new Ratio(kinds.Count, kinds.Count + 1));
        kinds.AddRange(TotalKind.Sum, TotalKind.Sum);
        return ratios.Count - 1;
    }

    private ObservedSeries Observe(ModelCatalog catalog, StatisticReading[] readings, int index, List<TotalKind> kinds, List<Ratio> ratios)
    {
        var series = Enumerable.Range(0, catalog.Series.Count).First(place => catalog.Series[place].Name == readings[0].Series);
        var first = kinds.Count;
        kinds.AddRange(TotalKind.Sum, TotalKind.Maximum, TotalKind.Maximum);
        List<StatisticReading> shares = [];
        foreach (var reading in readings)
        {
            statistics[reading] = (index, ratios.Count);
            if (reading.Statistic is Statistic.Tail or Statistic.Probability)
            {
                shares.Add(reading);
                ratios.Add(new Ratio(kinds.Count, first, IsPerJob: !catalog.Series[series].IsTimeWeighted));
                kinds.Add(TotalKind.Sum);
            }
            else if (reading.Statistic == Statistic.Maximum)
            {
                ratios.Add(new Ratio(first + 2, first + 1));
            }
        }

        var hasSketch = readings.Any(reading => reading.Statistic == Statistic.Quantile);
        return new ObservedSeries(
            series, first, [.. shares], shares.Count < readings.Length, hasSketch, ObservedSeries.ToleranceOf(catalog, series));
    }
}
