namespace Simulazione.Loader.Data;

/// <summary>Reads the values of one column, in the file's order. Time stamps come as seconds since 1970 on the first one's clock.</summary>
/// <param name="isOneLine">The rows are the cells of a file's only line.</param>
internal sealed class ColumnReader(DataTable table, int column, bool isOneLine = false)
{
    private const int FewestForPattern = 5;

    private readonly Convention[] conventions = [new(Ambiguity.DecimalMark), new(Ambiguity.DateOrder), new(Ambiguity.Clock)];
    private readonly List<(double First, double Second)> candidates = [];
    private readonly List<Ambiguity> ambiguities = [];
    private readonly List<int> lines = [];
    private readonly SkippedCells skipped = new();
    private readonly List<int?> offsets = [];
    private readonly SummaryRows summaries = new(table, column, isOneLine || table.Sample.All(row => row.Filled == 1));
    private (int Line, DataCell Cell, CellValue Reading)? model;
    private bool hasOneUnit = true;

    private DataContext Context => table.Context;

    private string Title => table.NameOf(column) is { } name ? $"column {new DataCell(name).Quoted}" : $"column {column + 1}";

    public DataColumn Read(IEnumerable<Row> rows)
    {
        var (previous, count, isLoneColumn) = (int.MaxValue - 1, 0, table.Sample.All(row => row.Filled == 1));
        foreach (var row in rows)
        {
            if (++count > DataLimits.Rows)
            {
                throw Context.Problem(row.Line, $"this file has more than {DataLimits.Rows:N0} rows. Keep only those that you need.");
            }

            // With one column, an empty row cannot be told from a missing value.
            if (isLoneColumn && row.Line > previous + 1)
            {
                skipped.Add(previous + 1, DataCell.Empty, row.Line - previous - 1);
            }

            if (table.Selects(row))
            {
                Take(row, followsGap: row.Line > previous + 1);
            }
            else
            {
                // The whole column decides how its cells are spelt.
                var reading = row[column].Read();
                conventions[(int)reading.Ambiguity].Observe(row.Line, row[column], reading);
            }

            previous = row.Line;
        }

        return Finish();
    }

    private void Take(Row row, bool followsGap)
    {
        var cell = row[column];
        var reading = cell.Read();
        if (!reading.IsValue)
        {
            skipped.Add(row.Line, cell);
            return;
        }

        // A bare 0 is the same in every unit.
        if (reading is not { Kind: DataKind.Numbers, First: 0, Unit: null } || model?.Reading.Kind == DataKind.TimeStamps)
        {
            CompareWithModel(row.Line, cell, reading);
        }

        conventions[(int)reading.Ambiguity].Observe(row.Line, cell, reading);
        summaries.Observe(row, lines.Count, followsGap);
        if (reading.Kind == DataKind.TimeStamps)
        {
            offsets.Add(reading.Offset);
        }

        candidates.Add((reading.First, reading.Second));
        ambiguities.Add(reading.Ambiguity);
        lines.Add(row.Line);
    }

    private void CompareWithModel(int line, DataCell cell, CellValue reading)
    {
        var first = model ??= (line, cell, reading);
        hasOneUnit &= reading.Unit == first.Reading.Unit;
        if (reading.Kind != first.Reading.Kind || (reading.Kind == DataKind.Numbers && !hasOneUnit))
        {
            throw Context.Problem(line, $"{cell.Quoted} is not the same kind of value as {first.Cell.Quoted} on line {first.Line}. "
                + "Write the whole column in one way; a spreadsheet may have turned a number into a date.", column);
        }

        if (reading.Kind == DataKind.TimeStamps && !hasOneUnit)
        {
            throw Context.Problem(line, $"the time zone {reading.Unit ?? first.Reading.Unit} has no single meaning, so {cell.Quoted} "
                + $"cannot be compared with line {first.Line}. Write offsets such as +05:30 instead.", column);
        }
    }

    private DataColumn Finish()
    {
        if (skipped.Unstored.Count > lines.Count)
        {
            throw Context.Problem(skipped.Unstored.FirstLine, SkippedCells.UnstoredFormulas, column);
        }

        if (lines.Count == 0 || skipped.Unreadable > lines.Count)
        {
            throw skipped.FirstUnreadable is { } bad
                ? Context.Problem(
                    bad.Line,
                    $"{bad.Cell.Quoted} is not a number, a duration or a date, nor is most of {Title}. "
                        + "Mend the cells, or choose another "
                        + $"column{(table.Names.Count > 1 ? ": " + ColumnNames.Listed(table.Names) : string.Empty)}.",
                    column)
                : Context.Problem(table.Sample[0].Line, $"{Title} has no values.", column);
        }

        var isSecond = Array.ConvertAll(conventions, convention => convention.Decide(table, column));
        var (kind, offset) = (model?.Reading.Kind ?? DataKind.Numbers, model?.Reading.Offset ?? 0);
        var all = candidates.Select((pair, index) => offset + (isSecond[(int)ambiguities[index]] ? pair.Second : pair.First)).ToArray();
        if (Array.FindIndex(all, value => !double.IsFinite(value)) is >= 0 and var huge)
        {
            throw Context.Problem(lines[huge], "this value is too large to compute with.", column);
        }

        var dropped = summaries.Choose(all, lines, kind);
        var kept = Enumerable.Range(0, lines.Count).Where(index => !dropped.Contains(index)).ToArray();
        var values = Array.ConvertAll(kept, index => all[index]);
        skipped.Report(Context, Title, values.Length);
        if (kind == DataKind.Numbers)
        {
            NoticeCodedDates(values);
        }

        return new DataColumn(table.NameOf(column), kind, values, Array.ConvertAll(kept, index => lines[index]), Context.Notices)
        {
            Unit = hasOneUnit ? model?.Reading.Unit : null,
            ClockOffset = offset,
            Offsets = OffsetsOf(kept),
        };
    }

    private int[]? OffsetsOf(int[] kept)
    {
        if (offsets.Count < lines.Count || offsets.TrueForAll(offset => offset is null))
        {
            return null;
        }

        if (offsets.IndexOf(null) is >= 0 and var bare && offsets.Exists(offset => offset is not (null or 0)))
        {
            Context.Notice($"the time stamp on line {lines[bare]} does not say its time zone, as others do, and was taken as UTC.");
        }

        return Array.ConvertAll(kept, index => offsets[index] ?? 0);
    }

    // The ranges correspond roughly to the years 1995 to 2040.
    private void NoticeCodedDates(double[] values)
    {
        var (first, last) = (values[0], values[^1]);
        var (what, unit) = first switch
        {
            > 35_000 when last < 51_000 => ("a spreadsheet's serial numbers for dates", "days since 1900"),
            > 8e8 when last < 2.2e9 => ("Unix times", "seconds since 1970"),
            > 8e11 when last < 2.2e12 => ("Unix times", "milliseconds since 1970"),
            _ => (null, null),
        };
        if (
            what is not null
            && values.Length >= FewestForPattern
            && last > first
            && values.Zip(values.Skip(1)).All(pair => pair.First <= pair.Second))
        {
            Context.Notice($"{Title} was read as plain numbers, but they look like {what} ({unit}). If they are, save them as dates.");
        }
    }
}
