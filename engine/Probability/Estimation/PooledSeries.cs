namespace Simulazione.Probability.Estimation;

/// <param name="Interval">It includes the error of reading the histogram.</param>
/// <param name="Neighbourhood">Whole bins that all but surely hold the quantile: where a finer histogram should be.</param>
/// <param name="BinError">What the width of the bins adds to either side of the interval, at most.</param>
internal sealed record QuantileEstimate(Estimator Estimator, Interval Interval, Interval Neighbourhood, double BinError);

/// <summary>
/// Statistics of all the values of a series together, with errors from its independent groups. An average of the groups' own quantiles
/// or variances would keep the bias of a single group however many there were.
/// </summary>
internal sealed class PooledSeries
{
    private readonly IReadOnlyList<SeriesSummary> parts;
    private readonly int groups;
    private readonly SeriesSummary all;

    /// <param name="all">Empty, and like the parts.</param>
    /// <param name="groups">The power of two that the parts are counted modulo.</param>
    public PooledSeries(IReadOnlyList<SeriesSummary> parts, SeriesSummary all, int groups)
    {
        (this.parts, this.all, this.groups) = (parts, all, groups);
        foreach (var part in parts)
        {
            all.Add(part);
        }
    }

    public Estimator Maximum() => all.Weight > 0 ? Estimator.WithoutError(all.Maximum) : Estimator.Unknown;

    public Estimator Variance()
    {
        var centre = all.Mean;
        var spread = Ratio(part => part.SquaresAbout(centre), part => part.Weight);

        // Squares about the estimated mean fall short by that estimate's variance: for single samples this is Bessel's correction.
        return spread with { Value = Math.Max(0, spread.Value) + Ratio(part => part.SumAbout(centre), part => part.Weight).Variance };
    }

    /// <summary>
    /// Woodruff's interval: that of the share of values beyond the estimate, read back through the distribution function.
    /// </summary>
    /// <param name="byExposure">Divides by the weight before likelihood ratios, which far out in a tail is much the steadier.</param>
    /// <param name="isCautious">For a run that stops when it looks precise.</param>
    public QuantileEstimate Quantile(double p, double confidence, bool byExposure = false, bool isCautious = false)
    {
        if (!(all.Weight > 0))
        {
            return new(Estimator.Unknown, Interval.Everything, new Interval(0, 0), 0);
        }

        Func<SeriesSummary, double> size = byExposure ? part => part.Exposure : part => part.Weight;
        var (bins, isUpper) = (all.Sketch!.Bins(), p > 0.5);
        SketchPlace At(double level) =>
            isUpper ? SketchPlace.FromAbove(bins, (1 - level) * size(all)) : SketchPlace.FromBelow(bins, level * size(all));

        var value = At(p).Value;
        var share = ShareBeyond(value, isUpper, size);
        if (!share.HasInterval)
        {
            var error = At(p).Bounds.HalfWidthAbout(value);
            return new(Estimator.WithoutError(value), Interval.Everything, new Interval(At(p).Bin.Lowest, At(p).Bin.Highest), error);
        }

        var reach = Student.Critical(confidence, isCautious ? Interval.Cautious(share.Freedom) : share.Freedom) * share.StandardError;
        var (low, high) = (At(p - reach), At(p + reach));
        var interval = new Interval(
            p - reach <= 0 ? double.NegativeInfinity : low.Bounds.Low, p + reach >= 1 ? double.PositiveInfinity : high.Bounds.High);
        var slope = reach > 0 ? (high.Value - low.Value) / (2 * reach) : 0;
        var (below, above) = (low.Value - low.Bounds.Low, high.Bounds.High - high.Value);
        var estimator = double.IsFinite(interval.High - interval.Low) ? share.Scaled(isUpper ? slope : -slope) : Estimator.Unknown;
        return new(
            estimator with { Value = value, SlackBelow = below, SlackAbove = above },
            interval,
            new Interval(At(p - (3 * reach)).Bin.Lowest, At(p + (3 * reach)).Bin.Highest),
            Math.Max(below, above));
    }

    // At an atom the shares with it and without it differ, and the noisier of the two is the safe one.
    private Estimator ShareBeyond(double value, bool isUpper, Func<SeriesSummary, double> size)
    {
        var weights = parts.ToDictionary(part => part, part => part.Sketch!.WeightFrom(value));
        Estimator Beyond(Func<SeriesSummary, double> above) => Ratio(part => isUpper ? above(part) : part.Weight - above(part), size);

        var (without, with) = (Beyond(part => weights[part].Above), Beyond(part => weights[part].Above + weights[part].At));
        return without.Variance >= with.Variance ? without : with;
    }

    private Estimator Ratio(Func<SeriesSummary, double> sum, Func<SeriesSummary, double> count) =>
        Estimator.OfRatio([.. parts.Select(sum)], [.. parts.Select(count)], groups);
}
