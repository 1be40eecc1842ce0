namespace Simulazione.Probability.Estimation;

/// <summary>
/// Judges a tail by the sums of many equal groups of samples. They are nearly normal if the variance is finite, and keep the tail if not.
/// </summary>
internal static class GroupTails
{
    /// <summary>Hill's estimate of 1/α. It is 1/2 at the edge of a finite variance, and about 1/5 for normal values.</summary>
    private const double HeavyFrom = 0.45;

    /// <summary>One wide gap between neighbours is a rare outcome, and no tail, so it counts for no more than this.</summary>
    private const double WidestSpacing = 2;

    /// <summary>A single group this far from the rest has decided the estimate alone.</summary>
    private const double DecisiveSkewness = 0.75;

    /// <param name="leastSkewness">An estimate less skewed than this is trusted, whatever its tail looks like.</param>
    public static bool SeemWithoutVariance(Estimator estimator, double leastSkewness)
    {
        var skewness = estimator.HasInterval ? Math.Abs(estimator.Skewness) : 0;
        return skewness > DecisiveSkewness || (skewness > leastSkewness && Hill(estimator.Deviations) > HeavyFrom);
    }

    /// <summary>Whether the skew is clear: above 0.05, and three standard errors (√6 / groups) above that of normal groups.</summary>
    public static bool AreSkewed(Estimator estimator) =>
        estimator.HasInterval && Math.Abs(estimator.Skewness) > Math.Max(0.05, 3 * Math.Sqrt(6) / estimator.Deviations.Length);

    // Over a power tail, rank × the gap between neighbouring logarithms has the mean 1/α (Hill 1975).
    private static double Hill(double[] values)
    {
        var median = values.Order().ElementAt(values.Length / 2);
        double[] sizes = [.. values.Select(value => Math.Abs(value - median)).OrderDescending()];
        var ranks = Math.Min(sizes.Length - 1, Math.Max(16, sizes.Length / 16));
        return sizes[ranks] > 0
            ? Enumerable.Range(1, ranks).Average(rank => Math.Min(WidestSpacing, rank * Math.Log(sizes[rank - 1] / sizes[rank])))
            : 0;
    }
}
