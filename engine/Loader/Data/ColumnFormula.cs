namespace Simulazione.Loader.Data;

/// <summary>Reads what <c>column</c> names: one column, <c>date + time</c>, or a difference such as <c>end - start</c>.</summary>
internal static class ColumnFormula
{
    private const double Day = 86_400;

    public static DataColumn Read(DataTable table, string? name) => Sides(table, name) is var (end, start)
        ? Subtract(ReadTerm(table, end), ReadTerm(table, start), table.Context)
        : ReadTerm(table, name);

    /// <summary>The two sides of a difference, or null. A header may itself hold a hyphen, as in "check-out - check-in".</summary>
    public static (string End, string Start)? Sides(DataTable table, string? name)
    {
        if (name is null || table.Has(name))
        {
            return null;
        }

        bool IsKnown(string term) => table.Has(term) || term.Split('+', StringSplitOptions.TrimEntries).All(table.Has);
        var splits = Enumerable.Range(0, name.Length).Where(at => name[at] is '-' or '\u2212' or '\u2013')
            .Select(at => (End: name[..at].Trim(), Start: name[(at + 1)..].Trim())).ToList();

        // With one side known, the message about the other names the column that is missing.
        return splits.Where(split => IsKnown(split.End) || IsKnown(split.Start))
            .OrderBy(split => IsKnown(split.End) && IsKnown(split.Start) ? 0 : 1).Cast<(string, string)?>().FirstOrDefault();
    }

    public static DataColumn ReadTerm(DataTable table, string? name)
    {
        if (name?.Split('+', StringSplitOptions.TrimEntries) is not [var date, var time] || table.Has(name))
        {
            return DataReader.ReadColumn(table, table.Find(name));
        }

        var (dates, times) = (DataReader.ReadColumn(table, table.Find(date)), DataReader.ReadColumn(table, table.Find(time)));
        if (dates.Kind != DataKind.TimeStamps || times.Kind != DataKind.Durations)
        {
            throw table.Context.Problem(dates.Lines[0], "a + joins a column of dates with a column of times of day, in that order.");
        }

        var pairs = Pairs(dates, times, table.Context, "no line has both a date and a time.");
        return dates with
        {
            Values = [.. pairs.Select(pair => dates.Values[pair.One] + times.Values[pair.Other])],
            Lines = [.. pairs.Select(pair => dates.Lines[pair.One])],
            Offsets = dates.Offsets is { } offsets ? [.. pairs.Select(pair => offsets[pair.One])] : null,
        };
    }

    public static DataColumn Subtract(DataColumn ends, DataColumn starts, DataContext context)
    {
        RequireAlike(ends, starts, context);
        var pairs = Pairs(ends, starts, context, "no line has a value in both columns.");
        var (lines, areNumbers) = (pairs.Select(pair => ends.Lines[pair.One]).ToArray(), ends.Kind == DataKind.Numbers);
        var values = pairs.Select(pair =>
            Difference(ends.Values[pair.One] - ends.ClockOffset, starts.Values[pair.Other] - starts.ClockOffset, areNumbers)).ToArray();
        if (Array.FindIndex(values, value => !double.IsFinite(value)) is >= 0 and var huge)
        {
            throw context.Problem(lines[huge], "this difference is too large to compute with.");
        }

        if (ends.Kind == DataKind.Durations && ends.Values.Concat(starts.Values).All(time => time is >= 0 and <= Day))
        {
            PassMidnight(values, lines, context);
        }

        if (Array.FindIndex(values, value => value < 0) is >= 0 and var early)
        {
            var what = $"{Words.Count(values.Count(value => value < 0), "row")} of {values.Length:N0}";
            var mend = values.Any(value => value > 0) ? "Mend them or take them out." : "Write the later column first, as in end - start.";
            context.Notice(areNumbers
                ? $"the difference is negative in {what}, first on line {lines[early]}."
                : throw context.Problem(lines[early], $"the end is before the start here, as it is in {what}. {mend}"));
        }

        var open = starts.Lines.Length - pairs.Count;
        if (open > 0)
        {
            context.Notice($"left out {Words.Count(open, "row")} with a start and no end. If those were not over yet, the rest are too "
                + "short on average: `fit --censored` allows for that.");
        }

        var name = ends.Name is null || starts.Name is null ? null : $"{ends.Name} - {starts.Name}";
        return new DataColumn(name, areNumbers ? DataKind.Numbers : DataKind.Durations, values, lines, context.Notices)
        {
            Unit = ends.Kind != DataKind.TimeStamps && ends.Unit == starts.Unit ? ends.Unit : null,
        };
    }

    // Subtraction leaves rounding errors, which would hide how finely the values were recorded.
    private static double Difference(double end, double start, bool areNumbers) => Math.Round(
        end - start,
        areNumbers ? Math.Clamp(14 - (int)Math.Log10(Math.Max(1, Math.Max(Math.Abs(end), Math.Abs(start)))), 0, 15)
        : Math.Abs(end) < 1e6 ? 9
        : 6);

    private static void RequireAlike(DataColumn ends, DataColumn starts, DataContext context)
    {
        var flaw = ends.Kind != starts.Kind || (ends.Kind != DataKind.Durations && ends.Unit != starts.Unit)
                ? "a - needs two columns of one kind and unit: time stamps, times of day, or numbers."
            : (ends.Offsets is null) != (starts.Offsets is null)
                ? "only one of these columns says its time zone, so their difference is not known. Write both in one way."
            : null;
        if (flaw is not null)
        {
            throw context.Problem(ends.Lines[0], flaw);
        }
    }

    // From 23:50 to 00:10 is twenty minutes, but from 10:00 to 09:00 is more likely a mistake than 23 hours.
    private static void PassMidnight(double[] values, int[] lines, DataContext context)
    {
        var late = Enumerable.Range(0, values.Length).Where(index => values[index] < -Day / 2).ToList();
        late.ForEach(index => values[index] += Day);
        if (late.Count > 0)
        {
            context.Notice($"{Words.Count(late.Count, "row")} ended after midnight, on the next day, first on line {lines[late[0]]}.");
        }
    }

    private static List<(int One, int Other)> Pairs(DataColumn one, DataColumn other, DataContext context, string ifNone) =>
        one.Lines.Select((line, index) => (index, Other: Array.BinarySearch(other.Lines, line))).Where(pair => pair.Other >= 0).ToList()
            is { Count: > 0 } pairs
            ? pairs
            : throw context.Problem(one.Lines[0], ifNone);
}
