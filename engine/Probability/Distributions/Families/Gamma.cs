using MathNet.Numerics;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

internal class Gamma(double shape, double scale) : Distribution
{
    public override double Mean => shape * scale;

    public override double Variance => shape * scale * scale;

    public override double Minimum => 0;

    public override double Maximum => double.PositiveInfinity;

    public override bool IsExponential => shape == 1;

    public override IReadOnlyList<GenerationMethod> Methods => double.IsInteger(shape)
        ? [GenerationMethod.Inversion, GenerationMethod.Rejection, GenerationMethod.Convolution]
        : [GenerationMethod.Inversion, GenerationMethod.Rejection];

    public override string Identity => Identify(shape, scale);

    public static Gamma FromMoments(double mean, double sd) => new(Elementary.Square(mean / sd), sd / mean * sd);

    public override double Cdf(double x) => Incomplete.Gamma(shape, x / scale).Lower;

    public override double Survival(double x) => Incomplete.Gamma(shape, x / scale).Upper;

    public override double LogDensity(double x) => x switch
    {
        < 0 or double.PositiveInfinity => double.NegativeInfinity,
        0 => Elementary.LogPower(0, shape - 1) - Math.Log(scale),
        _ => SaddlePoint.LogPoisson(shape, x / scale) + Math.Log(shape) - Math.Log(x),
    };

    // Newton's method on the logarithm of the nearer tail, which is concave in log x, from Wilson and Hilferty's approximation.
    public override double VariateAt(double u)
    {
        var cubeRoot = 1 - (1 / (9 * shape)) + (StandardNormal.Quantile(u) / (3 * Math.Sqrt(shape)));
        var x = Math.Max(shape * cubeRoot * cubeRoot * cubeRoot, Math.Exp((Math.Log(u) + SpecialFunctions.GammaLn(shape + 1)) / shape));
        for (var round = 0; round < 30 && x is > 0 and < double.PositiveInfinity; round++)
        {
            var (lower, upper) = Incomplete.Gamma(shape, x);
            var slope = shape * Math.Exp(SaddlePoint.LogPoisson(shape, x));
            var step = (u <= 0.5 ? lower * Math.Log(u / lower) : upper * Math.Log(upper / (1 - u))) / slope;
            x *= Math.Exp(Math.Min(step, 1));
            if (step * step * (1 + shape) < 1e-12)
            {
                return scale * x;
            }
        }

        return Quantile(u);
    }

    public override IInverse CreateInverse() => IsExponential
        ? base.CreateInverse()
        : new ChainedInverse(InverseCache.For(new Gamma(shape, 1)), new Affine(0, scale).ToInverse());

    protected override IVariateSource CreateOtherSampler(IVariateSource uniforms) => Method == GenerationMethod.Convolution
        ? new ConvolutionSampler([new Exponential(scale).CreateSampler(uniforms)], (long)shape)
        : OneByOneSampler.From(uniforms, stream => scale * Math.Exp(Rejection.LogGamma(stream, shape)));
}
