using Simulazione.Experiments.Control;

namespace Simulazione.Experiments.Charting;

/// <summary>Makes the charts of metrics over time: a terminating run's timelines, and the pilot runs' warm-up curve.</summary>
internal static class TimeCharts
{
    private const int MostTimelines = 6;

    // We plot the first congestion metric, then the main ones. A metric that is a final value has no mean within a window.
    public static IEnumerable<Timeline> Timelines(PointSetup setup, OutputData output) => MetricHistory.AllOf(setup, output)
        .Where(history => setup.Catalog.Totals[history.Metric.Numerator] == TotalKind.Sum).Index()
        .OrderBy(found => found.Index > 0 && !found.Item.Metric.IsMain)
        .Select(found => TimelineOf(found.Item, output.Plan, setup.Run.Confidence))
        .Where(line => line.Mean.Any(mean => mean is not (null or 0)))
        .Take(MostTimelines);

    public static WarmupCurve? Warmup(PointRun run, Plan plan)
    {
        var rule = run.Setup.Run.WarmupRule ?? WarmupRule.Mser;
        if (run.Setup.Run.Warmup is not null || plan.Warmup == 0 || run.Pilot is not { } pilot
            || pilot.Cut(rule).History is not { } history)
        {
            return null;
        }

        var curve = history.Curve();
        return new WarmupCurve(
            history.Metric.Name,
            rule == WarmupRule.Mser ? "mser" : "welch",
            [.. curve.Select((_, window) => Figure.ForChart(pilot.TimeOf(window + 0.5)))],
            Array.ConvertAll(curve, Figure.ForChart),
            Array.ConvertAll(Pilot.Smoothed(curve), Figure.ForChart),
            plan.Warmup);
    }

    // The last window of a drained run holds the draining too, and is left off.
    private static Timeline TimelineOf(MetricHistory history, Plan plan, double confidence)
    {
        Estimator[] windows =
            [.. Enumerable.Range(0, plan.Windows - (plan.Drain ? 1 : 0)).Select(window => history.Over(window, window + 1))];
        var (least, most) = RatioAnalyst.RangeOf(history.Metric);
        var bands = Array.ConvertAll(windows, window =>
            window.HasInterval ? Interval.ByStudent(window, confidence).Within(least, most) : Interval.Everything);
        return new Timeline(
            history.Metric.Name,
            [.. windows.Select((_, index) => Figure.Rounded(plan.Warmup + ((index + 0.5) * plan.Length / plan.Windows), 6) ?? 0)],
            Array.ConvertAll(windows, window => Figure.Rounded(window.Value, 4)),
            Array.ConvertAll(bands, band => Figure.Rounded(band.Low, 4)),
            Array.ConvertAll(bands, band => Figure.Rounded(band.High, 4)));
    }
}
