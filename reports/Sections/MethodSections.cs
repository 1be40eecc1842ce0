using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>What a reader needs to check the work: the theory, the method, and how to run it again.</summary>
internal static class MethodSections
{
    private const int MostNotes = 12;

    public static IEnumerable<PageBlock> Theory(ReportView view)
    {
        // If no model of this kind has exact values, it is not worth saying that this one has none.
        if (!view.Results.IsSolution && !view.Results.Traits().HasTheory)
        {
            return [];
        }

        var notes = Remark.Gather(view, point => point.Notes);
        var ofFocus = notes.Where(note => note.Points.Any(point => ReferenceEquals(point, view.Focus)));
        var shown = notes.Count <= MostNotes ? notes : [.. ofFocus.Take(MostNotes)];
        var solved = view.Results.Points.Count(point => point.Notes.Count > 0);
        var rows = shown.Where(note => note.Points.Count < solved).Select(note => new TableCell[] { note.Where, note.Text });
        return
        [
            new Bullets([.. shown.Where(note => note.Points.Count == solved).Select(note => note.Text)]),
            new Table(["Point", "Theory"], [.. rows]),
            new Footnote(shown.Count < notes.Count ? $"All {Words.Count(notes.Count, "note")} are in results.json." : null),
        ];
    }

    public static IEnumerable<PageBlock> Method(ReportView view)
    {
        var results = view.Results;
        var simulated = results.Points.Where(point => point.Method is not null && point.Events > 0).ToList();
        var explanation = Words.Joined([.. view.Focus.Explanation]);
        var isNamed = view.HasSeveralPoints && explanation is not null;
        yield return new Paragraph(isNamed ? $"For {Labels.Named(view.Focus.Label)}: {explanation}" : explanation);
        if (simulated.Count == 0 || !view.Focus.Metrics.Values.Any(estimate => estimate.Low is not null))
        {
            yield break;
        }

        var events = Figures.Count(simulated.Sum(point => point.Events));
        yield return new Paragraph(
            $"Each interval is made so that {results.ConfidenceText()} of such intervals contain the model's true value. " +
            "It allows for the randomness of the simulation, not for any error in the model or its data." +
            (results.Traits().DrawsSamples ? "" : $" In all, {events} events were simulated."));
        if (simulated.Count is > 1 and <= LongTable.MostInView && !results.Traits().DrawsSamples)
        {
            var rows = simulated.ConvertAll(point => Row(results, point));
            yield return new Fold("The work at each point", [new Table(["Point", "Method", ">Warm-up", ">Length", ">Events"], rows)]);
        }
    }

    public static IEnumerable<PageBlock> Reproduction(Results results)
    {
        yield return new Code(ShellCommand.Of(results, []));

        var generator = results.Generator is null ? "" : $" of the generator {results.Generator}";
        var randomness = results.IsSolution ? "" : FormattableString.Invariant($" from seed {results.Seed}{generator}");
        yield return new Footnote(Words.Joined(
            $"Made by Simulazione {results.Version}{randomness}.",
            results.IsPartial
                ? "This run was stopped early; the command runs it to the end."
                : "The same version gives the same results, on any number of threads.",
            results.ScenarioHash.Length > 0 ? $"The hash of the scenario and its data files is {results.ScenarioHash}." : null));
    }

    private static TableCell[] Row(Results results, PointResult point) =>
    [
        Labels.Spaced(point.Label),
        point.Method switch
        {
            RunMethod.BatchMeans => $"{Figures.Count(point.Batches ?? 0)} batches",
            RunMethod.Regenerative => Words.Count(point.Cycles ?? 0, "cycle"),
            _ => Words.Count(point.Replications ?? 0, "replication"),
        },
        point.Warmup is { } warmup ? results.Duration(warmup) : Figures.Missing,
        point.Length is { } length ? results.Duration(length)
        : point.Departures is { } departures ? Words.Count(departures, "departure")
        : Figures.Missing,
        Figures.Count(point.Events),
    ];
}
