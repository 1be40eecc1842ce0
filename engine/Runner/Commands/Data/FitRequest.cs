using System.Text.Encodings.Web;
using System.Text.Json;
using Simulazione.Loader.Data;
using Simulazione.Probability.Fitting;
using Simulazione.Reports.Data;
using Simulazione.Runner.Cli;

namespace Simulazione.Runner.Commands;

/// <summary>The options of <c>fit</c>, and the analysis of a table of values, frequencies or arrival times under them.</summary>
/// <param name="Reading">The flags about reading the file, which a scenario that reads it needs too.</param>
internal sealed record FitRequest(string File, IReadOnlyList<(DataOption Option, string Value)> Reading, FitSettings Settings)
{
    public string? Unit { get; init; }

    public string? Counts { get; init; }

    public bool AreArrivals { get; init; }

    public string? Every { get; init; }

    public string? Period { get; init; }

    public FitFindings Analyse(DataTable table)
    {
        if (AreArrivals && Counts is not null)
        {
            throw new BadInputException("--counts is for a frequency table, and does not go with arrival times.");
        }

        if (!AreArrivals && GroupedData.Read(table, Counts) is { } grouped)
        {
            return OfFrequencies(grouped, table);
        }

        var column = DataReader.Read(table);
        Require(column.Values, column.Values.Length, column.Lines[0]);
        if (AreArrivals || column.Kind == DataKind.TimeStamps)
        {
            return OfArrivals(column);
        }

        var (unit, size) = UnitOf(column.Kind, column.Unit, column.Values.Average());
        var values = Array.ConvertAll(column.Values, value => value / size);
        var study = Fitter.Study(Sample.Of(values), values, Settings with { IsContinuous = unit is not null });
        return new FitFindings(
            DataOutput.Subject(File, column.Name),
            study,
            unit,
            $"{{empirical: {{values: {FileReference(column)}}}}}",
            column.Notices);
    }

    private static string Quoted(string text) => text.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.' or '/' or '-')
        ? text
        : $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private FitFindings OfFrequencies(GroupedData grouped, DataTable table)
    {
        var line = table.Sample[0].Line;
        Require(grouped.Values, grouped.Counts.Sum(), line);
        if (grouped.Kind == DataKind.TimeStamps)
        {
            throw new DataFileException(
                new(File, line, 1),
                "these are counts by date, not a table of frequencies. Fit the counts themselves with --column.");
        }

        var (unit, size) = UnitOf(grouped.Kind, null, grouped.Values.Where(double.IsFinite).Average());
        var sample = grouped.ToSample(size);
        var study = Fitter.Study(sample, null, Settings with { IsContinuous = unit is not null });
        return new FitFindings(
            DataOutput.Subject(File, grouped.Name),
            study,
            unit,
            new LawWriter(unit, 12).WriteTable(sample),
            table.Context.Notices);
    }

    private FitFindings OfArrivals(DataColumn column)
    {
        var seconds = column.Kind == DataKind.Numbers && Unit is not null ? DurationText.SecondsIn(Unit) : 1;
        var times = Array.ConvertAll(column.Values, value => value * seconds);
        if (Enumerable.Range(1, times.Length - 1).FirstOrDefault(index => times[index] < times[index - 1]) is > 0 and var early)
        {
            throw new DataFileException(
                new(File, column.Lines[early], 1),
                "this arrival is earlier than the one above it. Sort the times; "
                    + "or, if they are times of day and the dates have a column of their own, "
                    + "join the two, as in --column \"date + time\".");
        }

        if (times[0] == times[^1])
        {
            throw new DataFileException(
                new(File, column.Lines[0], 1),
                "all these arrivals are at one instant. If the times of day have a column of their own, "
                    + "join the two, as in --column \"date + time\".");
        }

        var hasUnit = column.Kind != DataKind.Numbers || Unit is not null;
        var arrivals = new ArrivalFindings(
            new ScheduleSteps(times, hasUnit, seconds, column.Origin is not null).Estimate(Every, Period),
            hasUnit,
            column.Origin);
        var (unit, size) = hasUnit ? UnitOf(DataKind.Durations, null, (times[^1] - times[0]) / (times.Length - 1)) : (null, 1);

        // Subtraction leaves rounding errors that would hide the clock's resolution, so the gaps are rounded.
        var digits = Math.Clamp(13 - (int)Math.Log10(Math.Max(Math.Abs(times[0]), Math.Abs(times[^1]))), 0, 15);
        var gaps = times.Zip(times.Skip(1), (one, next) => Math.Round(next - one, digits) / size).ToArray();
        var sample = Sample.Of(gaps);
        var study = arrivals.Schedule.IsSteady
            ? Fitter.Study(sample, gaps, Settings with { IsContinuous = true })
            : new FitStudy(sample, Settings.Method, [], null, 1);
        return new FitFindings(DataOutput.Subject(File, column.Name), study, unit, $"times: {FileReference(column)}", column.Notices)
        {
            Arrivals = arrivals,
        };
    }

    private void Require(double[] values, double count, int line)
    {
        if (
            (
                count < Fitter.FewestValues
                    ? $"there are too few values to fit: {count}, where {Fitter.FewestValues} is the least."
                    : DataScale.Flaw(values)) is
            { } flaw)
        {
            throw new DataFileException(new(File, line, 1), flaw);
        }
    }

    /// <returns>The unit of the findings, and what the values read must be divided by.</returns>
    private (string? Name, double Size) UnitOf(DataKind kind, string? written, double mean)
    {
        if (kind == DataKind.Numbers)
        {
            return (Unit, 1);
        }

        var name = Unit
            ?? written
            ?? Math.Abs(mean) switch
            {
                < 0.1 => "ms",
                < 120 => "s",
                < 3 * 3600 => "min",
                < 3 * 86_400 => "h",
                _ => "d",
            };
        return (name, DurationText.SecondsIn(name));
    }

    private string FileReference(DataColumn column)
    {
        var unit = column.Kind == DataKind.Numbers && Unit is not null ? $", unit: {Unit}" : "";
        var options = string.Concat(Reading.Select(flag => $", {flag.Option.Key}: {Quoted(flag.Value)}"));
        return $"{{file: {Quoted(File.Replace(Path.DirectorySeparatorChar, '/'))}{options}{unit}}}";
    }
}
