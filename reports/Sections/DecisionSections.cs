using Simulazione.Experiments.Findings;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>What the scenario asked to have decided: its expectations, and the best point.</summary>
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
        return [.. LongTable.Of(columns, expectations, item => Row(view, item), "expectation", worstFirst), new Footnote(key)];
    }

    public static IEnumerable<PageBlock> Selection(ReportView view)
    {
        if (view.Results.Selection is not { } selection)
        {
            yield break;
        }

        yield return new Paragraph(selection.Explanation);
        if (selection.Infeasible.Count > 0)
        {
            var reasons = selection.Infinite.Count > 0 ? "unstable, as having an infinite mean" : "unstable";
            yield return new Paragraph($"Ruled out as {reasons} or as breaking a constraint: {Words.List(selection.Infeasible, 8)}.");
        }
    }

    private static TableCell[] Row(ReportView view, ExpectationResult expectation) =>
    [
        new(expectation.Text) { Note = view.HasSeveralPoints ? expectation.Point : null },
        view.Results.Show(expectation).Full,
        new(Labels.Of(expectation.Verdict))
        {
            Tone = expectation.Verdict switch { Verdict.Passed => Tone.Good, Verdict.Failed => Tone.Bad, _ => Tone.Warning },
        },
    ];
}
