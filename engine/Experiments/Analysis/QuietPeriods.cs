namespace Simulazione.Experiments.Analysis;

/// <summary>
/// Bounds a mean that was always 0 in one period, such as the wait at a quiet hour. The run says how many waits it can have missed, but not
/// how long one is. That is taken from the period with the smallest mean above 0, as the nearest in kind.
/// </summary>
internal sealed class QuietPeriods(PointSetup setup, OutputData whole)
{
    private readonly Dictionary<int, double> eventSizes = [];

    public Figure Bounded(Figure figure, int metric, OutputData period, double confidence)
    {
        if (figure is not { Value: 0, HalfWidth: 0, IsFirm: false } || !setup.IsRandom || period.IsTilted(metric)
            || setup.Catalog.Metrics[metric].CanBeNegative)
        {
            return figure;
        }

        var size = eventSizes.TryGetValue(metric, out var known) ? known : eventSizes[metric] = EventSize(metric);
        var bound = Interval.UnseenCount(confidence) * size / period.ExposureOf(metric);
        return bound > 0
            ? figure with { Estimator = figure.Estimator with { SlackAbove = bound }, Interval = new(0, bound), IsUnseen = true }
            : figure;
    }

    // The variance of a compound Poisson sum over its mean is E[X²] / E[X], the size of the event that a unit of the sum comes from.
    private double EventSize(int metric) => whole.Periods
        .Select(period => (Mean: period.Ratios.Estimate(metric, whole.Together), Exposure: period.ExposureOf(metric)))
        .Where(found => found.Mean is { Value: > 0, HasInterval: true }).OrderBy(found => found.Mean.Value)
        .Select(found => found.Mean.Variance / found.Mean.Value * found.Exposure).FirstOrDefault();
}
