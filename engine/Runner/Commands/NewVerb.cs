using System.CommandLine;
using Simulazione.Loader.Templates;
using Simulazione.Runner.Cli;

namespace Simulazione.Runner.Commands;

internal sealed class NewVerb : Verb
{
    private readonly Argument<string> what = new("KENDALL_OR_KIND")
    {
        Description = "A formula A/B/c/K/N/Z, or network (the default), live, event_graph, markov, monte_carlo or fluid",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public NewVerb()
        : base("new", "Print a commented scenario to start from") => Add(what);

    public override IReadOnlyList<(string Line, string Effect)> Examples =>
    [
        ("new > desk.yaml", "a small queueing network"),
        ("new M/E2/3/10 > queue.yaml", "Poisson arrivals, Erlang service, three servers, room for ten"),
        ("new M/M/1/inf/6", "six machines and one mechanic"),
        ("new live", "a network with attributes, state and rules"),
        ("new markov", "a Markov chain"),
    ];

    public override ExitCode Execute(ParseResult arguments, CommandContext context)
    {
        try
        {
            context.Out.Raw(StartingFiles.For(arguments.GetValue(what) ?? "network"));
            return ExitCode.Done;
        }
        catch (FormatException mistake)
        {
            throw new BadInputException(mistake.Message);
        }
    }
}
