using System.CommandLine;
using Simulazione.Experiments;
using Simulazione.Experiments.Findings;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Differences;
using Simulazione.Runner.Files;
using Simulazione.Runner.Running;
using Simulazione.Runner.Terminals;
using Simulazione.Runner.Views;

namespace Simulazione.Runner.Commands;

internal sealed class VerifyVerb : Verb
{
    private readonly Argument<string[]> files = ScenarioOptions.Files();
    private readonly Option<string> outFolder = CommonOptions.Text("--out", "FOLDER", "Where the results are, if 'run' was given --out");
    private readonly Option<bool> rerun = new("--rerun") { Description = "Also simulate again, and compare the numbers" };
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly ScenarioOptions changes;

    public VerifyVerb()
        : base("verify", "Say whether stored results are still those of the scenario and its data.")
    {
        Add(files);
        changes = new ScenarioOptions(this, hasSeed: true);
        Array.ForEach<Option>([outFolder, rerun, json], Add);
    }

    public override IReadOnlyList<(string Line, string Effect)> Examples =>
    [
        ("verify clinic.yaml", "The exit code is 1 if results/clinic/ is out of date"),
        ("verify scenarios/ --rerun", "Also check that every stored number can be reproduced"),
    ];

    public override ExitCode Execute(ParseResult arguments, CommandContext context)
    {
        var places = arguments.GetRequiredValue(files);
        var overrides = changes.Overrides(arguments);
        var documents = arguments.GetValue(json) ? new JsonDocuments(context.Out, ScenarioPaths.AreSeveral(places)) : null;
        var code = Batch.Each(ScenarioPaths.Find(places, arguments.GetValue(outFolder)), context, path =>
        {
            var verdict = Verify(path, overrides, arguments.GetValue(rerun), context);
            Show(path, verdict, documents, context);
            return verdict.IsCurrent ? ExitCode.Done : ExitCode.Finding;
        });
        documents?.Finish();
        return code;
    }

    private static Verification Verify(ScenarioPath path, List<string> overrides, bool simulates, CommandContext context)
    {
        var file = ScenarioFile.Read(path.File, overrides).Require(context);
        var storedPath = Path.Combine(path.ResultsFolder, StoredResults.FileName);
        if (!File.Exists(storedPath))
        {
            return new Verification(false, $"there is no {storedPath}. Run the scenario first.");
        }

        // Results from another seed answer the same question, so the seed must match only if the user gave one.
        var stored = StoredResults.Read(storedPath).Results;
        var minded = overrides.Exists(IsSeed) ? stored.Overrides : stored.Overrides.Where(text => !IsSeed(text));
        if (!minded.Order(StringComparer.Ordinal).SequenceEqual(overrides.Order(StringComparer.Ordinal)))
        {
            return new Verification(false, $"the results were made with {Flags(stored.Overrides)}, and this asks for {Flags(overrides)}.");
        }

        file = stored.Overrides.SequenceEqual(overrides) ? file : ScenarioFile.Read(path.File, stored.Overrides);
        if (file.Scenario.Hash != stored.ScenarioHash)
        {
            return new Verification(false, "the scenario or its data changed since the results were made. Run it again.");
        }

        var origin = stored.Overrides.Count > overrides.Count ? $", made with {Flags(stored.Overrides)}" : "";
        var version = stored.Version != CommandLine.Version ? $" Version {stored.Version} made them; this is {CommandLine.Version}." : "";
        var fresh = simulates ? Rerun(file, stored, context) : null;
        if (fresh is null || ResultsDiff.AgreeToRounding(stored, fresh))
        {
            return new Verification(true, $"the results are current{origin}{(simulates ? ", and a new run agrees" : "")}.{version}");
        }

        if (stored.Version == CommandLine.Version)
        {
            return new Verification(false, "the scenario is unchanged, but a new run gives other numbers. Run it again.");
        }

        // Another version may choose other lengths and counts, so only a change beyond the noise counts.
        var change = new VersionChange(
            stored, fresh, () => Rerun(ScenarioFile.Read(path.File, [.. stored.Overrides, "run.average=runs"]), stored, context));
        return change.Describe() is { } description
            ? new Verification(false, $"the scenario is unchanged, but a new run differs.{version} {description} Run it again.")
            : new Verification(true, $"the results are current{origin}, and a new run agrees within noise.{version}");
    }

    private static Results Rerun(ScenarioFile file, Results stored, CommandContext context)
    {
        using var progress = new ProgressBar(context);
        try
        {
            return file.Use(scenario =>
                stored.IsSolution ? Experiment.Solve(scenario) : Experiment.Run(scenario, new() { Progress = progress.Update }));
        }
        catch (MistakesException) when (stored.Version != CommandLine.Version)
        {
            context.Warn($"version {stored.Version} ran {file.Path}, but this version refuses it, so do not rely on the stored results.");
            throw;
        }
    }

    private static bool IsSeed(string setting) => setting.StartsWith(ScenarioOptions.SeedPrefix, StringComparison.Ordinal);

    private static string Flags(IReadOnlyList<string> overrides) =>
        overrides.Count == 0 ? "the file as it stands" : string.Join(' ', overrides.Select(text => $"--set {text}"));

    private static void Show(ScenarioPath path, Verification outcome, JsonDocuments? documents, CommandContext context)
    {
        if (documents is not null)
        {
            documents.Add(new JsonFields { ["file"] = path.File, ["current"] = outcome.IsCurrent, ["reason"] = outcome.Reason });
        }
        else if (!outcome.IsCurrent || !context.IsQuiet)
        {
            context.Out.Paragraph($"{path.File}: {outcome.Reason}", outcome.IsCurrent ? Style.Plain : Style.Warning);
        }
    }

    private sealed record Verification(bool IsCurrent, string Reason);
}
