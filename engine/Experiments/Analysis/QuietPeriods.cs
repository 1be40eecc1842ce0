namespace Simulazione.Experiments.Analysis;

/// <summary>
/// Bounds a mean that was always 0 in one period, or that rests on one or two values there, such as the wait at a quiet hour. The run says
/// how many waits it can have missed, but not how long one is. That is taken from the quietest period that has seen enough of them.
/// </summary>
internal sealed class QuietPeriods(PointSetup setup, OutputData whole)
{
    /// <summary>The skewness of a sum of about eight exponential values.</summary>
    private const double Sparse = 0.6;

    private readonly Dictionary<int, double> eventSizes = [];

    public Figure Bounded(Figure figure, int metric, OutputData period, double confidence)
    {
        var isSparse = figure is { Value: 0, HalfWidth: 0, IsFirm: false } || figure.Estimator is { HasInterval: true, Skewness: > Sparse };
        if (!isSparse || !setup.IsRandom || period.IsTilted(metric) || setup.Catalog.Metrics[metric].CanBeNegative)
        {
            return figure;
        }

        var size = eventSizes.TryGetValue(metric, out var known) ? known : eventSizes[metric] = EventSize(metric);
        var high = figure.Value + (Interval.UnseenCount(confidence) * size / period.ExposureOf(metric));
        high = Math.Min(high, RatioAnalyst.RangeOf(setup.Catalog.Metrics[metric]).High);
        return !(high > figure.Interval.High) ? figure : figure with
        {
            Estimator = figure.Estimator with { SlackAbove = figure.Estimator.SlackAbove + high - figure.Interval.High },
            Interval = figure.Interval with { High = high },
            IsUnseen = figure.Value == 0,
        };
    }

    // The variance of a compound Poisson sum over its mean is E[X²] / E[X], the size of the event that a unit of the sum comes from.
    private double EventSize(int metric) => whole.Periods
        .Select(period => (Mean: period.Ratios.Estimate(metric, whole.Together), Exposure: period.ExposureOf(metric)))
        .Where(found => found.Mean is { Value: > 0, HasInterval: true })
        .OrderBy(found => found.Mean.Skewness > Sparse ? (1, -found.Mean.Value) : (0, found.Mean.Value))
        .Select(found => found.Mean.Variance / found.Mean.Value * found.Exposure).FirstOrDefault();
}
