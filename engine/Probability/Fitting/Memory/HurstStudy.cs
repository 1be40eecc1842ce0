using MathNet.Numerics.Statistics;

namespace Simulazione.Probability.Fitting;

internal enum SelfSimilarity
{
    /// <summary>No sign of correlation at any range.</summary>
    Uncorrelated,

    /// <summary>One H at every time scale, as in fractional Gaussian noise.</summary>
    Exact,

    /// <summary>Long-range dependent, with other behaviour at short time scales.</summary>
    Asymptotic,

    /// <summary>Correlated, but with no long memory.</summary>
    ShortRange,

    /// <summary>Short-range correlation or a trend hides whether there is long memory.</summary>
    Undecided,
}

/// <summary>What a series shows about long-range dependence.</summary>
/// <param name="Filtered">Whittle's estimate with short-range correlation allowed for.</param>
/// <param name="FitPValue">Of the hypothesis that the series is fractional Gaussian noise.</param>
internal sealed record HurstStudy(int Count, double Mean, double Variance, HurstEstimate Whittle, HurstEstimate Filtered, double FitPValue)
{
    public const int FewestValues = 100;

    // If the interval of H includes ½ but also reaches above this, long memory can be neither shown nor ruled out.
    private const double MildMemory = 0.7;

    public required double LagOneCorrelation { get; init; }

    /// <summary>Whether the short time scales depart from fractional Gaussian noise.</summary>
    public required bool HasShortRangeCorrelation { get; init; }

    public required ScalingPlot VarianceTime { get; init; }

    public required ScalingPlot RescaledRange { get; init; }

    public required IReadOnlyList<(Band Seen, double Fitted)> Spectrum { get; init; }

    /// <summary>Whittle's estimate for the means of ever larger blocks. It is level for an exactly self-similar series.</summary>
    public required IReadOnlyList<(int Size, HurstEstimate Estimate)> Aggregated { get; init; }

    /// <summary>The estimate that the verdict rests on.</summary>
    public HurstEstimate Best => HasShortRangeCorrelation ? Filtered : Whittle;

    /// <summary>
    /// Whether the series seems to have a trend. Either H is at its upper bound, or the filtered estimate is low although the estimate from
    /// the largest blocks is at that bound.
    /// </summary>
    public bool Drifts =>
        Best is { IsAtBound: true, Low: > 0.5 }
        || (Best.High < MildMemory && Aggregated[^1].Estimate is { IsAtBound: true, Hurst: > 0.5 });

    public SelfSimilarity Verdict => Best switch
    {
        _ when Drifts => SelfSimilarity.Undecided,
        { Hurst: > 0.5, IsAtBound: true } => SelfSimilarity.Undecided,
        { Low: <= 0.5, High: >= 0.5 } when !HasShortRangeCorrelation => SelfSimilarity.Uncorrelated,
        _ when !HasShortRangeCorrelation => SelfSimilarity.Exact,
        { Low: > 0.5 } => SelfSimilarity.Asymptotic,
        { High: < MildMemory } => SelfSimilarity.ShortRange,
        _ => SelfSimilarity.Undecided,
    };

    /// <summary>Norros's a, matched at the time scales where the series is self-similar.</summary>
    public double VarianceCoefficient
    {
        get
        {
            var index = HasShortRangeCorrelation ? VarianceTime.Sizes.Length / 2 : 0;
            var (size, exponent) = (VarianceTime.Sizes[index], (2 * Best.Hurst) - 2);

            // Deviations from the series' own mean miss the variance of that mean, which under long memory is far from negligible.
            return VarianceTime.Values[index] / (Math.Pow(size, exponent) - Math.Pow(Count, exponent)) / Mean;
        }
    }

    /// <param name="series">At least <see cref="FewestValues"/> values, not all the same.</param>
    public static HurstStudy Of(double[] series)
    {
        var whittle = new Whittle(Periodogram.Of(series));
        var (plain, (filtered, isFilterNeeded)) = (whittle.Estimate(), whittle.EstimateFiltered());
        var (mean, variance, fit) = (series.Mean(), series.Variance(), whittle.FitPValue(plain.Hurst));
        var coarser = Enumerable
            .Range(1, 30)
            .Select(level => 1 << level)
            .TakeWhile(size => series.Length / size >= FewestValues)
            .Select(size => (Size: size, Means: ScalingPlot.BlockMeans(series, size)))
            .Where(level => level.Means.Variance() > 1e-20 * variance);
        return new HurstStudy(series.Length, mean, variance, plain, filtered, fit)
        {
            LagOneCorrelation =
                Enumerable.Range(1, series.Length - 1).Sum(index => (series[index] - mean) * (series[index - 1] - mean))
                / (variance * (series.Length - 1)),
            HasShortRangeCorrelation = isFilterNeeded || fit < 0.01,
            VarianceTime = ScalingPlot.VarianceTime(series),
            RescaledRange = ScalingPlot.RescaledRange(series),
            Spectrum = whittle.Compare(plain.Hurst),
            Aggregated = [(1, plain), .. coarser.Select(level => (level.Size, new Whittle(Periodogram.Of(level.Means)).Estimate()))],
        };
    }
}
