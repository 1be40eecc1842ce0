using System.CommandLine;
using Simulazione.Loader.Format;
using Simulazione.Runner.Cli;

namespace Simulazione.Runner.Commands;

internal sealed class SchemaVerb() : Verb("schema", "Print the JSON Schema of scenarios, for completion and hover help in an editor")
{
    public override IReadOnlyList<(string Line, string Effect)> Examples =>
    [
        ("schema > scenario.schema.json", "then start a scenario with # yaml-language-server: $schema=scenario.schema.json"),
    ];

    public override ExitCode Execute(ParseResult arguments, CommandContext context)
    {
        context.Out.Raw(SchemaWriter.Write());
        return ExitCode.Done;
    }
}
