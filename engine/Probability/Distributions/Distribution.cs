using System.Globalization;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

/// <summary>A value that has a probability of its own.</summary>
internal readonly record struct Atom(double Value, double Mass);

/// <summary>An immutable probability law, shared freely between threads.</summary>
internal abstract class Distribution
{
    /// <summary>Infinite where the integral diverges, NaN where it is undefined.</summary>
    public abstract double Mean { get; }

    public abstract double Variance { get; }

    public double SecondMoment => double.IsInfinity(Variance) ? Variance : Variance + (Mean * Mean);

    /// <summary>The lower end of the support.</summary>
    public abstract double Minimum { get; }

    /// <summary>The upper end of the support.</summary>
    public abstract double Maximum { get; }

    /// <summary>The α of a tail that falls like |x|^−α, whose moments of order α and up diverge; infinite for a light tail.</summary>
    public virtual (double Lower, double Upper) TailIndex => (double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>False when a draw depends on earlier ones, as in a replayed sequence; theory for renewal inputs then fails.</summary>
    public virtual bool IsIndependent => true;

    /// <summary>The draws after which replayed values have all been used once; 0 for independent draws.</summary>
    public virtual double RoundLength => 0;

    /// <summary>The chance of the rarest stated value or part that weighs on the variance; 1 when there is none.</summary>
    public virtual double RarestPart => 1;

    /// <summary>True for the exponential law, however it was written (an Erlang with one phase, a Weibull of shape 1).</summary>
    public virtual bool IsExponential => false;

    public bool IsConstant => Minimum == Maximum;

    /// <summary>All the probability lies in atoms.</summary>
    public virtual bool IsDiscrete => false;

    /// <summary>Whether <see cref="LogDensity"/> may be called.</summary>
    public virtual bool HasDensity => true;

    /// <summary>The methods that <see cref="Using"/> accepts.</summary>
    public virtual IReadOnlyList<GenerationMethod> Methods => [GenerationMethod.Inversion];

    /// <summary>The method that was asked for, or null for the family's default.</summary>
    public GenerationMethod? Method { get; private set; }

    /// <summary>Each variate is an increasing function of one uniform.</summary>
    public bool UsesOneUniform => Method is null ? InvertsByDefault : Method == GenerationMethod.Inversion;

    /// <summary>The same text for the same law, so that tables can be shared; null where that would be long or cannot be known.</summary>
    public virtual string? Identity => null;

    /// <summary>The absolute error of <see cref="Cdf"/>, where that is more than rounding.</summary>
    public virtual double CdfError => 0;

    /// <summary>The inverse is a formula, good to rounding, and not a table.</summary>
    public virtual bool InvertsByFormula => IsExponential;

    protected virtual bool InvertsByDefault => true;

    /// <summary>P(X ≤ x).</summary>
    public abstract double Cdf(double x);

    /// <summary>P(X > x), accurate far into the upper tail.</summary>
    public virtual double Survival(double x) => 1 - Cdf(x);

    /// <summary>P(X = x).</summary>
    public virtual double Mass(double x) => 0;

    /// <summary>The least x with P(X ≤ x) ≥ p.</summary>
    public virtual double Quantile(double p) => p switch
    {
        <= 0 => Minimum,
        >= 1 => Maximum,
        <= 0.5 => Bisection.First(x => Cdf(x) >= p, Minimum, Maximum),
        _ => Bisection.First(x => Survival(x) <= 1 - p, Minimum, Maximum),
    };

    /// <summary>
    /// One variate from one uniform, with no table, for a law that is drawn from only a few times. It is the quantile, except where
    /// the law is drawn part by part.
    /// </summary>
    public virtual double VariateAt(double u) => Quantile(u);

    /// <summary>The logarithm of the density, or of the mass for a discrete law.</summary>
    public abstract double LogDensity(double x);

    public double Density(double x) => Math.Exp(LogDensity(x));

    /// <summary>The atoms in increasing order, but for tails of negligible mass; null when there are too many to list.</summary>
    public virtual IReadOnlyList<Atom>? Atoms() => [];

    /// <summary>The points inside the support where the distribution function has a jump or a corner.</summary>
    public virtual IEnumerable<double> Corners() => Atoms()?.Select(atom => atom.Value) ?? [];

    /// <summary>Quantiles from one far tail to the other: where a numerical integral should break its range.</summary>
    public double[] Landmarks() => [.. ((double[])[1e-9, 1e-5, 0.01, 0.2, 0.5, 0.8, 0.99, 1 - 1e-5, 1 - 1e-9]).Select(Quantile)];

    /// <exception cref="DistributionException">The family has no such method.</exception>
    public virtual Distribution Using(GenerationMethod method)
    {
        if (!Methods.Contains(method))
        {
            var mend = Methods.Count == 0 ? "" : $"use {string.Join(" or ", Methods.Select(GenerationMethods.Name))}, or ";
            throw new DistributionException("method", $"this distribution cannot be drawn by {method.Name()}; {mend}leave 'method' out");
        }

        var copy = (Distribution)MemberwiseClone();
        copy.Method = method;
        return copy;
    }

    /// <summary>A sampler for one stream, which turns that stream's uniforms into variates.</summary>
    public IVariateSource CreateSampler(IVariateSource uniforms) =>
        UsesOneUniform ? new InversionSampler(uniforms, CreateInverse()) : CreateOtherSampler(uniforms);

    /// <summary>The quantile function in its fast form, whatever the method.</summary>
    public virtual IInverse CreateInverse() => IsExponential ? new Exponential(Mean).CreateInverse() : InverseCache.For(this);

    /// <summary>Builds afresh the table that <see cref="InverseCache"/> shares.</summary>
    public virtual IInverse Tabulate() => Atoms() switch
    {
        null => new ExactInverse(this),
        var atoms when IsDiscrete => new AtomInverse(atoms),
        _ => new InverseTable(this, InverseTableBuilder.Pieces(this)),
    };

    /// <summary>The sampler for <see cref="Method"/>, or for a default that is not inversion.</summary>
    protected virtual IVariateSource CreateOtherSampler(IVariateSource uniforms) => throw new NotSupportedException();

    /// <summary>Another uniform, made by scrambling the bits of this one, and so in effect independent of it.</summary>
    /// <param name="branch">Each gives a different one.</param>
    protected static double Offshoot(double u, int branch) =>
        Math.ScaleB((SplitMix.Mix(BitConverter.DoubleToUInt64Bits(u) + (SplitMix.Golden * (ulong)(branch + 1))) >> 12) + 0.5, -52);

    /// <summary>The chance of a part with this mean and variance, or 1 if it makes up under a twentieth of the whole variance.</summary>
    protected double ChanceIfWeighty(double chance, double mean, double variance = 0) =>
        chance > 0 && !(chance * (variance + Elementary.Square(mean - Mean)) < Variance / 20) ? chance : 1;

    protected string Identify(params IEnumerable<double> parameters) =>
        $"{GetType().Name}({string.Join(',', parameters.Select(value => value.ToString(CultureInfo.InvariantCulture)))})";

    protected string? Identify(IEnumerable<Distribution> parts, params IEnumerable<double> parameters)
    {
        var identities = parts.Select(part => part.Identity).ToList();
        return identities.Contains(null) ? null : $"{Identify(parameters)}[{string.Join(',', identities)}]";
    }
}
