namespace Simulazione.Probability.Estimation;

/// <summary>Whether consecutive batches of a run are independent enough to be treated so.</summary>
internal static class SerialCorrelation
{
    public const int LawCarsonBatches = 400;
    private const double LawCarsonThreshold = 0.4;

    /// <summary>The means of equal batches; a remainder at the end is dropped.</summary>
    public static double[] BatchMeans(ReadOnlySpan<double> values, int batches)
    {
        var (means, size) = (new double[batches], values.Length / batches);
        for (var batch = 0; batch < batches; batch++)
        {
            means[batch] = WarmupRules.MeanAndSquares(values.Slice(batch * size, size)).Mean;
        }

        return means;
    }

    /// <summary>
    /// The lag-1 autocorrelation within runs about the mean of them all, so that runs which settle at different levels show as correlated.
    /// It is 0 for values that do not vary.
    /// </summary>
    public static double LagOne(params double[][] runs)
    {
        var (count, sum) = (0, 0.0);
        foreach (var run in runs)
        {
            (count, sum) = (count + run.Length, sum + (run.Length * WarmupRules.MeanAndSquares(run).Mean));
        }

        var (mean, products, squares) = (sum / count, 0.0, 0.0);
        foreach (var run in runs)
        {
            for (var index = 0; index < run.Length; index++)
            {
                squares += (run[index] - mean) * (run[index] - mean);
                products += index > 0 ? (run[index] - mean) * (run[index - 1] - mean) : 0;
            }
        }

        return squares > 1e-18 * count * mean * mean ? products / squares : 0;
    }

    /// <summary>
    /// The test of Law and Carson (1979) on 400 batch means: the jackknifed correlation is below 0.4 and, if positive, falls when the
    /// batches are doubled. Batches ten times as long then count as independent.
    /// </summary>
    public static bool PassesLawCarson(double[] batchMeans)
    {
        var correlation = Jackknifed(batchMeans);
        return correlation <= 0
            || (correlation < LawCarsonThreshold && Jackknifed(BatchMeans(batchMeans, batchMeans.Length / 2)) < correlation);
    }

    private static double Jackknifed(double[] values) =>
        (2 * LagOne(values)) - ((LagOne(values[..(values.Length / 2)]) + LagOne(values[(values.Length / 2)..])) / 2);
}
