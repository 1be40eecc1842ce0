using System.Text.Json;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Findings.Json;
using Simulazione.Reports.Wording;
using Simulazione.Runner.Differences;
using Simulazione.Runner.Terminals;

namespace Simulazione.Runner.Views;

/// <summary>What <c>diff</c> prints.</summary>
internal static class DifferenceView
{
    private const int MostRows = 40;

    /// <param name="before">Gives the units.</param>
    public static void Show(Terminal output, Difference difference, Results before, bool showsAll)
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

    public static void WriteJson(Utf8JsonWriter writer, Difference difference)
    {
        writer.WriteNumber("format", Results.Format);
        writer.WriteBoolean("different", difference.IsFound);
        writer.WriteNumber("compared", difference.Compared);
        writer.WriteObjects("changes", difference.Changes, change => WriteChange(writer, change));
        writer.WriteObjects("undecided", difference.Undecided, change => WriteChange(writer, change));
        writer.WriteStrings("structure", difference.Structure);
        writer.WriteStrings("notes", difference.Notes);
    }

    private static string Summary(Difference difference) => (difference.Changes.Count, difference.Compared) switch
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
        if (changes.Count == 0)
        {
            return;
        }

        var table = new TextTable("metric", "point", ">A", ">B", ">B less A", "");
        foreach (var change in showsAll ? changes : changes.Take(MostRows))
        {
            table.Add(
                change.Metric,
                before.Points.Count > 1 ? change.Point : "",
                before.Show(change.Metric, change.Before).Value,
                before.Show(change.Metric, change.After).Value,
                before.ShowDifference(change.Metric, change.Change).Full,
                change.Evidence switch { Evidence.Exact => "exact", Evidence.SameSeed => "same seed", _ => "" });
        }

        output.Line();
        output.Table(table);
        ShowOmission(output, changes.Count, showsAll);
    }

    private static void ShowOmission(Terminal output, int count, bool showsAll)
    {
        if (count > MostRows && !showsAll)
        {
            output.Line($"and {Figures.Count(count - MostRows)} more, which --all shows.", Style.Faint);
        }
    }

    private static void WriteChange(Utf8JsonWriter writer, MetricChange change)
    {
        writer.WriteString("point", change.Point);
        writer.WriteString("metric", change.Metric);
        writer.WriteNumberOrNull("a", change.Before.Mean);
        writer.WriteNumberOrNull("b", change.After.Mean);
        writer.WriteNumberOrNull("mean", change.Change.Mean);
        writer.WriteNumberOrNull("low", change.Change.Low);
        writer.WriteNumberOrNull("high", change.Change.High);
        writer.WriteNumberOrNull("standard_error", change.Change.StandardError);
        writer.WriteNumberOrNull("p_value", change.PValue);
        writer.WriteString("evidence", ResultsJson.Word(change.Evidence));
    }
}
