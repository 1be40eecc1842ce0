namespace Simulazione.Probability.Distributions;

/// <summary>The distribution function rises in straight lines through (i − 1)/(n − 1) at the i-th smallest of n observations.</summary>
internal sealed class InterpolatedEmpirical(IReadOnlyList<double> values) : Histogram(
    values.Count == 1 ? [values[0], values[0]] : [.. values.Order()],
    [.. values.Skip(values.Count == 1 ? 0 : 1).Select(_ => 1.0)]);
