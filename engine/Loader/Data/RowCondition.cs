namespace Simulazione.Loader.Data;

/// <summary>Holds for the rows whose cell in a column is one of some values.</summary>
/// <param name="Column">A header, or a number counting from 1.</param>
internal sealed record RowCondition(string Column, IReadOnlyList<string> Values)
{
    /// <summary>Reads <c>type=urgent</c>; null if it has no equals sign, or no column before it.</summary>
    public static RowCondition? Parse(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] column, var value] ? new(column, [value]) : null;

    /// <summary>The same for cells that match: case is ignored, and 1.0 is 1.</summary>
    public static string KeyOf(DataCell cell) =>
        cell.Text is var text && text.AsSpan().IndexOf('.') is > 0 and var point
        && !text.AsSpan(0, point).ContainsAnyExceptInRange('0', '9') && text.AsSpan(point + 1) is "0" or "00"
            ? text[..point]
            : text.ToUpperInvariant();

    public Func<Row, bool> TestIn(DataTable table)
    {
        var (column, keys) = (table.Find(Column), Values.Select(value => KeyOf(new DataCell(value))).ToHashSet());
        return row => keys.Contains(KeyOf(row[column]));
    }

    /// <summary>Refuses a value that no row has, since it is most likely mistyped.</summary>
    public void RequireValuesIn(DataTable table)
    {
        var column = table.Find(Column);
        if (Values.FirstOrDefault(value => !table.EveryRow.Any((this with { Values = [value] }).TestIn(table))) is { } absent)
        {
            var seen = table.EveryRow.Select(row => row[column].Text).Distinct().Take(Row.SampleSize).ToList();
            throw table.Context.Problem(
                table.Sample[0].Line, $"no row has '{absent}' in column '{Column}', which holds {ColumnNames.Listed(seen)}.", column);
        }
    }

    public override string ToString() => $"{Column} is {string.Join(" or ", Values.Select(value => $"'{value}'"))}";
}
