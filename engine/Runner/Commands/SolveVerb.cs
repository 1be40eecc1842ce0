using System.CommandLine;
using Simulazione.Experiments;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Files;
using Simulazione.Runner.Publishing;
using Simulazione.Runner.Running;
using Simulazione.Runner.Views;

namespace Simulazione.Runner.Commands;

internal sealed class SolveVerb : Verb
{
    private readonly Argument<string> file = new("FILE") { Description = "A scenario file" };
    private readonly Option<string> outFolder = CommonOptions.Text("--out", "FOLDER", "Also write results and reports to a folder");
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<bool> all = CommonOptions.All();
    private readonly ScenarioOptions changes;

    public SolveVerb()
        : base("solve", "Give the exact results that theory has, without simulating.")
    {
        Add(file);
        changes = new ScenarioOptions(this, hasSeed: false);
        Array.ForEach<Option>([outFolder, json, all], Add);
    }

    public override IReadOnlyList<(string Line, string Effect)> Examples =>
    [
        ("solve clinic.yaml", "Show the exact values, and the formula behind them"),
        ("solve clinic.yaml --set doctors=4 --json", "The same for another design, as JSON"),
    ];

    public override ExitCode Execute(ParseResult arguments, CommandContext context)
    {
        var scenario = ScenarioFile.Read(arguments.GetRequiredValue(file), changes.Overrides(arguments)).Require(context);
        var results = scenario.Use(Experiment.Solve);
        new ResultsPrinter(context, arguments.GetValue(json), arguments.GetValue(all), areSeveral: false).Print(scenario.Path, results);
        if (arguments.GetValue(outFolder) is { } path)
        {
            using var folder = OutputFolder.Hold(path, context, CancellationToken.None, guard: scenario.Guard);
            ResultFiles.Publish(folder, results, TemplateFile.Of(scenario), isPrecious: false, context);
        }

        return ScenarioRun.CodeOf(results);
    }
}
