using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

/// <summary>A law conditioned on a closed range.</summary>
internal sealed class Truncated : Distribution
{
    // Below this share, drawing until a value falls in range is too slow, and squeezing u into the share loses digits.
    private const double AmpleShare = 0.01;

    private readonly Distribution law;
    private readonly (double Below, double From) start;
    private readonly (double UpTo, double Above) end;
    private readonly double share;
    private readonly Lazy<(double Mean, double Variance)> moments;

    private Truncated(Distribution law, double low, double high)
    {
        this.law = law;
        (Minimum, Maximum) = (Math.Max(low, law.Minimum), Math.Min(high, law.Maximum));
        start = low <= law.Minimum ? (0, 1) : (Math.Max(0, law.Cdf(low) - law.Mass(low)), law.Survival(low) + law.Mass(low));
        end = high >= law.Maximum ? (1, 0) : (law.Cdf(high), law.Survival(high));
        share = start.Below > 0.5 ? start.From - end.Above : end.UpTo - start.Below;
        CdfError = (law.CdfError + (low > law.Minimum && high < law.Maximum ? 1e-15 * Math.Min(start.From, end.UpTo) : 0)) / share;
        moments = new(() => NumericalMoments.Of(this));
        if (law.IsDiscrete && HasMass)
        {
            Minimum = low <= law.Minimum ? Minimum : Bisection.First(x => Cdf(x) > 0, Minimum, Maximum);
            Maximum = high >= law.Maximum ? Maximum : Bisection.First(x => Survival(x) <= 0, Minimum, Maximum);
        }
    }

    public override double Mean => moments.Value.Mean;

    public override double Variance => moments.Value.Variance;

    public override double Minimum { get; }

    public override double Maximum { get; }

    public override (double Lower, double Upper) TailIndex => (
        double.IsFinite(Minimum) ? double.PositiveInfinity : law.TailIndex.Lower,
        double.IsFinite(Maximum) ? double.PositiveInfinity : law.TailIndex.Upper);

    public override bool IsIndependent => law.IsIndependent;

    public override double RoundLength => law.RoundLength * share;

    // An upper limit may have cut the rare part off.
    public override double RarestPart => Maximum < law.Maximum ? 1 : law.RarestPart;

    public override bool IsDiscrete => law.IsDiscrete;

    public override bool HasDensity => law.HasDensity;

    public override IReadOnlyList<GenerationMethod> Methods => law.Methods;

    public override string? Identity => Identify([law], Minimum, Maximum);

    public override double CdfError { get; }

    protected override bool InvertsByDefault => law.UsesOneUniform || (law.IsIndependent && share < AmpleShare);

    private bool HasMass => Minimum <= Maximum && share > 1e-290 && CdfError < 1e-4;

    /// <exception cref="DistributionException">The range holds no probability.</exception>
    public static Distribution To(Distribution law, double low, double high) => TryTo(law, low, high) ?? throw new DistributionException(
        "truncate",
        FormattableString.Invariant($"values never, or all but never, fall in [{low}, {high}]; widen the range"));

    /// <summary>For durations.</summary>
    /// <param name="cutShare">The probability that the law gave to negative values.</param>
    /// <exception cref="DistributionException">The law is never 0 or more.</exception>
    public static Distribution AtLeastZero(Distribution law, out double cutShare)
    {
        cutShare = law.Minimum >= 0 ? 0 : Math.Max(0, law.Cdf(0) - law.Mass(0));
        return TryTo(law, 0, double.PositiveInfinity) ?? throw new DistributionException(
            "truncate", "this is negative always or all but always, and a duration cannot be; move it to 0 or above");
    }

    public override double Cdf(double x) => x < Minimum ? 0 : x >= Maximum ? 1
        : Math.Clamp((start.Below > 0.5 ? start.From - law.Survival(x) : law.Cdf(x) - start.Below) / share, 0, 1);

    public override double Survival(double x) => x < Minimum ? 1 : x >= Maximum ? 0
        : Math.Clamp((end.Above > 0.5 ? end.UpTo - law.Cdf(x) : law.Survival(x) - end.Above) / share, 0, 1);

    public override double Mass(double x) => Holds(x) ? law.Mass(x) / share : 0;

    public override double VariateAt(double u)
    {
        if (share < AmpleShare)
        {
            return Quantile(u);
        }

        if (law.UsesOneUniform)
        {
            return Math.Clamp(law.VariateAt(Math.Min(start.Below + (u * share), Math.BitDecrement(1))), Minimum, Maximum);
        }

        // The law's own parts use the branches from 0 up, so a retry uses a negative branch to stay independent of them.
        for (var attempt = u; ; attempt = Offshoot(attempt, -2))
        {
            if (law.VariateAt(attempt) is var x && Holds(x))
            {
                return x;
            }
        }
    }

    public override double LogDensity(double x) => Holds(x) ? law.LogDensity(x) - Math.Log(share) : double.NegativeInfinity;

    public override IReadOnlyList<Atom>? Atoms()
    {
        var atoms = law.Atoms()?.Where(atom => Holds(atom.Value)).Select(atom => atom with { Mass = atom.Mass / share }).ToList();

        // The range may lie in a tail that the law's own list leaves out.
        return IsDiscrete && atoms?.Sum(atom => atom.Mass) < 1 - 1e-11 ? null : atoms;
    }

    public override IEnumerable<double> Corners() => law.Corners().Where(Holds);

    public override Distribution Using(GenerationMethod method) => To(law.Using(method), Minimum, Maximum);

    public override IInverse CreateInverse() => law.InvertsByFormula && share >= AmpleShare
        ? new ChainedInverse(
            new Affine(start.Below, share, 1e-300, Math.BitDecrement(1)).ToInverse(),
            law.CreateInverse(),
            new Affine(0, 1, Minimum, Maximum).ToInverse())
        : base.CreateInverse();

    protected override IVariateSource CreateOtherSampler(IVariateSource uniforms) =>
        OneByOneSampler.From(law.CreateSampler(uniforms), stream =>
        {
            while (true)
            {
                if (stream.Next() is var x && Holds(x))
                {
                    return x;
                }
            }
        });

    private static Distribution? TryTo(Distribution law, double low, double high)
    {
        if (low <= law.Minimum && high >= law.Maximum)
        {
            return law;
        }

        // An exponential has no memory.
        var unshifted = law is Shifted shifted ? shifted.Law : law;
        if (unshifted.IsExponential && double.IsPositiveInfinity(high) && double.IsFinite(low))
        {
            return Shifted.By(unshifted, low);
        }

        return new Truncated(law, low, high) is { HasMass: true } truncated ? truncated : null;
    }

    private bool Holds(double x) => x >= Minimum && x <= Maximum;
}
