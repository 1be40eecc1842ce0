namespace Simulazione.Probability.Estimation;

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

    public Evidence Maximum() => all.Weight > 0 ? Evidence.WithoutError(all.Maximum) : Evidence.Unknown;

    public Evidence Variance()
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
    public (Evidence Evidence, Interval Interval) Quantile(double p, double confidence, bool byExposure = false, bool isCautious = false)
    {
        if (!(all.Weight > 0))
        {
            return (Evidence.Unknown, Interval.Everything);
        }

        Func<SeriesSummary, double> size = byExposure ? part => part.Exposure : part => part.Weight;
        var (bins, isUpper) = (all.Sketch!.Bins(), p > 0.5);
        double At(double level) => isUpper ? FromAbove(bins, (1 - level) * size(all)) : FromBelow(bins, level * size(all));

        var value = At(p);
        var share = ShareBeyond(value, isUpper, size);
        if (!share.HasInterval)
        {
            return (Evidence.WithoutError(value), Interval.Everything);
        }

        var reach = Student.Critical(confidence, isCautious ? Interval.Cautious(share.Freedom) : share.Freedom) * share.StandardError;
        var interval = new Interval(
            p - reach <= 0 ? double.NegativeInfinity : At(p - reach), p + reach >= 1 ? double.PositiveInfinity : At(p + reach));
        var slope = reach > 0 ? (interval.High - interval.Low) / (2 * reach) : 0;
        var evidence = double.IsFinite(slope) ? share.Scaled(isUpper ? slope : -slope) : Evidence.Unknown;
        return (evidence with { Value = value }, interval);
    }

    /// <summary>The least value with this much weight at or below it.</summary>
    public static double FromBelow(SketchBin[] bins, double weight)
    {
        var rounding = 1e-12 * weight;
        foreach (var bin in bins)
        {
            if (weight <= bin.Weight + rounding)
            {
                return bin.ValueAt(weight - rounding);
            }

            weight -= bin.Weight;
        }

        return bins[^1].Highest;
    }

    private static double FromAbove(SketchBin[] bins, double weight)
    {
        weight *= 1 + 1e-12;
        for (var index = bins.Length - 1; index >= 0; index--)
        {
            if (weight < bins[index].Weight)
            {
                return bins[index].ValueAt(bins[index].Weight - weight);
            }

            weight -= bins[index].Weight;
        }

        return bins[0].Lowest;
    }

    // At an atom the shares with it and without it differ, and the noisier of the two is the safe one.
    private Evidence ShareBeyond(double value, bool isUpper, Func<SeriesSummary, double> size)
    {
        var weights = parts.ToDictionary(part => part, part => part.Sketch!.WeightFrom(value));
        Evidence Beyond(Func<SeriesSummary, double> above) => Ratio(part => isUpper ? above(part) : part.Weight - above(part), size);

        var (without, with) = (Beyond(part => weights[part].Above), Beyond(part => weights[part].Above + weights[part].At));
        return without.Variance >= with.Variance ? without : with;
    }

    private Evidence Ratio(Func<SeriesSummary, double> sum, Func<SeriesSummary, double> count) =>
        Evidence.OfRatio([.. parts.Select(sum)], [.. parts.Select(count)], groups);
}
