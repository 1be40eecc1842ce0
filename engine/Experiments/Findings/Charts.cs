namespace Simulazione.Experiments.Findings;

/// <summary>The distribution of a series, from a bounded part of the run.</summary>
/// <param name="IsDiscrete">
/// True when all values are whole numbers: bin i then holds those from <c>Edges[i]</c> to below the next edge.
/// </param>
/// <param name="ZeroShare">The share of values that are exactly 0. Unless the series is discrete, the bins leave them out.</param>
/// <param name="Edges">One more than the shares, evenly spaced. The far tails lie outside.</param>
/// <param name="Shares">Of all values, in each bin.</param>
/// <param name="Tail">P(value &gt; x), as far out as the data reach.</param>
/// <param name="References">Theory's curves for the same tail, each labelled.</param>
internal sealed record SeriesDistribution(
    string Series,
    Dimension Dimension,
    bool IsDiscrete,
    double ZeroShare,
    IReadOnlyList<double> Edges,
    IReadOnlyList<double> Shares,
    Curve Tail,
    IReadOnlyList<Curve> References);

internal sealed record Curve(string Label, IReadOnlyList<double> X, IReadOnlyList<double> Y);

/// <summary>A metric over the equal windows of a terminating run, averaged over replications. Null where nothing was observed.</summary>
/// <param name="Times">The middle of each window.</param>
internal sealed record Timeline(
    string Metric, IReadOnlyList<double> Times, IReadOnlyList<double?> Mean, IReadOnlyList<double?> Low, IReadOnlyList<double?> High);

/// <summary>The curve that the warm-up was read from.</summary>
/// <param name="Rule"><c>mser</c> or <c>welch</c>.</param>
/// <param name="Values">The metric in each window, averaged over the pilot runs.</param>
/// <param name="Smoothed">Welch's moving average of the values.</param>
/// <param name="Cut">The warm-up that was used.</param>
internal sealed record WarmupCurve(
    string Metric, string Rule, IReadOnlyList<double> Times, IReadOnlyList<double> Values, IReadOnlyList<double> Smoothed, double Cut);
