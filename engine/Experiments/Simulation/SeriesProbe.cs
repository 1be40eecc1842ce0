namespace Simulazione.Experiments.Simulation;

/// <summary>Turns the values of a series into its columns of a row, and passes them on to a summary.</summary>
internal sealed class SeriesProbe(ObservedSeries observed) : ISeriesObserver
{
    // A value that is the threshold but for rounding, as 0.1 + 0.2 is 0.3, counts as equal to it.
    private const double LeastTolerance = 1e-9;

    // Tails and probabilities are both the weight within a closed range.
    private readonly (double From, double To)[] ranges = Array.ConvertAll(observed.Shares, share => RangeOf(share, observed.Tolerance));
    private readonly double[] within = new double[observed.Shares.Length];
    private double total;
    private double maximum = double.NegativeInfinity;

    /// <summary>Null while values are not being measured.</summary>
    public SeriesSummary? Summary { get; set; }

    public void Record(double value, double weight)
    {
        if (!(weight > 0) || double.IsNaN(value))
        {
            return;
        }

        total += weight;
        maximum = double.MaxNative(maximum, value);
        for (var index = 0; index < ranges.Length; index++)
        {
            within[index] += value >= ranges[index].From & value <= ranges[index].To ? weight : 0;
        }

        Summary?.Add(value, weight);
    }

    public void Collect(Span<double> row)
    {
        var columns = row[observed.FirstColumn..];
        (columns[0], columns[1], columns[2]) = (total, total > 0 ? 1 : 0, maximum);
        within.CopyTo(columns[ObservedSeries.FixedColumns..]);
        Clear();
    }

    public void Clear()
    {
        (total, maximum) = (0, double.NegativeInfinity);
        Array.Clear(within);
    }

    private static (double From, double To) RangeOf(StatisticReading share, double tolerance)
    {
        var margin = double.IsFinite(share.Argument) ? Math.Max(tolerance, LeastTolerance) * Math.Abs(share.Argument) : 0;
        return share.Statistic == Statistic.Tail
            ? (Math.BitIncrement(share.Argument + margin), double.PositiveInfinity)
            : (share.Argument - margin, share.Argument + margin);
    }
}
