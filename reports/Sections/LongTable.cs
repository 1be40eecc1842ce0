using Simulazione.Reports.Pages;

namespace Simulazione.Reports.Sections;

/// <summary>Keeps a table of any length readable: the most telling rows in view, more folded away, and the rest in the files.</summary>
internal static class LongTable
{
    public const int MostInView = 24;
    public const int InViewWhenCut = 10;

    /// <summary>GitHub stops rendering Markdown at about half a megabyte.</summary>
    private const int MostFolded = 250;

    /// <param name="noun">What a row is of.</param>
    /// <param name="ranking">Decides which rows stay in view when there are too many, and describes that choice.</param>
    public static IReadOnlyList<PageBlock> Of<T>(
        IReadOnlyList<string> columns,
        IReadOnlyList<T> items,
        Func<T, IReadOnlyList<TableCell>> row,
        string noun,
        Ranking<T>? ranking = null,
        int mostFolded = MostFolded)
    {
        if (items.Count <= MostInView)
        {
            return [new Table(columns, [.. items.Select(row)])];
        }

        var ranked = ranking is null ? items : [.. items.OrderByDescending(ranking.Weight)];
        var all = Words.Count(items.Count, noun);
        var fits = items.Count <= mostFolded;
        return
        [
            new Table(columns, [.. ranked.Take(InViewWhenCut).Select(row)]),
            new Footnote($"These are {InViewWhenCut} of {all}: {ranking?.Words ?? "the first"}. All are in results.json."),
            new Fold(
                fits ? $"All {all}" : $"{Figures.Count(mostFolded)} of the {all}",
                [new Table(columns, [.. (fits ? items : ranked.Take(mostFolded)).Select(row)])]),
        ];
    }
}

/// <param name="Weight">The highest come first.</param>
internal sealed record Ranking<T>(string Words, Func<T, double> Weight);
