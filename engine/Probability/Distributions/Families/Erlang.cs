namespace Simulazione.Probability.Distributions;

/// <summary>The sum of k exponential phases; the mean is that of the whole.</summary>
internal sealed class Erlang(int k, double mean) : Gamma(k, mean / k)
{
    public override double Mean => mean;
}
