using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

internal sealed class Normal(double mean, double sd) : Distribution
{
    public override double Mean => mean;

    public override double Variance => sd * sd;

    public override double Minimum => double.NegativeInfinity;

    public override double Maximum => double.PositiveInfinity;

    public override IReadOnlyList<GenerationMethod> Methods =>
        [GenerationMethod.Inversion, GenerationMethod.Rejection, GenerationMethod.BoxMuller, GenerationMethod.SumOf12];

    public override bool InvertsByFormula => true;

    public override string Identity => Identify(mean, sd);

    public override double Cdf(double x) => StandardNormal.Cdf((x - mean) / sd);

    public override double Survival(double x) => StandardNormal.Cdf((mean - x) / sd);

    public override double Quantile(double p) => mean + (sd * StandardNormal.Quantile(p));

    public override double LogDensity(double x) => StandardNormal.LogDensity((x - mean) / sd) - Math.Log(sd);

    public override Distribution Using(GenerationMethod method) =>
        method == GenerationMethod.SumOf12 ? new SumOfTwelve(mean, sd) : base.Using(method);

    public override IInverse CreateInverse() => new ChainedInverse(StandardNormal.Inverse, new Affine(mean, sd).ToInverse());

    protected override IVariateSource CreateOtherSampler(IVariateSource uniforms) => Method == GenerationMethod.BoxMuller
        ? new BoxMuller(uniforms, mean, sd)
        : OneByOneSampler.From(uniforms, stream => mean + (sd * Rejection.Normal(stream)));

    private sealed class BoxMuller(IVariateSource uniforms, double mean, double sd) : IVariateSource
    {
        public void Fill(Span<double> block)
        {
            uniforms.Fill(block);
            for (var i = 0; i < block.Length; i += 2)
            {
                var radius = sd * Math.Sqrt(-2 * Math.Log(block[i]));
                var (sin, cos) = double.SinCosPi(2 * block[i + 1]);
                (block[i], block[i + 1]) = (mean + (radius * cos), mean + (radius * sin));
            }
        }

        public void Restart(StreamKey key) => uniforms.Restart(key);
    }
}
