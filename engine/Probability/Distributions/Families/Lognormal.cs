using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

internal sealed class Lognormal(double mu, double sigma) : Distribution
{
    private readonly Normal logarithm = new(mu, sigma);

    public override double Mean => Math.Exp(mu + (sigma * sigma / 2));

    public override double Variance => Mean * Mean * Elementary.ExpM1(sigma * sigma);

    public override double Minimum => 0;

    public override double Maximum => double.PositiveInfinity;

    public override IReadOnlyList<GenerationMethod> Methods =>
        [GenerationMethod.Inversion, GenerationMethod.Rejection, GenerationMethod.BoxMuller];

    public override bool InvertsByFormula => true;

    public override string Identity => Identify(mu, sigma);

    public static Lognormal FromMoments(double mean, double sd)
    {
        var variance = Elementary.Log1P(Elementary.Square(sd / mean));
        return new(Math.Log(mean) - (variance / 2), Math.Sqrt(variance));
    }

    public override double Cdf(double x) => x <= 0 ? 0 : logarithm.Cdf(Math.Log(x));

    public override double Survival(double x) => x <= 0 ? 1 : logarithm.Survival(Math.Log(x));

    public override double Quantile(double p) => Math.Exp(logarithm.Quantile(p));

    public override double LogDensity(double x) => x <= 0 ? double.NegativeInfinity : logarithm.LogDensity(Math.Log(x)) - Math.Log(x);

    public override IInverse CreateInverse() => new ChainedInverse(StandardNormal.Inverse, FromStandardNormal());

    protected override IVariateSource CreateOtherSampler(IVariateSource uniforms) =>
        new InversionSampler(new Normal(0, 1).Using(Method!.Value).CreateSampler(uniforms), FromStandardNormal());

    private IInverse FromStandardNormal() => new Exponentiation(mu, sigma).ToInverse();
}
