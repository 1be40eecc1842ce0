namespace Simulazione.Loader.Data;

/// <summary>Reads the values of one column, in the file's order. Time stamps come as seconds since 1970 on the first one's clock.</summary>
internal sealed class ColumnReader(DataTable table, int column)
{
    private const int FewestForPattern = 5;

    private readonly Convention[] conventions = [new(Ambiguity.DecimalMark), new(Ambiguity.DateOrder), new(Ambiguity.Clock)];
    private readonly List<(double First, double Second)> candidates = [];
    private readonly List<Ambiguity> ambiguities = [];
    private readonly List<int> lines = [];
    private readonly SkippedCells skipped = new();
    private readonly SummaryRows summaries = new();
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

            previous = row.Line;
            Take(row);
        }

        return Finish();
    }

    private void Take(Row row)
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
        if (row.Cells.Length > 1)
        {
            summaries.Observe(row, lines.Count);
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
    }

    private DataColumn Finish()
    {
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
        var dropped = summaries.Choose(lines, Context);
        var kept = Enumerable.Range(0, lines.Count).Where(index => !dropped.Contains(index)).ToArray();
        var offset = model?.Reading.Offset ?? 0;
        var values = Array.ConvertAll(kept, index =>
            offset + (isSecond[(int)ambiguities[index]] ? candidates[index].Second : candidates[index].First));
        if (Array.FindIndex(values, value => !double.IsFinite(value)) is >= 0 and var huge)
        {
            throw Context.Problem(lines[kept[huge]], "this value is too large to compute with.", column);
        }

        skipped.Report(Context, Title, values.Length);
        NoticeUnlabelledTotal(values);
        var kind = model?.Reading.Kind ?? DataKind.Numbers;
        if (kind == DataKind.Numbers)
        {
            NoticeCodedDates(values);
        }

        return new DataColumn(table.NameOf(column), kind, values, Array.ConvertAll(kept, index => lines[index]), Context.Notices)
        {
            Unit = hasOneUnit ? model?.Reading.Unit : null,
        };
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

    private void NoticeUnlabelledTotal(double[] values)
    {
        if (
            values.Length > FewestForPattern
            && values[^1] > values[..^1].Max()
            && Math.Abs(values.Sum() - (2 * values[^1])) < 1e-9 * values[^1])
        {
            Context.Notice(
                $"the value on line {lines[^1]} is the sum of those above it, and was read as data. If it is a total, delete it.");
        }
    }
}
