namespace Simulazione.Probability.Distributions;

/// <summary>Each observation is equally likely.</summary>
internal class Empirical(IReadOnlyList<double> values) : Discrete(values, [.. values.Select(_ => 1.0)])
{
    // The largest of many observations is the edge of a tail, and no outcome of its own.
    public override double RarestPart => 1;
}
