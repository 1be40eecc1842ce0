using MathNet.Numerics;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

/// <summary>
/// The old stand-in for a normal: twelve uniforms less six. It has the normal's mean and variance but thinner tails, so it is a law
/// of its own (Irwin–Hall), and exact results and likelihood ratios describe what is really drawn.
/// </summary>
internal sealed class SumOfTwelve(double mean, double sd) : Distribution
{
    private const int Terms = 12;

    public override double Mean => mean;

    public override double Variance => sd * sd;

    public override double Minimum => mean - (6 * sd);

    public override double Maximum => mean + (6 * sd);

    public override IReadOnlyList<GenerationMethod> Methods => [GenerationMethod.SumOf12];

    public override string Identity => Identify(mean, sd);

    protected override bool InvertsByDefault => false;

    public override double Cdf(double x) => x <= mean ? Spline(x, Terms) : 1 - Spline(x, Terms);

    public override double Survival(double x) => x >= mean ? Spline(x, Terms) : 1 - Spline(x, Terms);

    public override double LogDensity(double x) => Math.Log(Spline(x, Terms - 1) / sd);

    protected override IVariateSource CreateOtherSampler(IVariateSource uniforms) =>
        new InversionSampler(new ConvolutionSampler([uniforms], Terms), new Affine(Minimum, sd).ToInverse());

    // Σ (−1)^k · C(12, k) · (y − k)^degree / degree!, with y measured from the nearer end.
    private double Spline(double x, int degree)
    {
        var y = 6 - (Math.Abs(x - mean) / sd);
        var (sum, coefficient) = (0.0, 1 / SpecialFunctions.Factorial(degree));
        for (var k = 0; k < y; k++)
        {
            sum += coefficient * Math.Pow(y - k, degree);
            coefficient *= (k - Terms) / (k + 1.0);
        }

        return sum;
    }
}
