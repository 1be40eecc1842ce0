using Simulazione.Experiments.Findings;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Sections;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Periods;

/// <summary>The course of a day or a week, period by period: demand and staff, each target, and where it is missed.</summary>
internal static class PeriodsSection
{
    private const int MostStations = 3;
    private const int MostTargets = 4;

    public static IEnumerable<PageBlock> Of(ReportView report)
    {
        if (report.Focus.Periods.Count < 2)
        {
            return [];
        }

        var view = new PeriodView(report);
        var (charts, tables) = (new PeriodCharts(view), new PeriodTables(view));
        var stations = view.IsLong || view.Stations.Count > MostStations ? 1 : MostStations;
        List<FigureBlock> figures =
        [
            .. view.Stations.Take(1).Select(charts.Staffing),
            .. view.Targets.Take(MostTargets).Select(charts.Course),
            .. view.Resources.Take(MostStations).Select(charts.Use),
            .. view.Stations.Take(stations).Skip(1).Select(charts.Staffing),
        ];
        var room = view.IsLong ? Math.Max(1, 3 - figures.Count) : figures.Count <= 3 ? 4 - figures.Count : figures.Count % 2;
        figures.AddRange(view.Others.Take(room).Select(charts.Course));
        return
        [
            new Paragraph(Opening(view)),
            .. figures,
            .. tables.ByPeriod(),
            new Footnote(Key(view)),
            .. tables.ByStation(stations),
        ];
    }

    private static string? Opening(PeriodView view) => Words.Joined(
    [
        view.Report.HasSeveralPoints ? $"These are{view.Report.For(view.Report.Focus)}." : null,
        view.Report.Focus.PeriodsRepeat ? "The periods divide a cycle that repeats, and the values are those of the long run." : null,
        .. view.Targets.Take(MostTargets).Select(target => Verdicts(view, target)),
        view.Targets.Count == 0 && view.Others.FirstOrDefault() is { } first ? view.Words.Range(first.Name) : null,
    ]);

    private static string Verdicts(PeriodView view, PeriodSeries target)
    {
        var each = target.Condition!.Each!;
        var subject = $"The target {target.Name} {target.Target}";
        var worst = PeriodWording.Worst(each) is { } period
            ? $"The worst is {view.Words.Name(period)}, with {EstimateText.Of(each.Values[period], target.Unit).Full}."
            : null;
        return Words.Joined(
            each.Failed.Count > 0 ? $"{subject} is missed {view.Words.Among(each.Failed)}." : null,
            each.Undecided.Count > 0
                ? $"{(each.Failed.Count > 0 ? "It" : subject)} is undecided {view.Words.Among(each.Undecided)}."
                : null,
            target.Condition.Verdict == Verdict.Passed ? $"{subject} is met in every period." : null,
            worst) ?? "";
    }

    private static string? Key(PeriodView view) => Words.Joined(
        view.Targets.Any(target => target.Condition!.Each!.Failed.Count > 0) ? "✗ marks a period that fails." : null,
        view.Targets.Any(target => target.Condition!.Each!.Undecided.Count > 0)
            ? "? marks one whose interval lies on both sides of the target; more replications may decide it."
            : null,
        view.Stations.Count > 0 ? "A job counts in the period in which it arrived." : null,
        $"Bands and ranges are {view.Report.Results.ConfidenceText()} intervals of the mean"
            + (view.Targets.Count > 0 ? "; those of a target hold for all periods together." : "."),
        "Every metric of every period is in periods.csv.");
}
