using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>Keeps a table readable however many rows it has: the most telling in view, the rest folded away, and beyond that in the files.</summary>
internal static class LongTable
{
    public const int MostInView = 24;

    private const int InViewWhenCut = 10;
    private const int MostFolded = 1000;

    /// <param name="noun">What a row is of.</param>
    /// <param name="ranking">The order for when only a few can be in view, and words for that choice.</param>
    public static IReadOnlyList<Block> Of<T>(
        IReadOnlyList<string> columns, IReadOnlyList<T> items, Func<T, IReadOnlyList<Cell>> row, string noun, Ranking<T>? ranking = null)
    {
        if (items.Count <= MostInView)
        {
            return [new Table(columns, [.. items.Select(row)])];
        }

        var ranked = ranking is null ? items : [.. items.OrderByDescending(ranking.Weight)];
        var all = Words.Counted(items.Count, noun);
        var fits = items.Count <= MostFolded;
        return
        [
            new Table(columns, [.. ranked.Take(InViewWhenCut).Select(row)]),
            new Footnote($"These are {InViewWhenCut} of {all}: {ranking?.Words ?? "the first"}. All are in results.json."),
            new Fold(
                fits ? $"All {all}" : $"{Figures.Count(MostFolded)} of the {all}",
                [new Table(columns, [.. (fits ? items : ranked.Take(MostFolded)).Select(row)])]),
        ];
    }
}

/// <param name="Weight">The highest come first.</param>
internal sealed record Ranking<T>(string Words, Func<T, double> Weight);
