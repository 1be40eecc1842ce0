using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

internal sealed class Binomial(long n, double p) : Counting
{
    public override double Mean => n * p;

    public override double Variance => n * p * (1 - p);

    public override double Minimum => p == 1 ? n : 0;

    public override double Maximum => p == 0 ? 0 : n;

    public override IReadOnlyList<GenerationMethod> Methods => [GenerationMethod.Inversion, GenerationMethod.Convolution];

    public override string Identity => Identify(n, p);

    protected override (double UpTo, double Above) Tails(double k) => Incomplete.Beta(n - k, k + 1, 1 - p, p);

    protected override double LogMass(double k) => SaddlePoint.LogBinomial(k, n - k, p, 1 - p);

    protected override IVariateSource CreateOtherSampler(IVariateSource uniforms) =>
        new ConvolutionSampler([new Bernoulli(p).CreateSampler(uniforms)], n);
}
