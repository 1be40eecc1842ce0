using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>What a reader needs to check the work: the theory, the method, and how to run it again.</summary>
internal static class MethodSections
{
    private const int MostNotes = 12;

    public static IEnumerable<Block> Theory(Study study)
    {
        var notes = Remark.Gather(study, point => point.Notes);
        var shown = notes.Count <= MostNotes ? notes : [.. notes.Where(note => note.Points.Any(point => ReferenceEquals(point, study.Focus))).Take(MostNotes)];
        yield return new Bullets(shown.ConvertAll(note => note.Say(study)));
        if (shown.Count < notes.Count)
        {
            yield return new Footnote($"The other {Words.Counted(notes.Count - shown.Count, "note")} can be found in results.json.");
        }
    }

    public static IEnumerable<Block> Method(Study study)
    {
        var simulated = study.Results.Points.Where(point => point.Method is not null && point.Events > 0).ToList();
        if (study.Focus.Explanation.Count > 0)
        {
            yield return new Paragraph((study.HasSeveralPoints ? $"For {study.Focus.Label}: " : "") + string.Join(' ', study.Focus.Explanation));
        }

        if (simulated.Count == 0)
        {
            yield break;
        }

        yield return new Paragraph(Words.Joined(
            study.Focus.HasValues() ? $"Each interval is made so that {study.Results.ConfidenceText()} of such intervals contain the model's true value." : null,
            study.Focus.HasValues() ? "It allows for the randomness of the simulation, not for any error in the model or its data." : null,
            $"In all, {Words.Counted(simulated.Sum(point => point.Events), study.Results.ModelKind == "monte_carlo" ? "sample" : "event")} were simulated.")!);
        if (simulated.Count is > 1 and <= LongTable.MostInView)
        {
            var rows = simulated.ConvertAll(point => Row(study.Results, point));
            yield return new Fold("The work at each point", [new Table(["Point", "Method", ">Warm-up", ">Length", ">Events"], rows)]);
        }
    }

    public static IEnumerable<Block> Reproduction(Results results)
    {
        var file = results.ScenarioFile ?? "scenario.yaml";
        string[] command =
        [
            "simulazione",
            results.IsSolution ? "solve" : "run",
            Quoted(file.StartsWith('-') ? "./" + file : file),
            .. results.Overrides.Select(setting => $"--set {Quoted(setting)}"),
            .. results.IsSolution ? [] : new[] { FormattableString.Invariant($"--seed {results.Seed}") },
        ];
        yield return new Code(string.Join(' ', command));
        yield return new Footnote(Words.Joined(
            $"Made by Simulazione {results.Version}{(results.Generator is { } generator && !results.IsSolution ? $" with the generator {generator}" : "")}.",
            results.IsPartial ? "This run was stopped early; the command runs it to the end." : "The same version gives the same results, on any number of threads.",
            results.ScenarioHash.Length > 0 ? $"The hash of the scenario and its data files is {results.ScenarioHash}." : null)!);
    }

    private static Cell[] Row(Results results, PointResult point) =>
    [
        Words.Spaced(point.Label),
        point.Method switch
        {
            RunMethod.BatchMeans => $"{Figures.Count(point.Batches ?? 0)} batches",
            RunMethod.Regenerative => Words.Counted(point.Cycles ?? 0, "cycle"),
            _ => Words.Counted(point.Replications ?? 0, "replication"),
        },
        point.Warmup is { } warmup ? Words.Duration(warmup, results.TimeUnit) : Figures.Missing,
        point.Length is { } length ? Words.Duration(length, results.TimeUnit)
        : point.Departures is { } departures ? Words.Counted(departures, "departure")
        : Figures.Missing,
        Figures.Count(point.Events),
    ];

    /// <summary>As one word of a POSIX shell, so that pasting the command can run nothing else.</summary>
    private static string Quoted(string word) =>
        word.All(letter => char.IsLetterOrDigit(letter) || "._-=/,+:%".Contains(letter)) ? word : $"'{word.Replace("'", @"'\''")}'";
}
