namespace Simulazione.Loader.Data;

/// <summary>The one reader of data files: CSV, TSV, plain columns and Excel workbooks.</summary>
internal static class DataReader
{
    /// <exception cref="DataFileException">The file is unreadable or ambiguous.</exception>
    public static DataColumn Read(byte[] bytes, string fileName, DataOptions options) => Read(new DataTable(bytes, fileName, options));

    public static DataColumn Read(DataTable table)
    {
        var column = ReadNamed(table);

        // Sources that take different rows of one log must share its time 0.
        return column.Kind != DataKind.TimeStamps ? column
            : CountFromOrigin(column, table.Conditions.Count == 0 ? column : ReadNamed(table.Narrowed([])), table.Context);
    }

    /// <param name="column">Counting from 0.</param>
    public static DataColumn ReadColumn(DataTable table, int column) => new ColumnReader(table, column).Read(table.EveryRow);

    private static DataColumn ReadNamed(DataTable table)
    {
        var name = table.Context.Options[DataOption.Column];
        return name is null && table.Header is null && table.Conditions.Count == 0 && table.Sample is [{ Filled: > 1 } line]
            ? new ColumnReader(table, 0, isOneLine: true).Read(line.Cells.Take(line.Width).Select(cell => new Row(line.Line, [cell])))
            : ColumnFormula.Read(table, name);
    }

    private static DataColumn CountFromOrigin(DataColumn column, DataColumn everyRow, DataContext context)
    {
        var (stamps, lines, offsets) = (column.Values, column.Lines, column.Offsets);
        var toOwnClock = column.ClockOffset - everyRow.ClockOffset;
        if (Enumerable.Range(1, stamps.Length - 1).FirstOrDefault(index => stamps[index] < stamps[index - 1]) is > 0 and var early)
        {
            context.Notice($"the time stamp on line {lines[early]} is earlier than the one above it, so they were all put in order.");
            if (offsets is not null)
            {
                Array.Sort([.. stamps], offsets);
            }

            Array.Sort(stamps, lines);
        }

        var earliest = everyRow.Values.Min();
        var origin = toOwnClock + context.Options[DataOption.Origin] switch
        {
            null or "first" => earliest,
            "midnight" => StampText.Seconds(StampText.Moment(earliest).Date),
            var text => StampText.Read(text) is var stated && stated.Offset is not null && everyRow.Offsets is not null
                ? stated.First + everyRow.ClockOffset
                : stated.First + (stated.Offset ?? 0),
        };
        if (origin > stamps[0])
        {
            throw context.Problem(
                lines[0],
                $"{StampText.Write(stamps[0])} is before the origin, {StampText.Write(origin)}. Give an earlier origin.");
        }

        // Seconds since 1970 resolve no finer than a microsecond.
        return column with
        {
            Values = Array.ConvertAll(stamps, stamp => Math.Round(stamp - origin, 6)),
            Origin = StampText.Moment(origin - toOwnClock),
            ClockOffset = everyRow.ClockOffset,
        };
    }
}
