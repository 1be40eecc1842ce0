using System.CommandLine;
using System.Globalization;
using Simulazione.Loader;
using Simulazione.Loader.Data;
using Simulazione.Loader.Settings;
using Simulazione.Probability.RandomnessTests;
using Simulazione.Reports.Randomness;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Terminals;

namespace Simulazione.Runner.Commands;

internal sealed class RngVerb : Verb
{
    private const int DefaultCount = 100_000;
    private const int MostNumbers = 20_000_000;

    private readonly Argument<string> subject = new("GENERATOR") { Description = $"A file of numbers, or {TestedGeneratorBinder.Choices}" };
    private readonly Option<string> seed = CommonOptions.Text("--seed", "N", "Where a generator starts (1)");
    private readonly Option<string> count =
        CommonOptions.Text("--count", "N", $"How many numbers to test ({DefaultCount}, or the whole file)");
    private readonly Option<string> show = CommonOptions.Text("--show", "N", "How many of the first numbers to print (10)");
    private readonly Option<string> min = CommonOptions.Text("--min", "X", "The low end of a file's range (0, or its least whole number)");
    private readonly Option<string> max =
        CommonOptions.Text("--max", "X", "The high end of a file's range (1, or its greatest whole number)");
    private readonly DataFileOptions data;
    private readonly DataOutput output;

    public RngVerb()
        : base("rng", "Test a random number generator, or a file of numbers, for randomness.")
    {
        Add(subject);
        Array.ForEach([seed, count, show, min, max], Add);
        (data, output) = (new DataFileOptions(this), new DataOutput(this));
    }

    public override IReadOnlyList<(string Line, string Effect)> Examples =>
    [
        ("rng xoshiro256++", "Test the default generator"),
        ("rng randu", "See a famous generator fail in three dimensions"),
        ("rng '{lcg: {a: 7, c: 7, m: 10}}' --seed 7", "The numbers, period and full-period conditions of an LCG"),
        ("rng dice.csv --min 1 --max 6", "Test recorded throws of a die"),
    ];

    public override ExitCode Execute(ParseResult arguments, CommandContext context)
    {
        var text = arguments.GetRequiredValue(subject);
        var isFile = File.Exists(text) || (!text.Contains(':') && text.AsSpan().ContainsAny('.', '/'));
        var shown = (int)(arguments.GetWholeNumber(show, 1, MostNumbers) ?? 10);
        var wanted = (int?)arguments.GetWholeNumber(count, 1, MostNumbers);
        var findings = isFile
            ? OfFile(text, wanted, shown, arguments, context)
            : OfGenerator(text, wanted ?? DefaultCount, shown, arguments);
        output.Deliver(
            isFile ? text : text.All(char.IsAsciiLetterOrDigit) ? text : findings.Subject.Split('(', '+')[0],
            arguments,
            context,
            () => RandomnessPage.Of(findings),
            () => RngJson.Of(findings),
            report => Print(context.Out, findings, report));
        return ExitCode.Done;
    }

    private static double? Number(ParseResult arguments, Option<string> option) => arguments.GetValue(option) switch
    {
        null => null,
        var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var x) && Math.Abs(x) < 1e300 => x,
        var text => throw new BadInputException($"{option.Name} needs a number, not '{text}'."),
    };

    private static void Print(Terminal output, RandomnessFindings findings, string? report)
    {
        output.Paragraph(findings.Title, Style.Strong);
        output.Labelled("First numbers: ", Style.Plain, string.Join(", ", findings.First));
        output.Labelled("Period: ", Style.Plain, findings.Period);
        foreach (var (title, table) in findings.Tables)
        {
            output.Table(table, title);
        }

        output.Line();
        Conclusion.Print(output, findings.Verdict, findings.Remarks, report, null);
    }

    private static string Assumption(RecordedNumbers numbers)
    {
        var range = $"from {Figures.Lossless(numbers.Low)} to {Figures.Lossless(numbers.High)} (--min and --max set the range)";
        return numbers.Decimals switch
        {
            0 => $"Tested as equally likely whole numbers {range}, each spread at random over its step.",
            { } digits => $"Tested as uniform {range}, with random digits added after the {Words.Count(digits, "decimal")} given.",
            null => $"Tested as uniform {range}.",
        };
    }

    private RandomnessFindings OfGenerator(string text, int wanted, int shown, ParseResult arguments)
    {
        var (generator, diagnostics) = ScenarioLoader.LoadTestedGenerator(text);
        if (generator is null)
        {
            throw new MistakesException(diagnostics);
        }

        var rangeFlags = new[] { min, max }.Where(arguments.Has).Select(flag => flag.Name);
        if (rangeFlags.Concat(data.Given(arguments).Select(pair => pair.Option.Flag)).FirstOrDefault() is { } stray)
        {
            throw new BadInputException($"{stray} is for a file of numbers; leave it out when testing a generator.");
        }

        if (generator.Textbook is { } recurrence)
        {
            var start = (ulong?)arguments.GetWholeNumber(seed, 0, long.CreateSaturating(recurrence.Modulus - 1)) ?? recurrence.DefaultSeed;
            var first = recurrence.From(start).Take(shown).Select(x => x.ToString(CultureInfo.InvariantCulture));
            return new(recurrence.Name, start, RandomnessStudy.Of(recurrence, start, wanted), [.. first]);
        }

        var (streams, key) = (generator.Streams!, (ulong)(arguments.GetWholeNumber(seed, 0, long.MaxValue) ?? 1));
        var study = RandomnessStudy.Of(streams, key, wanted);
        return new(streams.Name, key, study, [.. study.Uniforms.Take(shown).Select(Figures.Lossless)])
        {
            PeriodBits = Math.Log2(streams.Period),
        };
    }

    private RandomnessFindings OfFile(string path, int? wanted, int shown, ParseResult arguments, CommandContext context)
    {
        if (arguments.Has(seed))
        {
            throw new BadInputException("--seed is for a generator; leave it out when testing a file.");
        }

        var column = data.Read(path, arguments, context);
        double[] values = [.. column.Values.Take(wanted ?? int.MaxValue)];
        var numbers = new RecordedNumbers(values, Number(arguments, min), Number(arguments, max));
        var outside = Array.FindIndex(values, x => x < numbers.Low || x > numbers.High);
        var flaw = column.Kind != DataKind.Numbers ? "these are times. Choose a column of plain numbers with --column."
            : values.Length < Battery.FewestNumbers
                ? $"there are only {values.Length} numbers to test. Give at least {Battery.FewestNumbers}, and better thousands."
            : values.Min() == values.Max() ? "all the numbers are the same. Choose another column with --column."
            : outside >= 0
                ? $"{Figures.Lossless(values[outside])} is not from {numbers.Low} to {numbers.High}. "
                    + "Give the range with --min and --max; to test another distribution, use fit."
            : null;
        if (flaw is not null)
        {
            throw new DataFileException(new(path, column.Lines[Math.Max(0, outside)], 1), flaw);
        }

        string[] first = [.. values.Take(shown).Select(Figures.Lossless)];
        return new(DataOutput.Subject(path, column.Name), null, RandomnessStudy.Of(numbers), first) { Assumptions = [Assumption(numbers)] };
    }
}
