using Simulazione.Models.Seam;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>
/// The many metrics of a large model as grids, with a row for each station or state and a column for each kind of metric.
/// </summary>
internal static class MetricGrids
{
    private const int MostColumns = 4;

    /// <param name="listed">Those of the metrics that the report has shown already.</param>
    public static IEnumerable<PageBlock> Of(ReportView view, List<string> metrics, List<string> listed)
    {
        var kinds = metrics.Where(metric => metric.Contains('.') && !view.Results.InfoOf(metric).IsMeasure).GroupBy(KindOf)
            .Where(kind => kind.Count() > 1).OrderBy(kind => view.Leading.Any(kind.Contains) ? 0 : 1).ToList();
        var grids = kinds.Chunk(MostColumns).ToList();
        for (var i = 0; i < grids.Count; i++)
        {
            var blocks = Grid(view, grids[i]);
            var summary = Words.Capitalised(Words.List([.. grids[i].Select(kind => Heading(kind.Key))]));
            foreach (var block in i == 0 || blocks is [Table { Rows.Count: <= 10 }] ? blocks : [new Fold(summary, Unfolded(blocks))])
            {
                yield return block;
            }
        }

        var rest = metrics.Except(kinds.SelectMany(kind => kind)).Except(listed).ToList();
        var others = LongTable.Of(["Metric", ">Value"], rest, metric => [view.MetricCell(metric), Cell(view, metric)], "metric");
        yield return rest.Count <= 5 ? others[0] : new Fold("Other metrics", Unfolded(others));
    }

    private static string Heading(string kind) => kind.Replace('_', ' ');

    private static string KindOf(string metric) => metric[(metric.LastIndexOf('.') + 1)..];

    /// <summary>Inside a fold there is no need for a short table before the long one.</summary>
    private static IReadOnlyList<PageBlock> Unfolded(IReadOnlyList<PageBlock> blocks) =>
        blocks is [.., Fold fold] ? [new Footnote($"{fold.Summary}."), .. fold.Blocks] : blocks;

    private static TableCell Cell(ReportView view, string metric) =>
        EstimatesSection.CompactCell(view.Results, metric, view.Focus.EstimateOf(metric));

    private static IReadOnlyList<PageBlock> Grid(ReportView view, IGrouping<string, string>[] kinds)
    {
        var owners = kinds.SelectMany(kind => kind).Select(LeadMetrics.OwnerOf).ToHashSet();
        var inOrder = view.Focus.Metrics.Keys.Select(LeadMetrics.OwnerOf).Where(owners.Remove).ToList();
        var stations = (view.Results.DiagramOf(view.Focus)?.Nodes ?? []).Where(node => node.Shape == NodeShape.Station);
        var captions = stations.ToLookup(node => node.Name, node => node.Caption);
        var sortedBy = Array.Find(kinds, kind => kind.Key == "utilization")?.Key ?? kinds[0].Key;
        TableCell[] Row(string owner) =>
            [new(owner) { Note = captions[owner].FirstOrDefault() }, .. kinds.Select(kind => Cell(view, $"{owner}.{kind.Key}"))];

        var highest = new Ranking<string>(
            $"those with the highest {Heading(sortedBy)}", owner => view.Focus.ValueOf($"{owner}.{sortedBy}") ?? double.MinValue);
        return LongTable.Of(["Name", .. kinds.Select(kind => ">" + Words.Capitalised(Heading(kind.Key)))], inOrder, Row, "row", highest);
    }
}
