namespace Simulazione.Loader.Data;

/// <summary>Finds the totals and averages that a spreadsheet's author put among or below the data.</summary>
internal sealed class SummaryRows
{
    private static readonly HashSet<string> Totals =
    [
        "total", "totals", "grand total", "subtotal", "sum", "tot", "totale", "totale complessivo", "subtotale", "somma",
        "summe", "gesamt", "insgesamt", "gesamtsumme", "gesamtergebnis", "zwischensumme", "ergebnis",
    ];

    private static readonly HashSet<string> Statistics =
    [
        "mean", "average", "avg", "median", "min", "max", "minimum", "maximum", "sd", "stdev", "count",
        "media", "mediana", "minimo", "massimo", "mittelwert", "durchschnitt", "anzahl",
    ];

    private readonly List<(int Index, DataCell Label, bool IsTotal)> labelled = [];

    /// <param name="index">The place of the row's value among the values.</param>
    public void Observe(Row row, int index)
    {
        foreach (var cell in row.Cells.Where(cell => cell.StartsWithLetter))
        {
            var word = cell.Text.TrimEnd(':', '.').ToLowerInvariant();
            var isTotal = Totals.Contains(word);
            if (isTotal || Statistics.Contains(word))
            {
                labelled.Add((index, cell, isTotal));
                return;
            }
        }
    }

    /// <summary>The places of the values to leave out.</summary>
    public HashSet<int> Choose(List<int> lines, DataContext context)
    {
        // "Media" or "Max" may be an ordinary label, so such a row counts only in an unbroken run at the foot, and if its label is unique.
        var uses = labelled.CountBy(row => row.Label.Text).ToDictionary();
        var dropped = labelled.Where((row, order) => row.IsTotal
            ? 2 * uses[row.Label.Text] <= lines.Count
            : lines.Count - row.Index == labelled.Count - order && uses[row.Label.Text] == 1 && row.Index > 0).ToList();
        if (dropped.Count > 0)
        {
            context.Notice(
                $"left out {Words.Count(dropped.Count, "summary row")}: "
                    + $"line {lines[dropped[0].Index]} is labelled {dropped[0].Label.Quoted}.");
        }

        return [.. dropped.Select(row => row.Index)];
    }
}
