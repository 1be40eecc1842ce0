namespace Simulazione.Probability.Estimation;

/// <summary>Where the start-up of a series ends. Each rule gives the number of leading values to drop, at most half of them.</summary>
internal static class WarmupRules
{
    private const int MserBatch = 5;

    /// <summary>MSER-5 (White 1997): in means of five, the cut d that minimises Σ (z − mean of the rest)² / (k − d)².</summary>
    public static int Mser(ReadOnlySpan<double> values)
    {
        var batches = SerialCorrelation.BatchMeans(values, values.Length / MserBatch);
        var (best, least) = (0, double.PositiveInfinity);
        for (var cut = 0; cut <= batches.Length / 2; cut++)
        {
            var rest = batches.AsSpan(cut);
            var statistic = MeanAndSquares(rest).Squares / rest.Length / rest.Length;
            if (statistic < least * (1 - 1e-9))
            {
                (best, least) = (cut, statistic);
            }
        }

        return best * MserBatch;
    }

    /// <summary>
    /// Welch's (1983) centred moving average. It narrows at the start, and here at the end too, so as to keep its length.
    /// </summary>
    public static double[] WelchAverage(ReadOnlySpan<double> values, int window)
    {
        var smoothed = new double[values.Length];
        for (var index = 0; index < values.Length; index++)
        {
            var reach = Math.Min(window, index);
            smoothed[index] = MeanAndSquares(values[(index - reach)..Math.Min(values.Length, index + reach + 1)]).Mean;
        }

        return smoothed;
    }

    /// <summary>
    /// Welch leaves the cut to the eye. Here the curve has flattened once it has reached the level of its second half, to within that
    /// half's own standard deviation.
    /// </summary>
    public static int Welch(ReadOnlySpan<double> smoothed)
    {
        var half = smoothed.Length / 2;
        var (level, squares) = MeanAndSquares(smoothed[half..]);
        var (band, side, cut) = (Math.Sqrt(squares / half) + (1e-9 * Math.Abs(level)), Math.Sign(smoothed[0] - level), 0);
        while (cut < half && side * (smoothed[cut] - level) > band)
        {
            cut++;
        }

        return cut;
    }

    public static (double Mean, double Squares) MeanAndSquares(ReadOnlySpan<double> values)
    {
        var (mean, squares) = (0.0, 0.0);
        for (var index = 0; index < values.Length; index++)
        {
            var step = values[index] - mean;
            mean += step / (index + 1);
            squares += step * (values[index] - mean);
        }

        return (mean, squares);
    }
}
