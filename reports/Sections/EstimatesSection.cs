using Simulazione.Experiments.Findings;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>Every metric of the point in focus beside its exact value, and of the other points too when they are few.</summary>
internal static class EstimatesSection
{
    private const int MostInOneList = 30;
    private const int MostFoldedPoints = 12;

    public static IEnumerable<PageBlock> Of(ReportView view)
    {
        if (!view.Focus.HasValues())
        {
            return [];
        }

        var others = view.Results.Points.Where(point => !ReferenceEquals(point, view.Focus) && point.HasValues()).ToList();
        var varied = view.Focus.Metrics.Keys.Where(metric => !IsIdle(view, metric)).ToList();
        var isLong = varied.Count > MostInOneList;
        var leadingOrOwn = view.Main.Where((metric, i) => i < ReportView.MostLeading || !metric.Contains('.'));
        var listed = isLong ? [.. leadingOrOwn.Take(MostInOneList)] : varied;
        var idle = view.Focus.Metrics.Keys.Except(varied).ToList();
        return
        [
            new Paragraph(view.HasSeveralPoints ? $"These are{view.For(view.Focus)}. Every point is in results.csv." : null),
            .. List(view, view.Focus, listed),
            .. ShareCharts.Of(view),
            .. isLong ? MetricGrids.Of(view, varied, listed) : [],
            new Footnote(idle.Count > 0 ? $"Left out as being 0 throughout: {Words.List(idle, 5)}." : null),
            .. others.Count <= MostFoldedPoints ? others.Select(point => new Fold(point.Label, [.. List(view, point, listed)])) : [],
        ];
    }

    private static bool IsIdle(ReportView view, string metric) =>
        !view.Leading.Contains(metric) &&
        view.Results.Points.All(point => point.ValueOf(metric) is null || LeadMetrics.IsAlwaysZero(point.EstimateOf(metric))) &&
        view.Focus.ValueOf(metric) is not null;

    /// <summary>An estimate, its interval and its exact value, all in one cell.</summary>
    public static TableCell CompactCell(Results results, string metric, Estimate estimate)
    {
        var text = results.Show(metric, estimate);
        var hasBoth = estimate is { Mean: not null, Exact: not null } && text.Exact != text.Full;
        return new(text.Full) { Note = hasBoth ? $"exact {text.Exact}" : null };
    }

    private static IEnumerable<PageBlock> List(ReportView view, PointResult point, List<string> metrics)
    {
        var estimates = metrics.ConvertAll(point.EstimateOf);
        Column?[] wanted =
        [
            view.Results.IsSolution ? null : new(">Estimate", (_, text) => text.Value),
            estimates.Exists(estimate => estimate.Low is not null) ? new(view.IntervalHeading, IntervalCell) : null,
            estimates.Exists(estimate => estimate.Exact is not null) ? new(">Exact", ExactCell) : null,
            estimates.Exists(estimate => estimate.LongRun is not null) ? new(">Long run", (_, text) => text.LongRun) : null,
        ];
        var columns = wanted.OfType<Column>().ToList();
        TableCell[] Row(string metric, Estimate estimate) =>
            [view.MetricCell(metric), .. columns.Select(column => column.Cell(estimate, view.Results.Show(metric, estimate)))];

        yield return new Table(["Metric", .. columns.Select(column => column.Heading)], [.. metrics.Zip(estimates, Row)]);
        yield return new Footnote(Key(view, estimates));
    }

    private static string? Key(ReportView view, List<Estimate> estimates) => Words.Joined(
        estimates.Exists(IsMissed)
            ? "† The exact value lies outside the interval. By chance alone that happens to " +
                $"{Figures.Percent(1 - view.Results.Confidence, 3)} of intervals, and related metrics tend to miss together."
            : null,
        estimates.Exists(estimate => estimate.LongRun is not null)
            ? "Long run is theory's steady-state value. The run measures a fixed span from its initial state, so the two need not agree."
            : null,
        estimates.Exists(EstimateText.IsUpperBound) ? "What was never observed is given as an upper bound." : null);

    private static bool IsMissed(Estimate estimate) => EstimateText.Of(estimate, Unit.None).MissesExact;

    private static TableCell ExactCell(Estimate estimate, EstimateText text) => text.MissesExact ? $"† {text.Exact}" : text.Exact;

    private static TableCell IntervalCell(Estimate estimate, EstimateText text) =>
        new(text.Interval) { Note = estimate.LeftOut > 0 ? $"{Words.Count(estimate.LeftOut, "run")} without data" : null };

    private sealed record Column(string Heading, Func<Estimate, EstimateText, TableCell> Cell);
}
