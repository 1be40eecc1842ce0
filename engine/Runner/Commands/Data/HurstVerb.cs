using System.CommandLine;
using Simulazione.Loader.Data;
using Simulazione.Probability.Fitting;
using Simulazione.Reports.Data;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Terminals;
using Simulazione.Runner.Views;

namespace Simulazione.Runner.Commands;

internal sealed class HurstVerb : Verb
{
    private readonly Argument<string> file = new("DATA")
    {
        Description = "A CSV, text or xlsx file with one amount for each equal interval, in order",
    };
    private readonly DataFileOptions data;
    private readonly DataOutput output;

    public HurstVerb()
        : base("hurst", "Estimate the long-range dependence of a measured series.")
    {
        Add(file);
        (data, output) = (new DataFileOptions(this), new DataOutput(this));
    }

    public override IReadOnlyList<(string Line, string Effect)> Examples =>
    [
        ("hurst traffic.csv", "Estimate the Hurst parameter in several ways, and write a report with the plots"),
        ("hurst frames.csv --column size --json", "The same for one column, as JSON"),
    ];

    public override ExitCode Execute(ParseResult arguments, CommandContext context)
    {
        var path = arguments.GetRequiredValue(file);
        var column = data.Read(path, arguments, context);
        if (Flaw(column) is { } flaw)
        {
            throw new DataFileException(new(path, column.Lines[0], 1), flaw);
        }

        var findings = new HurstFindings(DataOutput.Subject(path, column.Name), HurstStudy.Of(column.Values), column.Notices);
        output.Deliver(
            path,
            arguments,
            context,
            () => HurstPage.Of(findings, column.Values),
            () => ToJson(findings),
            report => Print(context.Out, findings, report));
        return ExitCode.Done;
    }

    private static string? Flaw(DataColumn column)
    {
        var values = column.Values;
        return column.Kind == DataKind.TimeStamps ? "these are time stamps. Count them in equal intervals first, and give those counts."
            : values.Length < HurstStudy.FewestValues
                ? $"there are only {values.Length} values. "
                + $"Long-range dependence needs at least {HurstStudy.FewestValues}, and better thousands."
            : values.Min() == values.Max() ? "all the values are the same, so they have no Hurst parameter."
            : values.Zip(values.Skip(1)).All(pair => pair.First <= pair.Second)
                ? "the values never fall, so they are sorted, an index or running totals. "
                + "Give the amount in each interval, in the order of time."
            : DataScale.Flaw(values);
    }

    private static void Print(Terminal output, HurstFindings findings, string? report)
    {
        output.Line($"{findings.Subject}: {findings.Study.Count:N0} values", Style.Strong);
        output.Table(findings.Estimates);
        output.Line();
        Conclusion.Print(
            output,
            findings.Verdict,
            findings.Remarks,
            report,
            findings.Paste is { } line ? (HurstFindings.PasteLead, line) : null);
    }

    private static JsonFields ToJson(HurstFindings findings) => new()
    {
        ["format"] = 1,
        ["count"] = findings.Study.Count,
        ["mean"] = findings.Study.Mean,
        ["variance"] = findings.Study.Variance,
        ["whittle"] = ToJson(findings.Study.Whittle),
        ["whittle_filtered"] = ToJson(findings.Study.Filtered),
        ["variance_time"] = ToJson(findings.Study.VarianceTime),
        ["rescaled_range"] = ToJson(findings.Study.RescaledRange),
        ["self_similarity"] = findings.Study.Verdict,
        ["short_range_correlation"] = findings.Study.HasShortRangeCorrelation,
        ["lag_one_correlation"] = findings.Study.LagOneCorrelation,
        ["spectrum_p_value"] = findings.Study.FitPValue,
        ["verdict"] = findings.Verdict,
        ["paste"] = findings.Paste,
        ["warnings"] = findings.Remarks.Concat(findings.Notices),
    };

    private static JsonFields ToJson(HurstEstimate estimate) => new()
    {
        ["hurst"] = estimate.Hurst,
        ["standard_error"] = estimate.IsAtBound ? null : estimate.StandardError,
        ["low"] = estimate.Low,
        ["high"] = estimate.High,
        ["at_bound"] = estimate.IsAtBound,
    };

    private static JsonFields ToJson(ScalingPlot plot) => new()
    {
        ["hurst"] = plot.Hurst,
        ["points"] = plot.Sizes.Zip(plot.Values, (size, value) => new JsonFields { ["block"] = size, ["value"] = value }),
    };
}
