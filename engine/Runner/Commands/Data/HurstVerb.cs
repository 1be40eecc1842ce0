using System.CommandLine;
using System.Text.Json;
using Simulazione.Experiments.Findings.Json;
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
            json => Write(json, findings),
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
        output.Line();
        var table = new TextTable("method", ">H", ">95% interval", "note");
        foreach (var (method, hurst, estimate, note) in findings.Estimates)
        {
            table.Add(method, HurstFindings.Value(hurst), HurstFindings.Interval(estimate), note);
        }

        output.Table(table);
        output.Line();
        Conclusion.Print(
            output,
            findings.Verdict,
            findings.Remarks,
            report,
            findings.Paste is { } line ? (HurstFindings.PasteLead, line) : null);
    }

    private static void Write(Utf8JsonWriter json, HurstFindings findings)
    {
        var study = findings.Study;
        json.WriteNumber("format", 1);
        json.WriteNumber("count", study.Count);
        json.WriteNumber("mean", study.Mean);
        json.WriteNumber("variance", study.Variance);
        Write(json, "whittle", study.Whittle);
        Write(json, "whittle_filtered", study.Filtered);
        Write(json, "variance_time", study.VarianceTime);
        Write(json, "rescaled_range", study.RescaledRange);
        json.WriteString("self_similarity", ResultsJson.Word(study.Verdict));
        json.WriteBoolean("short_range_correlation", study.HasShortRangeCorrelation);
        json.WriteNumberOrNull("lag_one_correlation", study.LagOneCorrelation);
        json.WriteNumberOrNull("spectrum_p_value", study.FitPValue);
        json.WriteString("verdict", findings.Verdict);
        json.WriteString("paste", findings.Paste);
        json.WriteStrings("warnings", findings.Remarks.Concat(findings.Notices));
    }

    private static void Write(Utf8JsonWriter json, string name, HurstEstimate estimate)
    {
        json.WriteStartObject(name);
        json.WriteNumberOrNull("hurst", estimate.Hurst);
        json.WriteNumberOrNull("standard_error", estimate.IsAtBound ? null : estimate.StandardError);
        json.WriteNumberOrNull("low", estimate.Low);
        json.WriteNumberOrNull("high", estimate.High);
        json.WriteBoolean("at_bound", estimate.IsAtBound);
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, string name, ScalingPlot plot)
    {
        json.WriteStartObject(name);
        json.WriteNumberOrNull("hurst", plot.Hurst);
        json.WriteObjects("points", plot.Sizes.Zip(plot.Values), point =>
        {
            json.WriteNumber("block", point.First);
            json.WriteNumber("value", point.Second);
        });
        json.WriteEndObject();
    }
}
