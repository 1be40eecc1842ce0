namespace Simulazione.Runner.Terminals;

/// <summary>Columns lined up with spaces, so that they read as well in a pipe as on a screen. Nothing is ever cut off.</summary>
/// <param name="headers">
/// A header that starts with <c>&gt;</c> sets its column to the right. A column with only empty cells is left out.
/// </param>
internal sealed class TextTable(params string[] headers)
{
    private const string Gap = "  ";

    private readonly List<string[]> rows = [];

    public int RowCount => rows.Count;

    public void Add(params string[] cells) => rows.Add(Array.ConvertAll(cells, SafeText.Line));

    /// <summary>Columns that do not fit go into further tables below, each of which repeats the first column.</summary>
    public List<(string Text, bool IsHeader)> Render(int width)
    {
        var titles = Array.ConvertAll(headers, header => SafeText.Line(header.StartsWith('>') ? header[1..] : header));
        var widths = new int[headers.Length];
        for (var column = 0; column < widths.Length; column++)
        {
            var widest = rows.Count == 0 ? 0 : rows.Max(row => column < row.Length ? SafeText.Width(row[column]) : 0);
            widths[column] = widest == 0 ? 0 : Math.Max(widest, SafeText.Width(titles[column]));
        }

        var lines = new List<(string Text, bool IsHeader)>();
        foreach (var columns in Split(widths, width))
        {
            if (lines.Count > 0)
            {
                lines.Add(("", false));
            }

            lines.Add((Format(titles, columns, widths), true));
            rows.ForEach(row => lines.Add((Format(row, columns, widths), false)));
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

    private string Format(string[] cells, List<int> columns, int[] widths)
    {
        var padded = columns.ConvertAll(column =>
        {
            var cell = column < cells.Length ? cells[column] : "";
            var padding = new string(' ', Math.Max(0, widths[column] - SafeText.Width(cell)));
            return headers[column].StartsWith('>') ? padding + cell : cell + padding;
        });
        return string.Join(Gap, padded).TrimEnd();
    }
}
