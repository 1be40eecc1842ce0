namespace Simulazione.Experiments.Comparing;

/// <summary>A small experiment compares every metric; a large one, the measures and the first few main metrics.</summary>
internal static class ComparedMetrics
{
    private const int MostOfAll = 40_000;
    private const int MostOfMain = 40_000;

    public static IEnumerable<string> Of(PointResult point, IReadOnlyDictionary<string, MetricInfo> described, int points) => points switch
    {
        1 => [],
        _ when (long)points * point.Metrics.Count <= MostOfAll => point.Metrics.Keys,
        _ => Leading(point.Metrics.Keys, described).Take(Math.Max(4, MostOfMain / points)),
    };

    public static IEnumerable<string> Leading(IEnumerable<string> names, IReadOnlyDictionary<string, MetricInfo> described) =>
        names.Where(name => described[name].IsMain).OrderBy(name => !described[name].IsMeasure);
}
