using Simulazione.Experiments.Findings;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>What a selection asked for, how the winner meets its constraints, and why each other point lost.</summary>
internal static class SelectionSection
{
    private const int MostWarnings = 200;

    public static IEnumerable<PageBlock> Of(ReportView view)
    {
        if (view.Results.Selection is not { } selection || view.Reasons is not { } reasons)
        {
            return [];
        }

        var subjectTo = reasons.Constraints.Count > 0 ? $", subject to {Words.List(reasons.Constraints, int.MaxValue)}" : "";
        var met = selection.Selected is null ? [] : view.Focus.Constraints;
        var sign = selection.Maximises ? 1 : -1;
        var order = new Ranking<PointResult>("the best choice, then the feasible points that came nearest, then those ruled out", Merit);
        var ranked = view.Results.Points.OrderByDescending(Merit).ThenByDescending(Objective).ToList();
        var warnings = Remark.Gather(view, point => view.IsLoser(point) ? point.Warnings.Except(view.Focus.Warnings) : []);
        var hasValues = ranked.Exists(point => point.ValueOf(selection.Objective) is not null);
        string[] columns = ["Point", .. hasValues ? [">" + view.Results.TitleOf(selection.Objective)] : (string[])[], "Outcome"];
        return
        [
            new Paragraph($"The goal is the {reasons.Goal}{subjectTo}. {selection.Explanation}"),
            new Table(
                [$"Constraint{view.For(view.Focus)}", ">Estimate", ">Verdict"],
                [.. met.Select(constraint => DecisionSections.Row(view, constraint, namesPoint: false))]),
            .. LongTable.Of(columns, ranked, Row, "point", order),
            new Fold(
                $"{Words.Count(warnings.Count, "warning")} about the points that lost",
                [new Bullets([.. warnings.Take(MostWarnings).Select(remark => remark.Say(view))])]),
        ];

        double Merit(PointResult point) => point.Label == selection.Selected ? 2 : reasons.IsRuledOut(point) ? 0 : 1;

        double Objective(PointResult point) => (sign * point.ValueOf(selection.Objective)) ?? double.MinValue;

        TableCell[] Row(PointResult point)
        {
            var label = new TableCell(Labels.Spaced(point.Label)) { Tone = point.Label == selection.Selected ? Tone.Good : Tone.Plain };
            var value = view.Results.Show(selection.Objective, point.EstimateOf(selection.Objective)).Full;
            return hasValues ? [label, value, reasons.Why(point)] : [label, reasons.Why(point)];
        }
    }
}
