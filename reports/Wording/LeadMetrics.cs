using Simulazione.Experiments.Findings;
using Simulazione.Models.Seam;

namespace Simulazione.Reports.Wording;

/// <summary>Chooses what a summary speaks of, when there is room for only a few of the metrics and one of the points.</summary>
internal static class LeadMetrics
{
    /// <summary>The selected point, or else the baseline, or else the first that has any values.</summary>
    public static PointResult FocusOf(Results results) =>
        results.Points.FirstOrDefault(point => point.Label == results.Selection?.Selected)
        ?? results.Points.FirstOrDefault(point => point.Label == results.Baseline && point.HasValues())
        ?? results.Points.FirstOrDefault(point => point.HasValues())
        ?? results.Points[0];

    /// <summary>
    /// The main metrics that are known at the point: the objective, the user's measures, the bottleneck's metrics, then the rest in
    /// the model's order.
    /// </summary>
    public static IReadOnlyList<string> Of(Results results, PointResult point)
    {
        var known = point.Metrics.Keys.Where(metric => point.ValueOf(metric) is not null).ToList();
        var main = known.FindAll(metric => results.InfoOf(metric).IsMain || metric == results.Selection?.Objective);
        var busiest = Bottleneck.BusiestFirst(results, point).FirstOrDefault();
        if (busiest is not null && !main.Contains(busiest.LoadMetric!))
        {
            main.Add(busiest.LoadMetric!);
        }

        var owners = (results.Diagram?.Nodes ?? []).Where(node => node.Shape == NodeShape.Station).Select(node => node.Name).ToHashSet();
        return [.. (main.Count > 0 ? main : known).OrderBy(Rank)];

        int Rank(string metric) =>
            metric == results.Selection?.Objective ? 0
            : results.InfoOf(metric).IsMeasure ? 1
            : point.EstimateOf(metric) is { Mean: 0, High: 0 } ? 4
            : OwnerOf(metric) == busiest?.Name || !owners.Contains(metric.Split('.')[0]) ? 2
            : 3;
    }

    /// <summary>The station, state or variable that a metric belongs to: all before its last dot.</summary>
    public static string OwnerOf(string metric) => metric[..Math.Max(0, metric.LastIndexOf('.'))];
}
