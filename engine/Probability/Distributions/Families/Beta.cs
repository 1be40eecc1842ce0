using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

internal sealed class Beta(double alpha, double beta, double min = 0, double max = 1) : Distribution
{
    public override double Mean => min + (Width * alpha / (alpha + beta));

    public override double Variance => Width * Width * (alpha / (alpha + beta)) * (beta / (alpha + beta)) / (alpha + beta + 1);

    public override double Minimum => min;

    public override double Maximum => max;

    public override IReadOnlyList<GenerationMethod> Methods => [GenerationMethod.Inversion, GenerationMethod.Rejection];

    public override string Identity => Identify(alpha, beta, min, max);

    private double Width => max - min;

    public override double Cdf(double x) => Tails(x).Lower;

    public override double Survival(double x) => Tails(x).Upper;

    public override double LogDensity(double x)
    {
        var (p, q) = ((x - min) / Width, (max - x) / Width);
        var standard = (p, q) switch
        {
            ( < 0, _) or (_, < 0) => double.NegativeInfinity,
            (0, _) => Elementary.LogPower(0, alpha - 1) + Math.Log(beta),
            (_, 0) => Elementary.LogPower(0, beta - 1) + Math.Log(alpha),
            _ => SaddlePoint.LogBinomial(alpha, beta, p, q) + Math.Log(alpha * beta / (alpha + beta)) - Math.Log(p * q),
        };
        return standard - Math.Log(Width);
    }

    public override IInverse CreateInverse() =>
        new ChainedInverse(InverseCache.For(new Beta(alpha, beta)), new Affine(min, Width, min, max).ToInverse());

    // A/(A + B) for gamma variates A and B.
    protected override IVariateSource CreateOtherSampler(IVariateSource uniforms) => OneByOneSampler.From(
        uniforms,
        stream => Math.Min(max, min + (Width / (1 + Math.Exp(Rejection.LogGamma(stream, beta) - Rejection.LogGamma(stream, alpha))))));

    private (double Lower, double Upper) Tails(double x) => Incomplete.Beta(alpha, beta, (x - min) / Width, (max - x) / Width);
}
