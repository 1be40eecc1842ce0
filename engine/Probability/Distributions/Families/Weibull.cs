using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;

namespace Simulazione.Probability.Distributions;

internal class Weibull(double shape, double scale) : Distribution
{
    public override double Mean => IsExponential ? scale : scale * Math.Exp(LogMoment(1));

    public override double Variance => Mean * Mean * (IsExponential ? 1 : Elementary.ExpM1(LogMomentRatio()));

    public override double Minimum => 0;

    public override double Maximum => double.PositiveInfinity;

    public override bool IsExponential => shape == 1;

    public override bool InvertsByFormula => true;

    public override string Identity => Identify(shape, scale);

    public override double Cdf(double x) => -Elementary.ExpM1(-Hazard(x));

    public override double Survival(double x) => Math.Exp(-Hazard(x));

    public override double Quantile(double p) => scale * Math.Pow(-Elementary.Log1P(-p), 1 / shape);

    public override double LogDensity(double x) =>
        x < 0 ? double.NegativeInfinity : Math.Log(shape / scale) + Elementary.LogPower(x / scale, shape - 1) - Hazard(x);

    public override IInverse CreateInverse() => IsExponential
        ? base.CreateInverse()
        : new ChainedInverse(
            new Exponential(1).CreateInverse(),
            new FormulaInverse<Logarithm>(default),
            new Exponentiation(0, 1 / shape, scale).ToInverse());

    private double Hazard(double x) => x <= 0 ? 0 : Math.Pow(x / scale, shape);

    private double LogMoment(int order) => SpecialFunctions.GammaLn(1 + (order / shape));

    // At a large shape the two terms cancel, so the series ζ(2)/k² − 2ζ(3)/k³ + 3.5ζ(4)/k⁴ takes over.
    private double LogMomentRatio() => shape < 2000
        ? LogMoment(2) - (2 * LogMoment(1))
        : (1.6449340668482264 - ((2.4041138063191885 - (3.7881313179889835 / shape)) / shape)) / (shape * shape);

    private readonly struct Logarithm : IQuantileFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> At(Vector512<double> u) => VectorMath.Log(u);
    }
}
