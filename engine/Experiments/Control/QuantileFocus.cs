namespace Simulazione.Experiments.Control;

/// <summary>Decides when a histogram is too coarse for a quantile, and where the finer bins of a second pass belong.</summary>
internal static class QuantileFocus
{
    public const int MostPasses = 3;

    /// <summary>The error from the bins may be at most this share of the sampling error.</summary>
    private const double MostBinError = 0.25;

    private const double Negligible = 1e-7;

    /// <param name="growth">The factor by which the work will still grow. That narrows the intervals, but not the bins.</param>
    /// <returns>Null when the bins are fine enough.</returns>
    public static List<FocusRange>? Choose(PointSetup setup, Analyst analyst, double growth)
    {
        var bySeries = setup.Layout.Quantiles.ToLookup(
            reading => setup.Layout.Observed[setup.Layout.PlaceOf(reading).Observed].Series,
            reading => analyst.QuantileOf(reading, analyst.Output.Together));
        var coarse = bySeries.Where(quantiles => quantiles.Any(quantile => IsCoarse(quantile, growth))).ToList();
        return coarse.Count == 0 ? null :
        [
            .. analyst.Output.Plan.Focus.Where(range => coarse.All(quantiles => quantiles.Key != range.Series)),
            .. coarse.SelectMany(quantiles => Merged(quantiles.Select(quantile => quantile.Neighbourhood))
                .Select(values => new FocusRange(quantiles.Key, values))),
        ];
    }

    // If there is no interval, we take a thousandth of the value as the sampling error.
    private static bool IsCoarse(QuantileEstimate quantile, double growth)
    {
        var (estimator, error) = (quantile.Estimator, quantile.BinError);
        var byChance = estimator.HasInterval ? 2 * estimator.StandardError / Math.Sqrt(growth) : 1e-3 * Math.Abs(estimator.Value);
        return error > MostBinError * byChance && error > Negligible * Math.Abs(estimator.Value);
    }

    private static List<Interval> Merged(IEnumerable<Interval> ranges)
    {
        List<Interval> merged = [];
        foreach (var range in ranges.OrderBy(range => range.Low))
        {
            if (merged.Count > 0 && (range.Low <= merged[^1].High || merged.Count == QuantileSketch.MostFocusRanges))
            {
                merged[^1] = merged[^1] with { High = Math.Max(merged[^1].High, range.High) };
            }
            else
            {
                merged.Add(range);
            }
        }

        return merged;
    }
}
