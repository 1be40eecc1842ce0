using Simulazione.Experiments.Findings;

namespace Simulazione.Runner.Differences;

/// <summary>What two sets of results differ in.</summary>
/// <param name="Compared">The metrics, over all points, that both have a value for.</param>
/// <param name="Changes">Those that changed by more than noise.</param>
/// <param name="Undecided">Those that differ, but lack the value or the interval to say whether by more than noise.</param>
/// <param name="Structure">Plain sentences on points and metrics that only one side has, and on statuses that differ.</param>
internal sealed record DiffResult(
    int Compared,
    IReadOnlyList<MetricChange> Changes,
    IReadOnlyList<MetricChange> Undecided,
    IReadOnlyList<string> Structure,
    IReadOnlyList<string> Notes)
{
    public bool IsFound => Changes.Count > 0 || Structure.Count > 0;
}

/// <summary>What shows that a metric changed.</summary>
internal enum Proof
{
    None,

    /// <summary>A significance test.</summary>
    Test,

    /// <summary>The exact values differ, or nothing is random in either.</summary>
    Exact,

    /// <summary>No interval, but the same random numbers would have given the same value.</summary>
    SameSeed,
}

/// <param name="Change">After less before, with an interval at the level of the whole comparison.</param>
internal sealed record MetricChange(string Point, string Metric, Estimate Before, Estimate After, Estimate Change, Proof Proof)
{
    /// <summary>Its index in A; null for the whole run.</summary>
    public int? Period { get; init; }

    /// <summary>As a formula would name it, such as <c>desk.wait[3]</c>.</summary>
    public string Name => Period is { } period ? FormattableString.Invariant($"{Metric}[{period}]") : Metric;

    /// <summary>Of a metric with noise, before allowing for the number of tests.</summary>
    public double? PValue { get; init; }
}
