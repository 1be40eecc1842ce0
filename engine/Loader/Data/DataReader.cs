namespace Simulazione.Loader.Data;

/// <summary>The one reader of data files: CSV, TSV, plain columns and Excel workbooks.</summary>
internal static class DataReader
{
    /// <exception cref="DataFileException">The file is unreadable or ambiguous.</exception>
    public static DataColumn Read(byte[] bytes, string fileName, DataOptions options) => Read(new DataTable(bytes, fileName, options));

    public static DataColumn Read(DataTable table)
    {
        var column = ReadNamed(table, table.Context.Options[DataOption.Column]);
        return column.Kind == DataKind.TimeStamps ? CountFromOrigin(column, table.Context) : column;
    }

    /// <param name="column">Counting from 0.</param>
    public static DataColumn ReadColumn(DataTable table, int column) => new ColumnReader(table, column).Read(table.Body);

    private static DataColumn ReadNamed(DataTable table, string? name)
    {
        if (name is null && table.Header is null && table.Sample is [{ Filled: > 1 } line])
        {
            return new ColumnReader(table, 0).Read(line.Cells.Take(line.Width).Select(cell => new Row(line.Line, [cell])));
        }

        if (name?.Split('+', StringSplitOptions.TrimEntries) is [var date, var time]
            && ColumnNames.Find(table.Names, name).Count == 0)
        {
            return Join(ReadColumn(table, table.Find(date)), ReadColumn(table, table.Find(time)), table.Context);
        }

        return ReadColumn(table, table.Find(name));
    }

    private static DataColumn Join(DataColumn dates, DataColumn times, DataContext context)
    {
        if (dates.Kind != DataKind.TimeStamps || times.Kind != DataKind.Durations)
        {
            throw context.Problem(dates.Lines[0], "a + joins a column of dates with a column of times of day, in that order.");
        }

        var pairs = times
            .Lines.Select((line, time) => (Date: Array.BinarySearch(dates.Lines, line), Time: time))
            .Where(pair => pair.Date >= 0)
            .ToList();
        return pairs.Count == 0 ? throw context.Problem(dates.Lines[0], "no line has both a date and a time.") : dates with
        {
            Values = [.. pairs.Select(pair => dates.Values[pair.Date] + times.Values[pair.Time])],
            Lines = [.. pairs.Select(pair => dates.Lines[pair.Date])],
        };
    }

    private static DataColumn CountFromOrigin(DataColumn column, DataContext context)
    {
        var (stamps, lines) = (column.Values, column.Lines);
        if (Enumerable.Range(1, stamps.Length - 1).FirstOrDefault(index => stamps[index] < stamps[index - 1]) is > 0 and var early)
        {
            context.Notice($"the time stamp on line {lines[early]} is earlier than the one above it, so they were all put in order.");
            Array.Sort(stamps, lines);
        }

        var origin = context.Options[DataOption.Origin] switch
        {
            null or "first" => stamps[0],
            "midnight" => StampText.Seconds(StampText.Moment(stamps[0]).Date),
            var text => StampText.Read(text) is var stated ? stated.First + stated.Offset : 0,
        };
        if (origin > stamps[0])
        {
            throw context.Problem(
                lines[0],
                $"{StampText.Write(stamps[0])} is before the origin, {StampText.Write(origin)}. Give an earlier origin.");
        }

        // Seconds since 1970 resolve no finer than a microsecond.
        return column with { Values = Array.ConvertAll(stamps, stamp => Math.Round(stamp - origin, 6)), Origin = StampText.Moment(origin) };
    }
}
