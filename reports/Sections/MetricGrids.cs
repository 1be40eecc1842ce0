using Simulazione.Models.Seam;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>The many metrics of a large model as grids, with a row for each station or state and a column for each kind of metric.</summary>
internal static class MetricGrids
{
    private const int MostColumns = 4;

    /// <param name="listed">The metrics that the report has shown already.</param>
    public static IEnumerable<Block> Of(Study study, IReadOnlyList<string> listed)
    {
        var owned = study.Focus.Metrics.Keys.Where(metric => !study.Results.InfoOf(metric).IsMeasure && metric.Contains('.')).ToList();
        var kinds = owned.GroupBy(KindOf).Where(kind => kind.Count() > 1 && kind.Any(metric => study.Focus.ValueOf(metric) is not (null or 0)))
            .OrderBy(kind => study.Leading.Any(kind.Contains) ? 0 : 1).ToList();
        var grids = kinds.Chunk(MostColumns).ToList();
        for (var i = 0; i < grids.Count; i++)
        {
            var blocks = Grid(study, grids[i]);
            foreach (var block in i == 0 ? blocks : [new Fold(Words.Listed([.. grids[i].Select(kind => kind.Key)]), Unfolded(blocks))])
            {
                yield return block;
            }
        }

        var rest = study.Focus.Metrics.Keys.Except(kinds.SelectMany(kind => kind)).Except(listed).ToList();
        yield return new Fold("Other metrics", Unfolded(LongTable.Of(["Metric", ">Value"], rest, metric => [metric, Cell(study, metric)], "metric")));
    }

    private static string KindOf(string metric) => metric[(metric.LastIndexOf('.') + 1)..];

    /// <summary>Inside a fold there is no need for a short table before the long one.</summary>
    private static IReadOnlyList<Block> Unfolded(IReadOnlyList<Block> blocks) =>
        blocks is [.., Fold fold] ? [new Footnote($"{fold.Summary}."), .. fold.Blocks] : blocks;

    private static Cell Cell(Study study, string metric) => EstimatesSection.CompactCell(study.Results, metric, study.Focus.EstimateOf(metric));

    private static IReadOnlyList<Block> Grid(Study study, IGrouping<string, string>[] kinds)
    {
        var owners = kinds.SelectMany(kind => kind).Select(LeadMetrics.OwnerOf).ToHashSet();
        var inOrder = study.Focus.Metrics.Keys.Select(LeadMetrics.OwnerOf).Where(owners.Remove).ToList();
        var captions = (study.Results.Diagram?.Nodes ?? []).Where(node => node.Shape == NodeShape.Station).ToLookup(node => node.Name, node => node.Caption);
        var sortedBy = (Array.Find(kinds, kind => study.Results.InfoOf(kind.First()).Dimension == Dimension.Share) ?? kinds[0]).Key;
        return LongTable.Of(
            ["Name", .. kinds.Select(kind => ">" + kind.Key.Replace('_', ' '))],
            inOrder,
            owner => [new(owner) { Note = captions[owner].FirstOrDefault() }, .. kinds.Select(kind => Cell(study, $"{owner}.{kind.Key}"))],
            "row",
            new($"those with the highest {sortedBy.Replace('_', ' ')}", owner => study.Focus.ValueOf($"{owner}.{sortedBy}") ?? double.MinValue));
    }
}
