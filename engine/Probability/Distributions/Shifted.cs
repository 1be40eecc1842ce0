using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

/// <summary>A law moved along by a constant.</summary>
internal sealed class Shifted : Distribution
{
    private readonly double shift;

    // Maps each shifted atom to its origin, since (v + shift) − shift may differ from v in the last bit and so miss the atom.
    private readonly Lazy<Dictionary<double, double>> atomOrigins;

    private Shifted(Distribution law, double shift)
    {
        (Law, this.shift) = (law, shift);
        atomOrigins = new(() => (law.Atoms() ?? []).Select(atom => atom.Value).DistinctBy(v => v + shift).ToDictionary(v => v + shift));
    }

    public Distribution Law { get; }

    public override double Mean => Law.Mean + shift;

    public override double Variance => Law.Variance;

    public override double Minimum => Law.Minimum + shift;

    public override double Maximum => Law.Maximum + shift;

    public override (double Lower, double Upper) TailIndex => Law.TailIndex;

    public override bool IsIndependent => Law.IsIndependent;

    public override double RoundLength => Law.RoundLength;

    public override double RarestPart => Law.RarestPart;

    public override bool IsDiscrete => Law.IsDiscrete;

    public override bool HasDensity => Law.HasDensity;

    public override IReadOnlyList<GenerationMethod> Methods => Law.Methods;

    public override string? Identity => Identify([Law], shift);

    public override double CdfError => Law.CdfError;

    public override bool InvertsByFormula => Law.InvertsByFormula;

    protected override bool InvertsByDefault => Law.UsesOneUniform;

    public static Distribution By(Distribution law, double shift) =>
        shift == 0 ? law : law.IsConstant ? new Deterministic(law.Minimum + shift) : new Shifted(law, shift);

    public override double Cdf(double x) => Law.Cdf(Origin(x));

    public override double Survival(double x) => Law.Survival(Origin(x));

    public override double Mass(double x) => Law.Mass(Origin(x));

    public override double Quantile(double p) => Law.Quantile(p) + shift;

    public override double VariateAt(double u) => Law.VariateAt(u) + shift;

    public override double LogDensity(double x) => Law.LogDensity(Origin(x));

    public override IReadOnlyList<Atom>? Atoms() => Law.Atoms()?.Select(atom => atom with { Value = atom.Value + shift }).ToList();

    public override IEnumerable<double> Corners() => Law.Corners().Select(x => x + shift);

    public override Distribution Using(GenerationMethod method) => By(Law.Using(method), shift);

    public override IInverse CreateInverse() => new ChainedInverse(Law.CreateInverse(), new Affine(shift, 1).ToInverse());

    protected override IVariateSource CreateOtherSampler(IVariateSource uniforms) =>
        new InversionSampler(Law.CreateSampler(uniforms), new Affine(shift, 1).ToInverse());

    private double Origin(double x) => atomOrigins.Value.GetValueOrDefault(x, x - shift);
}
