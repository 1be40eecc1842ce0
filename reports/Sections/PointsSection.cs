using Simulazione.Experiments.Findings;
using Simulazione.Reports.Charts;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>The leading metrics at every point, as curves where a number was swept, and as a table.</summary>
internal static class PointsSection
{
    private const int MostChartRows = 16;
    private const int MostReasons = 2;
    private const int MostFolded = 1000;

    public static IEnumerable<Block> Of(Study study)
    {
        if (!study.HasSeveralPoints)
        {
            return [];
        }

        var curves = new SweepCurves(study).Figures();
        var charts = curves.Count > 0 ? curves : study.Leading.Select(metric => SideBySide(study, metric));
        string[] columns = ["Point", .. study.Leading.Select(metric => ">" + study.Results.TitleOf(metric))];
        var key = curves.Count > 0 ? "Bands" : "Lines";
        var unstable = Remark.Gather(study, point => study.IsFinding(point) ? point.Warnings.Take(1) : []);
        return
        [
            .. charts,
            new Footnote(study.Results.IsSolution || study.Leading.Count == 0
                ? null
                : $"{key} are {study.Results.ConfidenceText()} intervals, which may be too narrow to see."),
            .. LongTable.Of(columns, study.Results.Points, point => Row(study, point), "point", RankingOf(study), MostFolded),
            .. unstable.Take(MostReasons).Select(remark => new Notice(remark.Say(study))),
            new Footnote(unstable.Count > MostReasons ? "The reasons for the other unstable points are in results.json." : null),
        ];
    }

    private static Ranking<PointResult>? RankingOf(Study study)
    {
        if (study.Leading is not [var metric, ..])
        {
            return null;
        }

        var ranked = study.Results.Points.Where(point => point.ValueOf(metric) is not null).OrderBy(point => point.ValueOf(metric) ?? 0);
        if (study.Results.Selection is { } selection && selection.Objective == metric)
        {
            var sign = selection.Maximises ? 1 : -1;
            return new(
                $"{study.Focus.Label}, then those with the {(selection.Maximises ? "highest" : "lowest")} {study.Results.NounOf(metric)}",
                point => ReferenceEquals(point, study.Focus) ? double.MaxValue : (sign * point.ValueOf(metric)) ?? double.MinValue);
        }

        var spread = Study.Spread([.. ranked.Select(point => point.Label)], LongTable.InViewWhenCut);
        return new(
            $"a spread from the lowest {study.Results.NounOf(metric)} to the highest",
            point => spread.IndexOf(point.Label) is >= 0 and var place ? -place : double.MinValue);
    }

    private static Figure SideBySide(Study study, string metric)
    {
        var known = study.Results.Points.Where(point => point.ValueOf(metric) is not null).ToList();
        var ranking = RankingOf(study)!;
        var shown = known.Count <= MostChartRows ? known : [.. known.OrderByDescending(ranking.Weight).Take(MostChartRows)];
        var rows = shown.Select(point =>
            Study.RowOf(point.Label, point.EstimateOf(metric)) with { IsMarked = point.Label == study.Results.Selection?.Selected });
        var (labelled, key) = RowLabels.Shortened([.. rows]);
        var cut = shown.Count < known.Count ? $"Of {Words.Count(known.Count, "point")}, these are {ranking.Words}." : null;
        var chart = new IntervalChart(study.AxisOf(metric), labelled) { HasBars = true };
        return new($"points-{metric}", study.Results.TitleOf(metric), chart) { Caption = Words.Joined(cut, key) };
    }

    private static Cell[] Row(Study study, PointResult point)
    {
        var isSelected = point.Label == study.Results.Selection?.Selected;
        string?[] remarks =
        [
            isSelected ? "best choice" : null,
            point.Label == study.Results.Baseline ? "baseline" : null,
            point.Status != Status.Ok ? Labels.Of(point.Status)
            : study.Results.Selection?.Infeasible.Contains(point.Label) == true ? "breaks a constraint"
            : null,
        ];
        var label = new Cell(Labels.Spaced(point.Label))
        {
            Note = remarks.Any(remark => remark is not null) ? string.Join(", ", remarks.OfType<string>()) : null,
            Tone = point.Status != Status.Ok ? Tone.Warning : isSelected ? Tone.Good : Tone.Plain,
        };
        return [label, .. study.Leading.Select(metric => EstimatesSection.CompactCell(study.Results, metric, point.EstimateOf(metric)))];
    }
}
