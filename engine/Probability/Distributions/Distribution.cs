using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

/// <summary>An immutable probability law, shared freely between threads.</summary>
internal abstract class Distribution
{
    /// <summary>Infinite where the integral diverges, NaN where it is undefined.</summary>
    public abstract double Mean { get; }

    public abstract double Variance { get; }

    /// <summary>The lower end of the support.</summary>
    public abstract double Minimum { get; }

    /// <summary>The upper end of the support.</summary>
    public abstract double Maximum { get; }

    /// <summary>False when a draw depends on earlier ones, as in a replayed sequence; theory for renewal inputs then does not apply.</summary>
    public virtual bool IsIndependent => true;

    /// <summary>True for the exponential law, however it was written (an Erlang with one phase, a Weibull of shape 1).</summary>
    public virtual bool IsExponential => false;

    public bool IsConstant => Minimum == Maximum;

    /// <summary>P(X ≤ x).</summary>
    public abstract double Cdf(double x);

    /// <summary>The least x with P(X ≤ x) ≥ p.</summary>
    public abstract double Quantile(double p);

    /// <summary>The logarithm of the density, or of the mass for a discrete law.</summary>
    public abstract double LogDensity(double x);

    /// <summary>A sampler for one stream, which turns that stream's uniforms into variates.</summary>
    public abstract IVariateSource CreateSampler(IVariateSource uniforms);
}
