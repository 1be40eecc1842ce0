using Simulazione.Reports.Pages;

namespace Simulazione.Runner.Terminals;

/// <summary>
/// Lines up a table's columns with spaces, so that it reads as well in a pipe as on a screen. Nothing is ever cut off, but a column
/// with only empty cells is left out.
/// </summary>
internal static class TextTable
{
    private const string Gap = "  ";

    /// <summary>Columns that do not fit go into further tables below, each of which repeats the first column.</summary>
    public static List<(string Text, bool IsHeader)> Render(Table table, int width)
    {
        var rows = table.Rows.Select(row => row.Select(cell => SafeText.Line(cell.Text)).ToArray()).ToList();
        string[] titles = [.. table.Columns.Select(header => SafeText.Line(header.StartsWith('>') ? header[1..] : header))];
        var widths = new int[titles.Length];
        for (var column = 0; column < widths.Length; column++)
        {
            var widest = rows.Count == 0 ? 0 : rows.Max(row => SafeText.Width(row[column]));
            widths[column] = widest == 0 ? 0 : Math.Max(widest, SafeText.Width(titles[column]));
        }

        var lines = new List<(string Text, bool IsHeader)>();
        foreach (var columns in Split(widths, width))
        {
            if (lines.Count > 0)
            {
                lines.Add(("", false));
            }

            lines.Add((Format(table, titles, columns, widths), true));
            rows.ForEach(row => lines.Add((Format(table, row, columns, widths), false)));
        }

        return lines;
    }

    private static List<List<int>> Split(int[] widths, int width)
    {
        List<List<int>> parts = [[0]];
        var used = widths[0];
        for (var column = 1; column < widths.Length; column++)
        {
            if (widths[column] == 0)
            {
                continue;
            }

            if (parts[^1].Count > 1 && used + Gap.Length + widths[column] > width)
            {
                parts.Add([0]);
                used = widths[0];
            }

            parts[^1].Add(column);
            used += Gap.Length + widths[column];
        }

        return parts;
    }

    private static string Format(Table table, string[] cells, List<int> columns, int[] widths)
    {
        var padded = columns.ConvertAll(column =>
        {
            var padding = new string(' ', Math.Max(0, widths[column] - SafeText.Width(cells[column])));
            return table.Columns[column].StartsWith('>') ? padding + cells[column] : cells[column] + padding;
        });
        return string.Join(Gap, padded).TrimEnd();
    }
}
