using System.CommandLine;
using Simulazione.Loader.Diagnostics;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Publishing;
using Simulazione.Runner.Running;
using Simulazione.Runner.Views;

namespace Simulazione.Runner.Commands;

internal sealed class CheckVerb : Verb
{
    private readonly Argument<string[]> files = ScenarioOptions.Files();
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly ScenarioOptions changes;

    public CheckVerb()
        : base("check", "Find the mistakes in scenarios, without simulating.")
    {
        Add(files);
        changes = new ScenarioOptions(this, hasSeed: false);
        Add(json);
    }

    public override IReadOnlyList<(string Line, string Effect)> Examples =>
    [
        ("check clinic.yaml", "List every mistake, with its line and how to mend it"),
        ("check scenarios/ --quiet", "Check a whole folder, as a git hook would"),
    ];

    public override ExitCode Execute(ParseResult arguments, CommandContext context)
    {
        var places = arguments.GetRequiredValue(files);
        var overrides = changes.Overrides(arguments);
        var documents = arguments.GetValue(json) ? new JsonDocuments(context.Out, ScenarioPaths.AreSeveral(places)) : null;
        var code =
            Batch.Each(ScenarioPaths.Find(places, outFolder: null), context, path => Check(path.File, overrides, documents, context));
        documents?.Finish();
        return code;
    }

    private static ExitCode Check(string path, List<string> overrides, JsonDocuments? documents, CommandContext context)
    {
        var file = ScenarioFile.Read(path, overrides);
        try
        {
            TemplateFile.Of(file.Require(context));
        }
        catch (MistakesException mistakes) when (documents is not null)
        {
            Write(documents, path, isValid: false, mistakes.Diagnostics);
            throw;
        }

        if (documents is not null)
        {
            Write(documents, path, isValid: true, file.Diagnostics);
        }
        else if (!context.IsQuiet)
        {
            var points = file.Scenario.Points.Count;
            context.Out.Line($"{path}: ok{(points > 1 ? $", {Words.Count(points, "point")}" : "")}");
        }

        return ExitCode.Done;
    }

    private static void Write(JsonDocuments documents, string path, bool isValid, IReadOnlyList<Diagnostic> diagnostics) =>
        documents.Add(new JsonFields
        {
            ["file"] = path,
            ["valid"] = isValid,
            ["messages"] = diagnostics.Select(diagnostic => new JsonFields
            {
                ["severity"] = diagnostic.IsWarning ? "warning" : "error",
                ["file"] = diagnostic.Place.File,
                ["line"] = diagnostic.Place.Line,
                ["column"] = diagnostic.Place.Column,
                ["message"] = diagnostic.Message,
            }),
        });
}
