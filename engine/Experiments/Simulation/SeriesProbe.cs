namespace Simulazione.Experiments.Simulation;

/// <summary>Turns the values of a series into its columns of a row, and passes them on to its summaries.</summary>
internal sealed class SeriesProbe : ISeriesObserver
{
    // A value that is the threshold but for rounding, as 0.1 + 0.2 is 0.3, counts as equal to it.
    private const double LeastTolerance = 1e-9;

    private readonly int index;
    private readonly PeriodBook? book;

    // Tails and probabilities are both the weight within a closed range.
    private readonly (double From, double To)[] ranges;
    private readonly double[] within;

    // By period plus one, so that the whole run comes first. They are null while values are not being measured.
    private readonly SeriesSummary?[] summaries;

    // Values wait here until their run ends: for its likelihood ratio, or to give a statistic of that run alone.
    private readonly SeriesSummary?[]? ofThisRun;
    private SeriesSummary? whole;
    private SeriesSummary? inPeriod;
    private double total;
    private double maximum = double.NegativeInfinity;

    /// <param name="index">Among the layout's observed series.</param>
    /// <param name="periods">How many have summaries of their own.</param>
    public SeriesProbe(ObservedSeries observed, int index, bool isTilted, PeriodBook? book, int periods)
    {
        (Observed, this.index, this.book) = (observed, index, book);
        ranges = Array.ConvertAll(observed.Shares, share => RangeOf(share, observed.Tolerance));
        within = new double[observed.Shares.Length];
        summaries = new SeriesSummary?[1 + (observed.IsSummarisedIn(0) ? periods : 0)];
        ofThisRun = observed.HasSummary && (isTilted || observed.Use == SeriesUse.WithinRun)
            ? [.. summaries.Select((_, place) => observed.NewSummary(period: place - 1))]
            : null;
    }

    public ObservedSeries Observed { get; }

    public void Start()
    {
        Clear();
        Array.Clear(summaries);
        whole = inPeriod = null;
    }

    /// <summary>From now on, the values belong to this observation.</summary>
    public void Measure(OutputData output, long observation) => whole = Open(output, -1, observation);

    public void MeasurePeriods(OutputData output, long observation)
    {
        for (var period = 0; period < summaries.Length - 1; period++)
        {
            Open(output.Periods[period], period, observation);
        }
    }

    /// <param name="period">Negative for none.</param>
    public void TurnTo(int period) => inPeriod = SummaryOf(period);

    /// <param name="period">Negative for the whole run.</param>
    public SeriesSummary OfThisRun(int period) => ofThisRun![period + 1]!;

    /// <summary>Hands over the values that waited for their likelihood ratio.</summary>
    public void Weigh(OutputData output, long observation, double weight)
    {
        for (var place = 0; Observed.Use != SeriesUse.WithinRun && place < ofThisRun?.Length; place++)
        {
            (place == 0 ? output : output.Periods[place - 1]).SummaryOf(index, observation)!.Add(ofThisRun[place]!, weight);
            ofThisRun[place]!.Clear();
        }
    }

    public void Record(double value, double weight)
    {
        if (!(weight > 0) || double.IsNaN(value))
        {
            return;
        }

        total += weight;
        maximum = double.MaxNative(maximum, value);
        for (var share = 0; share < ranges.Length; share++)
        {
            within[share] += value >= ranges[share].From & value <= ranges[share].To ? weight : 0;
        }

        whole?.Add(value, weight);
        inPeriod?.Add(value, weight);
    }

    public void RecordCarried(double value, int period)
    {
        var first = Observed.FirstColumn;
        book!.Enter(period, first, 1);
        book.Enter(period, first + 1, 1);
        book.Enter(period, first + 2, value);
        for (var share = 0; share < ranges.Length; share++)
        {
            var isWithin = value >= ranges[share].From & value <= ranges[share].To;
            book.Enter(period, first + ObservedSeries.FixedColumns + share, isWithin ? 1 : 0);
        }

        whole?.Add(value, 1);
        SummaryOf(period)?.Add(value, 1);
    }

    /// <summary>Writes the one value that a <c>runs(…)</c> has in a replication, or in one of its periods, into that row.</summary>
    public void RecordRun(double value, Span<double> row, int period)
    {
        (whole, inPeriod) = (period < 0 ? summaries[0] : SummaryOf(period), null);
        value = double.IsFinite(value) ? value : double.NaN;
        Record(value, 1);
        for (var share = 0; total > 0 && share < within.Length; share++)
        {
            within[share] = Observed.Shares[share].Statistic == Statistic.Mean ? value : within[share];
        }

        Collect(row);
    }

    public void Collect(Span<double> row)
    {
        var columns = row[Observed.FirstColumn..];
        (columns[0], columns[1], columns[2]) = (total, total > 0 ? 1 : 0, maximum);
        within.CopyTo(columns[ObservedSeries.FixedColumns..]);
        Clear();
    }

    private static (double From, double To) RangeOf(StatisticReading share, double tolerance)
    {
        var margin = double.IsFinite(share.Argument) ? Math.Max(tolerance, LeastTolerance) * Math.Abs(share.Argument) : 0;
        return share.Statistic switch
        {
            Statistic.Tail => (Math.BitIncrement(share.Argument + margin), double.PositiveInfinity),
            Statistic.ServedWithin => (double.NegativeInfinity, share.Argument + margin),
            _ => (share.Argument - margin, share.Argument + margin),
        };
    }

    private SeriesSummary? SummaryOf(int period) => period >= 0 && summaries.Length > 1 ? summaries[period + 1] : null;

    private SeriesSummary? Open(OutputData output, int period, long observation)
    {
        ofThisRun?[period + 1]!.Clear();
        return summaries[period + 1] = ofThisRun?[period + 1] ?? output.SummaryOf(index, observation);
    }

    private void Clear()
    {
        (total, maximum) = (0, double.NegativeInfinity);
        Array.Clear(within);
    }
}

/// <summary>Shows one series to two observers.</summary>
internal sealed class ObserverPair(ISeriesObserver first, ISeriesObserver second) : ISeriesObserver
{
    public void Record(double value, double weight)
    {
        first.Record(value, weight);
        second.Record(value, weight);
    }

    public void RecordCarried(double value, int period)
    {
        first.RecordCarried(value, period);
        second.RecordCarried(value, period);
    }
}
