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
        List<FocusRange> focus = [.. analyst.Output.Plan.Focus];
        var isCoarse = false;
        for (var period = -1; period < analyst.PeriodCount && setup.Layout.Quantiles.Any(); period++)
        {
            var within = period < 0 ? analyst : analyst.InPeriod(period);
            var bySeries = setup.Layout.Quantiles.ToLookup(
                reading => setup.Layout.Observed[setup.Layout.PlaceOf(reading).Observed],
                reading => within.QuantileOf(reading, analyst.Output.Together));
            foreach (var quantiles in bySeries.Where(quantiles => quantiles.Any(quantile => IsCoarse(quantile, growth))))
            {
                var (series, bins) = (quantiles.Key.Series, period < 0 ? QuantileSketch.MostBins : quantiles.Key.BinsInPeriod);
                focus.RemoveAll(range => range.Series == series && range.Period == period);
                focus.AddRange(Merged(quantiles.Select(quantile => quantile.Neighbourhood), bins / QuantileSketch.BinsPerFocusRange)
                    .Select(values => new FocusRange(series, values, period)));
                isCoarse = true;
            }
        }

        return isCoarse ? focus : null;
    }

    // If there is no interval, we take a thousandth of the value as the sampling error.
    private static bool IsCoarse(QuantileEstimate quantile, double growth)
    {
        var (estimator, error) = (quantile.Estimator, quantile.BinError);
        var byChance = estimator.HasInterval ? 2 * estimator.StandardError / Math.Sqrt(growth) : 1e-3 * Math.Abs(estimator.Value);
        return error > MostBinError * byChance && error > Negligible * Math.Abs(estimator.Value);
    }

    private static List<Interval> Merged(IEnumerable<Interval> ranges, int most)
    {
        List<Interval> merged = [];
        foreach (var range in ranges.OrderBy(range => range.Low))
        {
            if (merged.Count > 0 && (range.Low <= merged[^1].High || merged.Count == most))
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
