using Simulazione.Experiments.Findings;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>Every metric of the point in focus beside its exact value, and of the other points too when they are few.</summary>
internal static class EstimatesSection
{
    private const int MostInOneList = 30;
    private const int MostFoldedPoints = 12;

    public static IEnumerable<Block> Of(Study study)
    {
        if (!study.Focus.HasValues())
        {
            return [];
        }

        var others = study.Results.Points.Where(point => !ReferenceEquals(point, study.Focus) && point.HasValues()).ToList();
        var varied = study.Focus.Metrics.Keys.Where(metric => !IsIdle(study, metric)).ToList();
        var isLong = varied.Count > MostInOneList;
        var leadingOrOwn = study.Main.Where((metric, i) => i < Study.MostLeading || !metric.Contains('.'));
        var listed = isLong ? [.. leadingOrOwn.Take(MostInOneList)] : varied;
        var idle = study.Focus.Metrics.Keys.Except(varied).ToList();
        return
        [
            new Paragraph(study.HasSeveralPoints ? $"These are{study.For(study.Focus)}. Every point is in results.csv." : null),
            .. List(study, study.Focus, listed),
            .. ShareCharts.Of(study),
            .. isLong ? MetricGrids.Of(study, varied, listed) : [],
            new Footnote(idle.Count > 0 ? $"Left out as being 0 throughout: {Words.List(idle, 5)}." : null),
            .. others.Count <= MostFoldedPoints ? others.Select(point => new Fold(point.Label, [.. List(study, point, listed)])) : [],
        ];
    }

    private static bool IsIdle(Study study, string metric) =>
        !study.Leading.Contains(metric) &&
        study.Results.Points.All(point => point.ValueOf(metric) is null || LeadMetrics.IsAlwaysZero(point.EstimateOf(metric))) &&
        study.Focus.ValueOf(metric) is not null;

    /// <summary>An estimate, its interval and its exact value, all in one cell.</summary>
    public static Cell CompactCell(Results results, string metric, Estimate estimate)
    {
        var text = results.Show(metric, estimate);
        var hasBoth = estimate is { Mean: not null, Exact: not null } && text.Exact != text.Full;
        return new(text.Full) { Note = hasBoth ? $"exact {text.Exact}" : null };
    }

    private static IEnumerable<Block> List(Study study, PointResult point, List<string> metrics)
    {
        var estimates = metrics.ConvertAll(point.EstimateOf);
        Column?[] wanted =
        [
            study.Results.IsSolution ? null : new(">Estimate", (_, text) => text.Value),
            estimates.Exists(estimate => estimate.Low is not null) ? new(study.IntervalHeading, IntervalCell) : null,
            estimates.Exists(estimate => estimate.Exact is not null) ? new(">Exact", ExactCell) : null,
            estimates.Exists(estimate => estimate.LongRun is not null) ? new(">Long run", (_, text) => text.LongRun) : null,
        ];
        var columns = wanted.OfType<Column>().ToList();
        Cell[] Row(string metric, Estimate estimate) =>
            [study.MetricCell(metric), .. columns.Select(column => column.Cell(estimate, study.Results.Show(metric, estimate)))];

        yield return new Table(["Metric", .. columns.Select(column => column.Heading)], [.. metrics.Zip(estimates, Row)]);
        yield return new Footnote(Key(study, estimates));
    }

    private static string? Key(Study study, List<Estimate> estimates) => Words.Joined(
        estimates.Exists(IsMissed)
            ? "† The exact value lies outside the interval. By chance alone that happens to " +
                $"{Figures.Percent(1 - study.Results.Confidence, 3)} of intervals, and related metrics tend to miss together."
            : null,
        estimates.Exists(estimate => estimate.LongRun is not null)
            ? "Long run is theory's steady-state value. The run measures a fixed span from its initial state, so the two need not agree."
            : null,
        estimates.Exists(EstimateText.IsUpperBound) ? "What was never observed is given as an upper bound." : null);

    private static bool IsMissed(Estimate estimate) => EstimateText.Of(estimate, Unit.None).MissesExact;

    private static Cell ExactCell(Estimate estimate, EstimateText text) => text.MissesExact ? $"† {text.Exact}" : text.Exact;

    private static Cell IntervalCell(Estimate estimate, EstimateText text) =>
        new(text.Interval) { Note = estimate.LeftOut > 0 ? $"{Words.Count(estimate.LeftOut, "run")} without data" : null };

    private sealed record Column(string Heading, Func<Estimate, EstimateText, Cell> Cell);
}
