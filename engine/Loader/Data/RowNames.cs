using System.Globalization;

namespace Simulazione.Loader.Data;

/// <summary>Recognises the column in which R and pandas name or number the rows, which is not data.</summary>
internal static class RowNames
{
    private static readonly string[] NamesOfNumbering = ["id", "no", "nr", "n", "num", "number", "index", "row"];

    /// <summary>R's write.table leaves the first column out of the header, so each name stands to the left of its values.</summary>
    public static bool AreLeftOutOf(Row header, IReadOnlyList<Row> rows, char? separator)
    {
        if (separator is null || header[0].IsEmpty || rows.Any(row => row.Cells.Length != header.Cells.Length + 1)
            || rows.All(row => row.Cells[^1].IsEmpty) || rows.DistinctBy(row => row[0].Text).Count() < rows.Count)
        {
            return false;
        }

        // Without quotes, the extra cell could be half of a number with a decimal comma, or a last column that has no name.
        return (header.StartsQuoted && rows.All(row => row.StartsQuoted))
            || (separator != ',' && rows.Count > 1 && AreNumbering(rows, mustRise: true) && rows[0][0].Text == "1"
                && !NamesOfNumbering.Any(name => ColumnNames.Same(name, header[0].Text)));
    }

    /// <summary>Whether the first column has no name of its own, and only numbers the rows.</summary>
    public static bool AreFirstColumn(Row header, IReadOnlyList<Row> rows) =>
        header[0].Text is "" or "Unnamed: 0" && header.Width > 1 && AreNumbering(rows, mustRise: false);

    /// <summary>pandas calls columns without names 0, 1, 2 and so on, after an empty cell above the index.</summary>
    public static bool IsNumberedHeader(Row row) =>
        row[0].IsEmpty && row.Cells.Skip(1).Select((cell, index) => cell.Text == $"{index}").All(isNext => isNext);

    // Rows that were filtered or sorted keep their numbers, so these need only be whole and different.
    private static bool AreNumbering(IReadOnlyList<Row> rows, bool mustRise)
    {
        var numbers = rows.Select(row => long.TryParse(row[0].Text, NumberStyles.None, null, out var number) ? number : -1).ToList();
        return !numbers.Contains(-1) && numbers.Distinct().Count() == numbers.Count
            && (!mustRise || numbers.SequenceEqual(numbers.Order()));
    }
}
