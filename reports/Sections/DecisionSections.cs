using Simulazione.Experiments.Findings;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>The conditions that the scenario asked to have decided.</summary>
internal static class DecisionSections
{
    public static IEnumerable<PageBlock> Expectations(ReportView view)
    {
        var expectations = view.Results.Expectations;
        string[] columns = ["Expectation", ">Estimate", ">Verdict"];
        var worstFirst = new Ranking<ExpectationResult>(
            "those that failed come first", item => item.Verdict switch { Verdict.Failed => 2, Verdict.Undecided => 1, _ => 0 });
        var key = expectations.Any(expectation => expectation.Verdict == Verdict.Undecided)
            ? "An expectation is undecided when the interval lies on both sides of its limit. A longer run may decide it."
            : null;
        var table = LongTable.Of(columns, expectations, item => Row(view, item, view.HasSeveralPoints), "expectation", worstFirst);
        return [.. table, new Footnote(key)];
    }

    public static TableCell[] Row(ReportView view, ExpectationResult condition, bool namesPoint)
    {
        var point = condition.Each is null ? null : view.Results.PointNamed(condition.Point);
        var periods = point?.Periods.Count > 0 ? new PeriodWording(view.Results, point) : null;
        var where = periods?.Where(condition) is { } some ? $"{Labels.Of(condition.Verdict)} {some}" : null;
        string?[] notes = [namesPoint ? condition.Point : null, where];
        return
        [
            new(condition.Text) { Note = notes.Any(note => note is not null) ? string.Join(", ", notes.OfType<string>()) : null },
            new(view.Results.Show(condition).Full)
            {
                Note = periods is not null && PeriodWording.Worst(condition.Each!) is { } worst ? $"at worst, {periods.Name(worst)}" : null,
            },
            new(Labels.Of(condition.Verdict))
            {
                Tone = condition.Verdict switch { Verdict.Passed => Tone.Good, Verdict.Failed => Tone.Bad, _ => Tone.Warning },
            },
        ];
    }
}
