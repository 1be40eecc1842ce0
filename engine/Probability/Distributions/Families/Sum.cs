using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

/// <summary>The sum of independent parts. Drawing needs only the parts; probabilities are worked out when first asked for.</summary>
internal sealed class Sum : Distribution
{
    private readonly Distribution[] parts;
    private readonly Lazy<Distribution> law;

    public Sum(IReadOnlyList<Distribution> parts)
    {
        this.parts = [.. parts];
        law = new(() => this.parts.OrderBy(part => !part.IsDiscrete).Aggregate(Convolution.Of));
    }

    public override double Mean => parts.Sum(part => part.Mean);

    public override double Variance => parts.Sum(part => part.Variance);

    public override double RoundLength => parts.Max(part => part.RoundLength);

    public override double RarestPart => parts.Min(part => part.RarestPart);

    public override double Minimum => parts.Sum(part => part.Minimum);

    public override double Maximum => parts.Sum(part => part.Maximum);

    public override (double Lower, double Upper) TailIndex =>
        (parts.Min(part => part.TailIndex.Lower), parts.Min(part => part.TailIndex.Upper));

    public override bool IsIndependent => parts.All(part => part.IsIndependent);

    public override bool IsExponential => Minimum == 0 && RandomParts is [{ IsExponential: true }];

    public override bool IsDiscrete => parts.All(part => part.IsDiscrete);

    public override bool HasDensity => IsIndependent && (IsDiscrete || RandomParts.Length == 1) && law.Value.HasDensity;

    public override IReadOnlyList<GenerationMethod> Methods =>
        IsIndependent ? [GenerationMethod.Convolution, GenerationMethod.Inversion] : [GenerationMethod.Convolution];

    public override string? Identity => Identify(parts);

    public override double CdfError => law.Value.CdfError;

    protected override bool InvertsByDefault => RandomParts is [] or [{ UsesOneUniform: true }];

    private Distribution[] RandomParts => [.. parts.Where(part => !part.IsConstant)];

    public override double Cdf(double x) => law.Value.Cdf(x);

    public override double Survival(double x) => law.Value.Survival(x);

    public override double Mass(double x) => law.Value.Mass(x);

    public override double Quantile(double p) => law.Value.Quantile(p);

    public override double VariateAt(double u)
    {
        if (Method == GenerationMethod.Inversion)
        {
            return Quantile(u);
        }

        var (total, isAlone) = (0.0, InvertsByDefault);
        for (var i = 0; i < parts.Length; i++)
        {
            total += parts[i].VariateAt(isAlone ? u : Offshoot(u, i));
        }

        return total;
    }

    public override double LogDensity(double x) => law.Value.LogDensity(x);

    public override IReadOnlyList<Atom>? Atoms() => law.Value.Atoms();

    public override IEnumerable<double> Corners() => law.Value.Corners();

    public override IInverse CreateInverse() => law.Value.CreateInverse();

    protected override IVariateSource CreateOtherSampler(IVariateSource uniforms) =>
        new ConvolutionSampler([.. parts.Select(part => part.CreateSampler(uniforms))]);
}
