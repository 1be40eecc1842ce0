using Simulazione.Experiments.Findings;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;
using Simulazione.Runner.Differences;
using Simulazione.Runner.Terminals;

namespace Simulazione.Runner.Views;

/// <summary>What <c>diff</c> prints.</summary>
internal static class DifferenceView
{
    private const int MostRows = 40;

    /// <param name="before">Gives the units.</param>
    public static void Show(Terminal output, DiffResult difference, Results before, bool showsAll)
    {
        output.Paragraph(Summary(difference), Style.Strong);
        ShowList(output, difference.Structure, showsAll, Style.Plain);
        ShowTable(output, difference.Changes, before, showsAll);
        if (difference.Undecided.Count > 0)
        {
            output.Line();
            output.Paragraph(
                "These differ, but without a value and an interval on both sides it cannot be said whether by more than noise:");
            ShowTable(output, difference.Undecided, before, showsAll);
        }

        output.Line();
        var rule = $"Over all metrics together, the chance of a false alarm is at most {Figures.Percent(ResultsDiff.Risk)}.";
        ShowList(output, [rule, .. difference.Notes], showsAll, Style.Faint);
    }

    public static JsonFields ToJson(DiffResult difference) => new()
    {
        ["format"] = Results.Format,
        ["different"] = difference.IsFound,
        ["compared"] = difference.Compared,
        ["changes"] = difference.Changes.Select(ToJson),
        ["undecided"] = difference.Undecided.Select(ToJson),
        ["structure"] = difference.Structure,
        ["notes"] = difference.Notes,
    };

    private static string Summary(DiffResult difference) => (difference.Changes.Count, difference.Compared) switch
    {
        (_, 0) => "A and B have no value of any metric in common.",
        (0, var compared) => $"No metric changed by more than noise ({Figures.Count(compared)} compared).",
        var (changed, compared) => $"{Figures.Count(changed)} of {Words.Count(compared, "metric")} changed by more than noise.",
    };

    private static void ShowList(Terminal output, IReadOnlyList<string> sentences, bool showsAll, Style style)
    {
        foreach (var sentence in showsAll ? sentences : sentences.Take(MostRows))
        {
            output.Paragraph(sentence, style);
        }

        ShowOmission(output, sentences.Count, showsAll);
    }

    private static void ShowTable(Terminal output, IReadOnlyList<MetricChange> changes, Results before, bool showsAll)
    {
        TableCell[] Row(MetricChange change) =>
        [
            change.Name,
            before.Points.Count > 1 ? change.Point : "",
            before.Show(change.Metric, change.Before).Value,
            before.Show(change.Metric, change.After).Value,
            before.ShowDifference(change.Metric, change.Change).Full,
            change.Proof is Proof.Exact or Proof.SameSeed ? Labels.Of(change.Proof) : "",
        ];

        var shown = showsAll ? changes : changes.Take(MostRows);
        output.Table(new(["metric", "point", ">A", ">B", ">B less A", ""], [.. shown.Select(Row)]));
        ShowOmission(output, changes.Count, showsAll);
    }

    private static void ShowOmission(Terminal output, int count, bool showsAll)
    {
        if (count > MostRows && !showsAll)
        {
            output.Line($"and {Figures.Count(count - MostRows)} more, which --all shows.", Style.Faint);
        }
    }

    private static JsonFields ToJson(MetricChange change) => new()
    {
        ["point"] = change.Point,
        ["metric"] = change.Name,
        ["a"] = change.Before.Mean,
        ["b"] = change.After.Mean,
        ["mean"] = change.Change.Mean,
        ["low"] = change.Change.Low,
        ["high"] = change.Change.High,
        ["standard_error"] = change.Change.StandardError,
        ["p_value"] = change.PValue,
        ["evidence"] = change.Proof,
    };
}
