using Simulazione.Experiments.Findings;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>Every metric of the point in focus beside its exact value, and of the other points too when they are few.</summary>
internal static class EstimatesSection
{
    private const int MostInOneList = 30;
    private const int MostMain = 12;
    private const int MostFoldedPoints = 12;

    public static IEnumerable<Block> Of(Study study)
    {
        if (!study.Focus.HasValues())
        {
            return [];
        }

        var others = study.Results.Points.Where(point => !ReferenceEquals(point, study.Focus) && point.HasValues()).ToList();
        var isLong = study.Focus.Metrics.Count > MostInOneList;
        var listed = isLong ? study.Main.Take(MostMain).ToList() : [.. study.Focus.Metrics.Keys];
        return
        [
            .. study.HasSeveralPoints ? [new Paragraph($"These are for {study.Focus.Label}. Every point is in results.csv.")] : Array.Empty<Block>(),
            .. List(study, study.Focus, listed),
            .. ShareCharts.Of(study),
            .. isLong ? MetricGrids.Of(study, listed) : [],
            .. others.Count <= MostFoldedPoints ? others.Select(point => new Fold(point.Label, [.. List(study, point, listed)])) : [],
        ];
    }

    /// <summary>An estimate, its interval and its exact value, all in one cell.</summary>
    public static Cell CompactCell(Results results, string metric, Estimate estimate)
    {
        var text = results.Show(metric, estimate);
        return new(text.Full) { Note = estimate is { Mean: not null, Exact: not null } && text.Exact != text.Full ? $"exact {text.Exact}" : null };
    }

    private static IEnumerable<Block> List(Study study, PointResult point, List<string> metrics)
    {
        var estimates = metrics.ConvertAll(point.EstimateOf);
        Column?[] wanted =
        [
            study.Results.IsSolution ? null : new(">Estimate", (_, text) => text.Value),
            study.Results.IsSolution ? null : new(study.IntervalHeading, (estimate, text) => new(text.Interval) { Note = LeftOut(estimate) }),
            estimates.Exists(estimate => estimate.Exact is not null) ? new(">Exact", ExactCell) : null,
            estimates.Exists(estimate => estimate.LongRun is not null) ? new(">Long run", (_, text) => text.LongRun) : null,
        ];
        var columns = wanted.OfType<Column>().ToList();
        Cell[] Row(string metric, Estimate estimate) =>
            [study.MetricCell(metric), .. columns.Select(column => column.Cell(estimate, study.Results.Show(metric, estimate)))];

        yield return new Table(["Metric", .. columns.Select(column => column.Heading)], [.. metrics.Select((metric, i) => Row(metric, estimates[i]))]);
        if (Key(study, estimates) is { } key)
        {
            yield return new Footnote(key);
        }
    }

    private static string? Key(Study study, List<Estimate> estimates) => Words.Joined(
        estimates.Exists(IsMissed)
            ? $"† The exact value lies outside the interval. By chance alone that befalls {Figures.Percent(1 - study.Results.Confidence, 3)} " +
                "of intervals, and related metrics tend to miss together."
            : null,
        estimates.Exists(estimate => estimate.LongRun is not null)
            ? "Long run is theory's steady-state value. The run measures a fixed span from its initial state, so the two need not agree."
            : null,
        estimates.Exists(EstimateText.IsUpperBound) ? "What was never observed is given as an upper bound." : null);

    private static bool IsMissed(Estimate estimate) =>
        estimate.Exact is { } exact && (exact < estimate.Low - (1e-9 * Math.Abs(exact)) || exact > estimate.High + (1e-9 * Math.Abs(exact)));

    private static Cell ExactCell(Estimate estimate, EstimateText text) => IsMissed(estimate) ? $"† {text.Exact}" : text.Exact;

    private static string? LeftOut(Estimate estimate) => estimate.LeftOut > 0 ? $"{Words.Counted(estimate.LeftOut, "run")} without data" : null;

    private sealed record Column(string Heading, Func<Estimate, EstimateText, Cell> Cell);
}
