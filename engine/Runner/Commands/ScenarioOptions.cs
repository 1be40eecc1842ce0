using System.CommandLine;
using System.Globalization;
using Simulazione.Runner.Cli;

namespace Simulazione.Runner.Commands;

/// <summary>The options that change a scenario from the command line.</summary>
internal sealed class ScenarioOptions
{
    public const string SeedPrefix = "run.seed=";

    private readonly Option<string[]> set = CommonOptions.Set();
    private readonly Option<string> seed = CommonOptions.Text("--seed", "N", "Use other random numbers; short for --set run.seed=N");

    public ScenarioOptions(Verb verb, bool hasSeed)
    {
        verb.Add(set);
        if (hasSeed)
        {
            verb.Add(seed);
        }
    }

    public static Argument<string[]> Files() =>
        new("FILE") { Description = "Scenario files, or folders to search for them", Arity = ArgumentArity.OneOrMore };

    public List<string> Overrides(ParseResult arguments)
    {
        List<string> overrides = [.. arguments.GetValue(set) ?? []];
        if (overrides.Find(text => text.IndexOf('=') < 1) is { } malformed)
        {
            throw new BadInputException($"--set needs name=value, as in --set doctors=4, not '{malformed}'.");
        }

        if (arguments.GetWholeNumber(seed, 0, long.MaxValue) is { } number)
        {
            overrides.Add(SeedPrefix + number.ToString(CultureInfo.InvariantCulture));
        }

        return overrides;
    }
}
