using System.CommandLine;
using Simulazione.Loader.Jmt;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Files;

namespace Simulazione.Runner.Commands;

internal sealed class ImportVerb : Verb
{
    private readonly Argument<string> file = new("FILE") { Description = "A .jsimg or .jsimw file, saved by JSIMgraph or JSIMwiz." };

    public ImportVerb()
        : base("import", "Print a JMT model as a scenario.") => Add(file);

    public override IReadOnlyList<(string Line, string Effect)> Examples =>
    [
        ("import server.jsimg > server.yaml", "Save it as a scenario, ready to run or solve"),
    ];

    public override ExitCode Execute(ParseResult arguments, CommandContext context)
    {
        var path = arguments.GetRequiredValue(file);
        var imported = JmtImporter.Import(InputFile.ReadAtMost(path, JmtElement.MostBytes + 1), path);
        var scenario = imported.Scenario ?? throw new MistakesException(imported.Diagnostics);
        context.Show(imported.Diagnostics);
        context.Out.Raw(scenario);
        return ExitCode.Done;
    }
}
