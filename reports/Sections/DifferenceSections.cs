using Simulazione.Experiments.Findings;
using Simulazione.Reports.Charts;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>How the points differ from the baseline, and what each factor does.</summary>
internal static class DifferenceSections
{
    private const int MostChartRows = 12;
    private const int MostCharts = 2;

    public static IEnumerable<PageBlock> Comparisons(ReportView view)
    {
        var differences = view.Results.Comparisons.Select(item => new Contrast(item.Point, item.Metric, item.Difference));
        var joint = $" A metric's intervals hold all together with {view.Results.ConfidenceText()} confidence.";
        var opening =
            $"Each point less the baseline, {Labels.Named(view.Results.Baseline ?? "")}.{(view.Results.IsSolution ? "" : joint)}";
        return Blocks(view, differences, opening, "Point", "difference");
    }

    public static IEnumerable<PageBlock> Effects(ReportView view)
    {
        var effects = view.Results.Effects.Select(item => new Contrast(string.Join(" × ", item.Factors), item.Metric, item.Effect));
        var opening = "A factor's effect is the change in a metric as the factor goes from its first value to its last, " +
            "averaged over the other factors. " +
            "An interaction, written a × b, is half the change in the effect of a as b goes from first to last.";
        return Blocks(view, effects, opening, "Factor", "effect");
    }

    private static IEnumerable<PageBlock> Blocks(ReportView view, IEnumerable<Contrast> all, string opening, string heading, string noun)
    {
        var known = all.Where(item => item.Estimate.Best() is not null && view.Leading.Contains(item.Metric)).ToList();
        if (known.Count == 0)
        {
            return [];
        }

        var metrics = view.Leading.Where(metric => known.Exists(item => item.Metric == metric)).ToList();
        var rows = known.GroupBy(item => item.Label).ToList();
        var largest = new Ranking<IGrouping<string, Contrast>>(
            $"those that change {view.Results.PhraseOf(metrics[0])} most", row => Math.Abs(Find(row, metrics[0]).Best() ?? 0));
        var charted = rows.Count <= MostChartRows ? rows : [.. rows.OrderByDescending(largest.Weight).Take(MostChartRows)];
        var caption = charted.Count < rows.Count ? $"Of {Figures.Count(rows.Count)}, these are {largest.Words}." : null;
        var hasShares = metrics.Exists(metric => view.Results.UnitOf(metric) == Unit.Percent);
        string[] columns = [heading, .. metrics.Select(metric => ">" + view.Results.TitleOf(metric))];
        return
        [
            new Paragraph(opening),
            .. metrics.Take(MostCharts).Select(metric => Chart(view, metric, charted, noun, caption)),
            .. LongTable.Of(columns, rows, row => Row(view, metrics, row), noun, largest),
            new Footnote(Words.Joined(
                known.Exists(item => item.Estimate.IsNoise()) ? "Within noise means that the interval includes 0." : null,
                hasShares ? "Shares change by percentage points (pp)." : null)),
        ];
    }

    private static Estimate Find(IEnumerable<Contrast> row, string metric) =>
        row.FirstOrDefault(item => item.Metric == metric)?.Estimate ?? Estimate.Unknown;

    private static TableCell[] Row(ReportView view, List<string> metrics, IGrouping<string, Contrast> row) =>
    [
        Labels.Spaced(row.Key),
        .. metrics.Select(metric => new TableCell(view.Results.ShowDifference(metric, Find(row, metric)).Full)
        {
            Note = Find(row, metric).IsNoise() ? "within noise" : null,
        }),
    ];

    private static FigureBlock Chart(ReportView view, string metric, List<IGrouping<string, Contrast>> rows, string noun, string? caption)
    {
        var axis = view.AxisOf(metric) with { Title = noun };
        var (labelled, key) = RowLabels.Shortened(rows.ConvertAll(row => ReportView.RowOf(row.Key, Find(row, metric))));
        var chart = new IntervalChart(axis, labelled) { Reference = 0, HasBars = true };
        return new($"{noun}-{metric}", view.Results.TitleOf(metric), chart) { Caption = Words.Joined(caption, key) };
    }

    private sealed record Contrast(string Label, string Metric, Estimate Estimate);
}
