using System.Buffers;

namespace Simulazione.Loader.Data;

/// <summary>A cell whose words suggest that its row is a total or a statistic. It may as well be a category.</summary>
/// <param name="IsAlone">The cell is just the word, as in "Total", and not "North Total".</param>
/// <param name="Leads">No cell before it holds anything, as is usual for a summary's label.</param>
/// <param name="NamesGroup">Beside the word stands the text of the cell above, which is how a spreadsheet labels a subtotal.</param>
internal sealed record SummaryLabel(DataCell Cell, bool IsTotal, bool IsAlone, bool Leads, bool NamesGroup)
{
    private const string Marks = " :.-_()*";

    private static readonly SearchValues<char> Dividers = SearchValues.Create(Marks);

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Totals = WordsOf(
        "total,totals,grand total,subtotal,sub-total,sub total,sum,overall,tot,totale,totale complessivo,subtotale,somma,"
        + "summe,gesamt,insgesamt,gesamtsumme,gesamtergebnis,zwischensumme,ergebnis");

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Statistics = WordsOf(
        "mean,average,avg,median,min,max,minimum,maximum,sd,stdev,count,media,mediana,minimo,massimo,mittelwert,durchschnitt,anzahl");

    /// <param name="above">The nearest row above that has no such label.</param>
    public static SummaryLabel? In(Row row, Row? above)
    {
        SummaryLabel? found = null;
        for (var column = 0; column < row.Cells.Length && found is not { IsTotal: true }; column++)
        {
            var hasLetters = row[column].IsText && row[column].Text.AsSpan().ContainsAnyInRange('A', 'z');
            if (hasLetters && Of(row, column, above) is { } label)
            {
                found = label.IsTotal ? label : found ?? label;
            }
        }

        return found;
    }

    private static SummaryLabel? Of(Row row, int column, Row? above)
    {
        var text = row[column].Text.AsSpan().Trim(Marks);
        if (IsWord(text))
        {
            return Made(text, []);
        }

        var (firstEnd, lastStart) = (text.IndexOfAny(Dividers), text.LastIndexOfAny(Dividers) + 1);
        return firstEnd < 0 ? null
            : IsWord(text[lastStart..]) ? Made(text[lastStart..], text[..lastStart].Trim(Marks))
            : IsWord(text[..firstEnd]) ? Made(text[..firstEnd], text[firstEnd..].Trim(Marks))
            : null;

        SummaryLabel Made(ReadOnlySpan<char> word, ReadOnlySpan<char> rest) => new(
            row[column],
            Totals.Contains(word),
            IsAlone: rest.IsEmpty,
            Leads: Array.FindIndex(row.Cells, cell => !cell.IsEmpty) == column,
            NamesGroup: !rest.IsEmpty && rest.Equals(above?[column].Text, StringComparison.OrdinalIgnoreCase));
    }

    private static bool IsWord(ReadOnlySpan<char> text) => Totals.Contains(text) || Statistics.Contains(text);

    private static HashSet<string>.AlternateLookup<ReadOnlySpan<char>> WordsOf(string list) =>
        new HashSet<string>(list.Split(','), StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
}
