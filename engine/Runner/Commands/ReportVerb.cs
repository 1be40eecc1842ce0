using System.CommandLine;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Files;
using Simulazione.Runner.Publishing;
using Simulazione.Runner.Running;
using Simulazione.Runner.Views;

namespace Simulazione.Runner.Commands;

internal sealed class ReportVerb : Verb
{
    private readonly Argument<string> place = new("RESULTS") { Description = "A results.json, its folder, or the scenario that made it" };
    private readonly Option<string> outFolder = CommonOptions.Text("--out", "FOLDER", "Write here instead of beside the results");
    private readonly Option<string> template = CommonOptions.Text("--template", "FILE", "A Scriban template, in place of the scenario's");
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<bool> all = CommonOptions.All();

    public ReportVerb()
        : base("report", "Show stored results and write their reports again, without simulating.")
    {
        Add(place);
        Array.ForEach<Option>([outFolder, template, json, all], Add);
    }

    public override IReadOnlyList<(string Line, string Effect)> Examples =>
    [
        ("report results/clinic", "Write the reports again from results.json"),
        ("report results/clinic --template summary.md.sbn", "Try a template of your own"),
    ];

    public override ExitCode Execute(ParseResult arguments, CommandContext context)
    {
        var stored = StoredResults.Read(arguments.GetRequiredValue(place));
        new ResultsPrinter(context, arguments.GetValue(json), arguments.GetValue(all), areSeveral: false)
            .Print(stored.Path, stored.Results);
        if (arguments.GetValue(json) && !arguments.Has(outFolder))
        {
            return ExitCode.Done;
        }

        var own = arguments.GetValue(template) is { } path ? TemplateFile.Open(path) : ScenariosTemplate(stored, context);
        var given = arguments.GetRequiredValue(place);
        var named = !arguments.Has(outFolder) && ScenarioPaths.IsScenario(given) ? Path.GetDirectoryName(given) : null;
        using var folder = OutputFolder.Hold(arguments.GetValue(outFolder) ?? FolderOf(stored), context, CancellationToken.None, named);
        if (!arguments.Has(outFolder))
        {
            // Another run may have replaced them while this one waited for the folder.
            stored = StoredResults.Read(stored.Path);
        }

        ResultFiles.Republish(folder, stored, own, context);
        return ExitCode.Done;
    }

    private static string FolderOf(StoredResults stored) => Path.GetFileName(stored.Path) == StoredResults.FileName
        ? Path.GetDirectoryName(stored.Path) is { Length: > 0 } folder ? folder : "."
        : throw new BadInputException(
            $"'{stored.Path}' is not the {StoredResults.FileName} of a results folder. Say where to write with --out.");

    // Results store no absolute paths. So we look for the template relative to where the scenario usually is, two folders up.
    private static TemplateFile? ScenariosTemplate(StoredResults stored, CommandContext context)
    {
        if (stored.Results.Report.Template is not { } name)
        {
            return null;
        }

        var parent = new FileInfo(stored.Path).Directory?.Parent;
        var folder = parent is { Name: ScenarioPaths.ResultsName, Parent: { } home } ? home.FullName : ".";
        var path = Path.Combine(folder, name);
        if (File.Exists(path))
        {
            return TemplateFile.OpenFor(folder, Path.GetRelativePath(".", path));
        }

        context.Warn($"the scenario's template '{name}' was not found, so it is left out. Give its path with --template.");
        return null;
    }
}
