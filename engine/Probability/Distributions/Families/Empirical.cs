namespace Simulazione.Probability.Distributions;

/// <summary>Each observation is equally likely.</summary>
internal class Empirical(IReadOnlyList<double> values) : Discrete(values, [.. values.Select(_ => 1.0)]);
