namespace Simulazione.Experiments.Simulation;

/// <summary>What a series is observed for.</summary>
internal enum SeriesUse
{
    /// <summary>Statistics of its values in all replications.</summary>
    Pooled,

    /// <summary>Statistics of its values in one replication, for <c>runs(…)</c>.</summary>
    WithinRun,

    /// <summary>The histogram of a <c>runs(…)</c>, which must keep even bins where a quantile would ask for finer ones.</summary>
    Chart,
}

/// <summary>A series that measures read. Its columns are its weight, whether it had a value, its maximum, and one for each share.</summary>
/// <param name="Series">Its place among the model's series. Each <c>runs(…)</c> has a number beyond those.</param>
/// <param name="Shares">Its tails, its probabilities and its mean.</param>
/// <param name="Tolerance">Times are differences of clock readings, so equal times differ by about this much of their size.</param>
internal sealed record ObservedSeries(
    int Series, int FirstColumn, StatisticReading[] Shares, bool HasSummary, bool HasSketch, double Tolerance)
{
    public const int FixedColumns = 3;

    public SeriesUse Use { get; init; }

    /// <summary>Null for one of the model's series.</summary>
    public RunSeries? Runs { get; init; }

    public bool IsTimeWeighted { get; init; }

    /// <summary>The most bins of its sketch in one period, which are fewer where there are many periods.</summary>
    public int BinsInPeriod { get; init; } = QuantileSketch.MostBins;

    /// <param name="period">Negative for the whole run.</param>
    public bool IsSummarisedIn(int period) => HasSummary && (period < 0 || Use != SeriesUse.Chart);

    public SeriesSummary NewSummary(Plan? plan = null, int period = -1)
    {
        var ranges = Use == SeriesUse.Pooled ? plan?.Focus.Where(range => range.Series == Series && range.Period == period) : null;
        Interval[] focus = [.. ranges?.Select(range => range.Values) ?? []];
        return new(HasSketch ? new QuantileSketch(Tolerance, focus, period < 0 ? QuantileSketch.MostBins : BinsInPeriod) : null);
    }
}
