using System.CommandLine;
using Simulazione.Loader;
using Simulazione.Loader.Diagnostics;
using Simulazione.Models.Expressions;
using Simulazione.Probability.Streams;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Files;
using Simulazione.Runner.Views;

namespace Simulazione.Runner.Commands;

internal sealed class SampleVerb : Verb
{
    private const int LinesAtOnce = 4096;
    private const int MostInJson = 5_000_000;

    private readonly Argument<string> text = new("DIST") { Description = "A distribution, written as in a scenario" };
    private readonly Option<string> count = CommonOptions.Text("--count", "N", "How many values to draw (10)");
    private readonly Option<string> seed = CommonOptions.Text("--seed", "N", "The seed (1)");
    private readonly Option<string> generator =
        CommonOptions.Text("--generator", "GENERATOR", "xoshiro256++ (the default), mrg32k3a or {lcg: {a, c, m}}");
    private readonly Option<string> timeUnit =
        CommonOptions.Text("--time-unit", "UNIT", "The unit of the values, when DIST has units: ms, s, min, h or d");
    private readonly Option<bool> json = CommonOptions.Json();

    public SampleVerb()
        : base("sample", "Print draws from a distribution, one on each line.")
    {
        Add(text);
        Array.ForEach<Option>([count, seed, generator, timeUnit, json], Add);
    }

    public override IReadOnlyList<(string Line, string Effect)> Examples =>
    [
        ("sample '{gamma: {mean: 5, sd: 2}}'", "Ten draws"),
        ("sample '{exponential: {mean: 20 min}}' --time-unit h --count 1000", "A thousand draws, in hours"),
        ("sample '{normal: {mean: 1, sd: 2}, truncate: [0, inf]}' --json", "The draws, with the exact mean and variance"),
    ];

    public override ExitCode Execute(ParseResult arguments, CommandContext context)
    {
        var unit = arguments.GetChoice(timeUnit, [.. TimeUnits.Symbols]) is { } symbol ? TimeUnits.Find(symbol) : null;
        var wanted = arguments.GetWholeNumber(count, 1, arguments.GetValue(json) ? MostInJson : int.MaxValue) ?? 10;
        var (law, diagnostics) = ScenarioLoader.LoadDistribution(arguments.GetRequiredValue(text), InputFile.Open, unit);
        var (uniforms, mistakes) = ScenarioLoader.LoadGenerator(arguments.GetValue(generator) ?? Generator.Default.Name);
        if (law is null || uniforms is null)
        {
            throw new MistakesException([.. diagnostics.Select(ForCommandLine), .. mistakes]);
        }

        context.Show(diagnostics);
        var stream = new VariateStream(law.CreateSampler(uniforms.CreateUniforms()));
        stream.Restart(new((ulong)(arguments.GetWholeNumber(seed, 0, long.MaxValue) ?? 1), StreamKey.Hash("sample"), 0, 0));
        var draws = Enumerable.Range(0, (int)wanted).Select(_ => stream.Next());
        if (arguments.GetValue(json))
        {
            var values = new NumberRow(draws.Select(x => double.IsFinite(x) ? Figures.Lossless(x) : "null"));
            var fields = new JsonFields { ["format"] = 1, ["mean"] = law.Mean, ["variance"] = law.Variance, ["values"] = values };
            new JsonDocuments(context.Out).Add(fields);
            return ExitCode.Done;
        }

        context.Out.RawWhileRead(draws.Select(x => Figures.Lossless(x) + "\n").Chunk(LinesAtOnce).Select(lines => string.Concat(lines)));
        return ExitCode.Done;
    }

    private static Diagnostic ForCommandLine(Diagnostic mistake) => mistake.Message.Contains("time_unit", StringComparison.Ordinal)
        ? mistake with { Message = "this has a unit; say which unit the values should be in, as with --time-unit min" }
        : mistake;
}
