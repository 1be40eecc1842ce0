namespace Simulazione.Experiments.Simulation;

/// <param name="Denominator">Negative when there is none.</param>
internal readonly record struct Ratio(int Numerator, int Denominator, (int Time, int Count)? Gaps = null, bool IsPerJob = false);

/// <summary>The ratio that holds the jobs left unfinished at a place, over those that entered it.</summary>
internal sealed record UnfinishedShare(JobBalance Balance, int Ratio);

/// <summary>
/// The row of totals that a span of a run gives: the model's own, then those of the observed series, then each control's excess over its
/// mean, then those of the checks. And the ratios that are estimated from it: the model's metrics first, in their order.
/// </summary>
internal sealed class RowLayout
{
    private const int BinsOfAllPeriods = 50_000;
    private const int FewestBinsInPeriod = 200;

    private readonly ModelCatalog catalog;
    private readonly List<TotalKind> kinds;
    private readonly List<Ratio> ratios;
    private readonly List<ObservedSeries> observed = [];
    private readonly Dictionary<StatisticReading, (int Observed, int Ratio)> statistics = [];
    private readonly Dictionary<StatisticReading, int> withinRun = [];

    /// <param name="controls">Indices of inputs.</param>
    public RowLayout(Design design, int[] controls, PeriodGrid? periods = null)
    {
        catalog = design.Model.Catalog;
        kinds = [.. catalog.Totals];
        ratios = [.. catalog.Metrics.Select(metric => new Ratio(metric.Numerator, metric.Denominator ?? -1, metric.Gaps, metric.IsPerJob))];
        ObserveAll(design, periods is { Repeats: false } ? DaySpread.SeriesFor(design) : []);

        (Controls, FirstControlColumn, FirstControlRatio) = (controls, kinds.Count, ratios.Count);
        ratios.AddRange(controls.Select((_, index) => new Ratio(FirstControlColumn + index, -1)));
        kinds.AddRange(controls.Select(_ => TotalKind.Sum));

        FirstCheckRatio = ratios.Count;
        IReadOnlyList<JobBalance> balances = design.Run is { HasLength: true, Drain: false } ? catalog.Balances : [];
        Unfinished = [.. balances.Select(balance => new UnfinishedShare(balance, AddCheck()))];
        Counted = [.. CountedInput.Choose(design)];
        foreach (ref var input in Counted.AsSpan())
        {
            input = input with { Ratio = AddCheck() };
            AddCheck();
        }

        CyclesColumn = periods?.Repeats == true ? kinds.Count : -1;
        kinds.AddRange(CyclesColumn < 0 ? [] : [TotalKind.Sum]);
        SketchesByPeriod = (periods?.Count ?? 0) * observed.Count(series => series.HasSketch && series.Use == SeriesUse.Pooled);
        var bins = Math.Clamp(BinsOfAllPeriods / Math.Max(1, SketchesByPeriod), FewestBinsInPeriod, QuantileSketch.MostBins);
        (Kinds, Ratios, Observed) = ([.. kinds], [.. ratios], [.. observed.Select(series => series with { BinsInPeriod = bins })]);
        PeriodRatios = periods is null ? Ratios : InPeriod();
        Size = Ratios.Length - catalog.Metrics.Count(metric => metric.IsSupplementary);
    }

    public TotalKind[] Kinds { get; }

    public Ratio[] Ratios { get; }

    /// <summary>The same ratios, as they are made from the row of one period.</summary>
    public Ratio[] PeriodRatios { get; }

    /// <summary>The number of ratios by which work is sized; see <see cref="Metric.IsSupplementary"/>.</summary>
    public int Size { get; }

    public ObservedSeries[] Observed { get; }

    /// <summary>The quantile sketches that one group of observations has in all its periods.</summary>
    public int SketchesByPeriod { get; }

    public int[] Controls { get; }

    public int FirstControlColumn { get; }

    public int FirstControlRatio { get; }

    /// <summary>The ratios from here on check a run, and are no part of its answer. They are always ratios of totals.</summary>
    public int FirstCheckRatio { get; }

    /// <summary>Where periods repeat, the column that says how many times a period has come round. Otherwise negative.</summary>
    public int CyclesColumn { get; }

    public UnfinishedShare[] Unfinished { get; }

    public CountedInput[] Counted { get; }

    public IEnumerable<StatisticReading> Quantiles => statistics.Keys.Where(reading => reading.Statistic == Statistic.Quantile);

    /// <summary>The ratio is that of a share, a mean or a maximum, and means nothing for other statistics.</summary>
    public (int Observed, int Ratio) PlaceOf(StatisticReading reading) => statistics[reading];

    /// <summary>The observed series that gives a statistic of one replication.</summary>
    public int ObservedWithinRun(StatisticReading reading) => withinRun[reading];

    /// <summary>Null for a statistic that is no ratio of two columns, but is read from a summary.</summary>
    public Ratio? RatioOf(StatisticReading reading, ObservedSeries series)
    {
        var (first, share) = (series.FirstColumn, Array.IndexOf(series.Shares, reading));
        var own = series.Runs is null ? catalog.Series[series.Series] : null;
        return share >= 0 ? new(first + ObservedSeries.FixedColumns + share, own?.Offered ?? first, IsPerJob: own?.IsTimeWeighted == false)
            : reading.Statistic == Statistic.Maximum ? new(first + 2, first + 1)
            : null;
    }

    /// <summary>The totals of a span in which nothing has happened. A maximum that says whether there was a value is then 0.</summary>
    public double[] BlankRow()
    {
        var row = Array.ConvertAll(Kinds, kind => kind == TotalKind.Maximum ? double.NegativeInfinity : 0);
        foreach (var ratio in Ratios.Where(ratio => ratio.Denominator >= 0))
        {
            row[ratio.Denominator] = 0;
        }

        return row;
    }

    /// <summary>The columns that count jobs or what befalls them, and not the passing of time.</summary>
    public int[] ColumnsOfJobs()
    {
        var columns = catalog.Metrics.ToLookup(
            metric => metric.IsPerJob || catalog.IsCount(metric) || (metric.Denominator is { } of && Kinds[of] == TotalKind.Maximum),
            metric => new[] { metric.Numerator, metric.Denominator ?? metric.Numerator });
        var ofSeries = Observed.Where(series => !series.IsTimeWeighted)
            .SelectMany(series => Enumerable.Range(series.FirstColumn, ObservedSeries.FixedColumns + series.Shares.Length));
        return [.. columns[true].SelectMany(pair => pair).Except(columns[false].SelectMany(pair => pair)).Concat(ofSeries)];
    }

    private static ILookup<string, StatisticReading> BySeries(IEnumerable<MetricFormula> formulas) =>
        formulas.SelectMany(formula => formula.Quantities).OfType<StatisticReading>().Distinct()
            .ToLookup(reading => reading.Statistic == Statistic.ServedWithin ? $"\n{reading.Series}" : reading.Series);

    /// <returns>The index of a new ratio of two new columns.</returns>
    private int AddCheck()
    {
        ratios.Add(new Ratio(kinds.Count, kinds.Count + 1));
        kinds.AddRange(TotalKind.Sum, TotalKind.Sum);
        return ratios.Count - 1;
    }

    private void ObserveAll(Design design, RunSeries[] charted)
    {
        foreach (var readings in BySeries(design.Formulas()))
        {
            var series = Observe([.. readings], SeriesUse.Pooled);
            foreach (var reading in readings)
            {
                statistics[reading] = (observed.Count - 1, ratios.Count);
                ratios.AddRange(RatioOf(reading, series) is { } ratio ? [ratio] : []);
            }

            if (series.Runs is not null)
            {
                Observe([readings.First() with { Statistic = Statistic.Quantile }], SeriesUse.Chart);
            }
        }

        foreach (var runs in charted)
        {
            Observe([new StatisticReading(Statistic.Quantile, runs.Name) { Runs = runs }], SeriesUse.Chart);
        }

        foreach (var readings in BySeries(design.RunSeries().Concat(charted).SelectMany(runs => design.WithItsMeasures(runs.Formula))))
        {
            Observe([.. readings], SeriesUse.WithinRun);
            foreach (var reading in readings)
            {
                withinRun[reading] = observed.Count - 1;
            }
        }
    }

    private ObservedSeries Observe(StatisticReading[] readings, SeriesUse use)
    {
        var (name, runs, isOfStarts) = (readings[0].Series, readings[0].Runs, readings[0].Statistic == Statistic.ServedWithin);
        var index = runs is not null
            ? catalog.Series.Count + observed.Count
            : Enumerable.Range(0, catalog.Series.Count)
                .First(place => catalog.Series[place].Name == name && (catalog.Series[place].Offered is not null) == isOfStarts);
        var shares = Array.FindAll(
            readings, reading => reading.Statistic is not (Statistic.Quantile or Statistic.Variance or Statistic.Maximum));
        var isTime = catalog.Clock == ModelClock.Continuous && (runs?.Dimension ?? catalog.Series[index].Dimension) == Dimension.Time;
        var hasSketch = readings.Any(reading => reading.Statistic == Statistic.Quantile);
        observed.Add(new ObservedSeries(index, kinds.Count, shares, shares.Length < readings.Length, hasSketch, isTime ? 1e-8 : 0)
        {
            Use = use,
            Runs = runs,
            IsTimeWeighted = runs is null && catalog.Series[index].IsTimeWeighted,
        });
        kinds.AddRange(TotalKind.Sum, TotalKind.Maximum, TotalKind.Maximum);
        kinds.AddRange(shares.Select(_ => TotalKind.Sum));
        return observed[^1];
    }

    private Ratio[] InPeriod()
    {
        Ratio[] inPeriod = [.. Ratios];
        for (var index = 0; index < catalog.Metrics.Count; index++)
        {
            inPeriod[index] = catalog.IsCount(catalog.Metrics[index]) ? Ratios[index] with { Denominator = CyclesColumn } : Ratios[index];
        }

        foreach (var (balance, ratio) in Unfinished)
        {
            inPeriod[ratio] = balance.Unfinished is { } column ? new Ratio(column, balance.Entered[0]) : Ratios[ratio];
        }

        return inPeriod;
    }
}
