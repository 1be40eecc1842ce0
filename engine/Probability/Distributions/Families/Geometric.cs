using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Simulazione.Probability.Distributions;

/// <summary>The number of trials up to and including the first success.</summary>
internal sealed class Geometric(double p) : Counting
{
    private readonly double logFailure = Elementary.Log1P(-p);

    public override double Mean => 1 / p;

    public override double Variance => (1 - p) / (p * p);

    public override double Minimum => 1;

    public override double Maximum => p == 1 ? 1 : double.PositiveInfinity;

    public override string Identity => Identify(p);

    public override double VariateAt(double u) => p == 1 ? 1 : Math.Max(1, Math.Ceiling(Elementary.Log1P(-u) / logFailure));

    public override IInverse CreateInverse() => new FormulaInverse<GeometricQuantile>(new(-1 / logFailure));

    protected override (double UpTo, double Above) Tails(double k) => (-Elementary.ExpM1(k * logFailure), Math.Exp(k * logFailure));

    protected override double LogMass(double k) => Math.Log(p) + ((k - 1) * logFailure);

    private readonly struct GeometricQuantile(double scale) : IQuantileFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> At(Vector512<double> u) =>
            Vector512.MaxNative(Vector512.Ceiling(VectorMath.UnitExponential(u) * scale), VectorMath.All(1));
    }
}
