using Simulazione.Experiments.Findings;
using Simulazione.Loader.Diagnostics;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Files;
using Simulazione.Runner.Terminals;

namespace Simulazione.Runner.Views;

/// <summary>Prints results on standard output, for a person or as JSON, and their warnings on standard error.</summary>
internal sealed class ResultsPrinter(CommandContext context, bool isJson, bool showsAll, bool areSeveral)
{
    private const int MostWarnings = 8;

    private readonly JsonDocuments? documents = isJson ? new JsonDocuments(context.Out, areSeveral) : null;
    private bool hasPrinted;

    /// <param name="shownBefore">The warnings that were shown when the scenario was loaded, and are not repeated.</param>
    public void Print(string file, Results results, IReadOnlyList<Diagnostic>? shownBefore = null)
    {
        if (documents is not null)
        {
            documents.Add(StoredResults.ToBytes(results));
        }
        else
        {
            context.Out.Raw(hasPrinted ? "\n" : "");
            context.Out.Paragraph(areSeveral ? $"{results.Name} ({file})" : results.Name, Style.Strong);
            new ResultsView(context.Out, results, showsAll).Show();
        }

        hasPrinted = true;
        var warnings = Warnings(results, shownBefore ?? []);
        var shown = showsAll ? warnings.Count : Math.Min(warnings.Count, MostWarnings);
        warnings[..shown].ForEach(warning => context.Warn(isJson && areSeveral ? $"{file}: {warning}" : warning));
        if (shown < warnings.Count)
        {
            context.Warn($"and {warnings.Count - shown} more, which --all shows.");
        }
    }

    public void Finish() => documents?.Finish();

    /// <summary>A warning that several points share is given once. The best choice comes first, then those without an answer.</summary>
    private static List<string> Warnings(Results results, IReadOnlyList<Diagnostic> shownBefore)
    {
        var ofPoints = results.Points.OrderBy(point => point.Label == results.Selection?.Selected ? 0 : point.Status != Status.Ok ? 1 : 2)
            .SelectMany(point => point.Warnings, (point, text) => new { point.Label, Text = text })
            .Where(warning => !shownBefore.Any(earlier => earlier.Message + "." == warning.Text))
            .GroupBy(warning => warning.Text, warning => warning.Label)
            .Select(labels => labels.Count() == results.Points.Count ? labels.Key : $"{Words.List([.. labels])}: {labels.Key}");
        return [.. results.Warnings, .. ofPoints];
    }
}
