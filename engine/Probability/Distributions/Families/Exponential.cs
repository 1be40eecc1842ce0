using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Simulazione.Probability.Distributions;

internal sealed class Exponential(double mean) : Distribution
{
    public override double Mean => mean;

    public override double Variance => mean * mean;

    public override double Minimum => 0;

    public override double Maximum => double.PositiveInfinity;

    public override bool IsExponential => true;

    public override string Identity => Identify(mean);

    public override double Cdf(double x) => x <= 0 ? 0 : -Elementary.ExpM1(-x / mean);

    public override double Survival(double x) => x <= 0 ? 1 : Math.Exp(-x / mean);

    public override double Quantile(double p) => -mean * Elementary.Log1P(-p);

    public override double LogDensity(double x) => x < 0 ? double.NegativeInfinity : (-x / mean) - Math.Log(mean);

    public override IInverse CreateInverse() => new FormulaInverse<ExponentialQuantile>(new(mean));

    private readonly struct ExponentialQuantile(double mean) : IQuantileFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> At(Vector512<double> u) => VectorMath.UnitExponential(u) * mean;
    }
}
