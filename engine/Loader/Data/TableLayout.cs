using System.Globalization;

namespace Simulazione.Loader.Data;

/// <summary>Where a table's header and data are, among titles, export details and a row of units.</summary>
/// <param name="FirstLine">The data is on this line and those after it.</param>
/// <param name="ValueColumns">The columns that hold numbers, durations or time stamps.</param>
internal sealed record TableLayout(Row? Header, int FirstLine, IReadOnlyList<int> ValueColumns)
{
    private const int LongestPreamble = 30;

    public IReadOnlyList<string> Names { get; } = Header?.Cells.Select(cell => cell.Text).ToList() ?? [];

    public static TableLayout Of(List<Row> sample, DataContext context)
    {
        var rows = sample.Where(row => !row.IsComment).ToList();
        var columns = FindValueColumns(rows);
        if (context.Options[DataOption.Header] is { } stated)
        {
            var line = int.Parse(stated, CultureInfo.InvariantCulture);
            return new TableLayout(sample.Find(row => row.Line == line), Math.Min(line, int.MaxValue - 1) + 1, columns);
        }

        if (rows is [var first, _, ..] && RowNames.IsNumberedHeader(first) && RowNames.AreFirstColumn(first, rows[1..]))
        {
            return new TableLayout(first, first.Line + 1, columns);
        }

        var start = FindStart(rows, columns);
        var header = Named(sample, rows, start, context.Options[DataOption.Column])
            ?? Guessed(rows[..start], columns)
            ?? sample.LastOrDefault(row =>
                row.IsComment && start < rows.Count && row.Line == rows[start].Line - 1 && row.Width == rows[start].Width);
        var below = rows.Where(row => row.Line > (header?.Line ?? 0)).ToList();
        var units = header is not null && below.Count > 0 && IsUnits(below[0], columns) ? below[0] : null;
        var above = rows.Where(row => row.Line < header?.Line).ToList();
        if (above.Exists(row => row.Filled >= header!.Filled && (row.Line == header.Line - 1 || row.Cells.Any(cell => cell.IsValue))))
        {
            context.Notice($"line {header!.Line} was taken as the header, and what is above it as a title. "
                + $"If that is wrong, add {context.Options.Spell(DataOption.Header, $"{above[0].Line}")}.");
        }

        var titleEnd = header is null ? rows[..start].LastOrDefault(row => row.Cells.Any(cell => cell.IsWords) && row.Filled == 1) : null;
        return new TableLayout(header, ((units ?? header ?? titleEnd)?.Line ?? 0) + 1, columns);
    }

    /// <summary>Puts each name above its values, and takes a column of row numbers off those that hold values.</summary>
    public TableLayout WithRowNames(IReadOnlyList<Row> rows, char? separator, DataContext context)
    {
        if (Header is not { } header)
        {
            return this;
        }

        if (RowNames.AreLeftOutOf(header, rows, separator))
        {
            header = header with { Cells = [DataCell.Empty, .. header.Cells] };
            if (!header.StartsQuoted)
            {
                context.Notice("the header has one name fewer than the rows have cells, so the first column was taken for row numbers.");
            }
        }

        return new TableLayout(header, FirstLine, RowNames.AreFirstColumn(header, rows) ? [.. ValueColumns.Except([0])] : ValueColumns);
    }

    private static List<int> FindValueColumns(List<Row> rows)
    {
        var body = rows.SkipWhile(row => !row.Cells.Any(cell => cell.IsValue)).ToList();
        return
        [
            .. Enumerable
                .Range(0, body.Select(row => row.Width).DefaultIfEmpty().Max())
                .Where(column =>
                    body.Count(row => row[column].IsValue) is > 0 and var values && values >= body.Count(row => row[column].IsWords)),
        ];
    }

    // Lines above the data, such as "Rows;254", can hold values too. We skip them if a header follows that is wider or set apart.
    private static int FindStart(List<Row> rows, List<int> columns)
    {
        var start = rows.FindIndex(row => columns.Exists(column => row[column].IsValue));
        if (start < 0)
        {
            return rows.Count;
        }

        for (var index = start + 1; index < Math.Min(LongestPreamble, rows.Count - 1); index++)
        {
            var row = rows[index];
            var standsOut =
                row.Line > rows[index - 1].Line + 1 ? 2 * index < rows.Count : rows[..index].TrueForAll(above => above.Width < row.Width);
            if (
                standsOut
                && columns.TrueForAll(column => row[column].IsWords)
                && !rows[..start].Exists(above => above.Filled >= row.Filled))
            {
                return index + 1;
            }
        }

        return start;
    }

    private static Row? Named(List<Row> sample, List<Row> rows, int start, string? name)
    {
        // A small number is a position; a large one, such as a year, can only be a header.
        if (name is null || (int.TryParse(name, out var number) && rows.Exists(row => row.Width >= number)))
        {
            return null;
        }

        var end = start < rows.Count ? rows[start].Line : int.MaxValue;
        var naming = sample.Where(row => row.Names(name)).ToList();
        return naming.LastOrDefault(row => row.Line <= end && !row.IsComment)
            ?? naming.Find(row => !row.IsComment && !row.Cells.Any(cell => cell.IsValue));
    }

    private static Row? Guessed(List<Row> above, List<int> columns)
    {
        var candidates = above.Where(row => columns.Count == 0 || columns.Exists(column => row[column].IsWords)).ToList();
        if (columns.Count == 0 || candidates.Count == 0)
        {
            return candidates.MaxBy(row => row.Filled);
        }

        // The header is the last candidate, unless that is a row of units or a mistyped first value such as "about 12".
        var last = candidates[^1];
        if (candidates is [.., var before, _] && before.Line == last.Line - 1
            && (IsUnits(last, columns) || (before.Filled >= last.Filled && HasDigit(last, columns) && !HasDigit(before, columns))))
        {
            return before;
        }

        return last.Filled == 1 && columns.Count > 2 ? null : last;
    }

    private static bool HasDigit(Row row, List<int> columns) => columns.Exists(column => row[column].Text.Any(char.IsAsciiDigit));

    private static bool IsUnits(Row row, List<int> columns) =>
        columns.Count > 0
        && row.Cells.All(cell =>
            cell.Text is "" or "-" or "%" or ['(' or '[', .., ')' or ']'] || DurationText.UnitNamed(cell.Text) is not null)
        && row.Cells.Any(cell => cell.IsWords)
        && !row.Cells.Any(cell => cell.IsValue);
}
