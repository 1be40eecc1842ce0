using System.CommandLine;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Differences;
using Simulazione.Runner.Files;
using Simulazione.Runner.Views;

namespace Simulazione.Runner.Commands;

internal sealed class DiffVerb : Verb
{
    private readonly Argument<string> first = new("A") { Description = "The earlier results: a results.json, or its folder" };
    private readonly Argument<string> second = new("B") { Description = "The later results" };
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<bool> all = CommonOptions.All();

    public DiffVerb()
        : base("diff", "Say which metrics of two results differ by more than noise.")
    {
        Add(first);
        Add(second);
        Add(json);
        Add(all);
    }

    public override IReadOnlyList<(string Line, string Effect)> Examples =>
    [
        ("diff results/clinic results/four", "Compare two runs; the exit code is 1 if anything changed"),
        ("diff <(git show HEAD:results/clinic/results.json) results/clinic", "Compare with the last commit"),
    ];

    public override ExitCode Execute(ParseResult arguments, CommandContext context)
    {
        var before = StoredResults.Read(arguments.GetRequiredValue(first)).Results;
        var after = StoredResults.Read(arguments.GetRequiredValue(second)).Results;
        var difference = ResultsDiff.Compare(before, after);
        if (arguments.GetValue(json))
        {
            new JsonDocuments(context.Out).Add(DifferenceView.ToJson(difference));
        }
        else
        {
            DifferenceView.Show(context.Out, difference, before, arguments.GetValue(all));
        }

        return difference.IsFound ? ExitCode.Finding : ExitCode.Done;
    }
}
