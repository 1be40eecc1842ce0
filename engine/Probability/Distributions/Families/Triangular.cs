using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

internal sealed class Triangular(double min, double mode, double max) : Distribution
{
    public override double Mean => (min + mode + max) / 3;

    public override double Variance => (Elementary.Square(max - min) - ((mode - min) * (max - mode))) / 18;

    public override double Minimum => min;

    public override double Maximum => max;

    public override IReadOnlyList<GenerationMethod> Methods => [GenerationMethod.Inversion, GenerationMethod.Rejection];

    public override bool InvertsByFormula => true;

    public override string Identity => Identify(min, mode, max);

    private double Rising => (max - min) * (mode - min);

    private double Falling => (max - min) * (max - mode);

    public override double Cdf(double x) => x <= min ? 0 : x >= max ? 1 : x <= mode ? Elementary.Square(x - min) / Rising : 1 - Survival(x);

    public override double Survival(double x) => x >= max ? 0 : x > mode ? Elementary.Square(max - x) / Falling : 1 - Cdf(x);

    public override double Quantile(double p) => p <= Cdf(mode) ? min + Math.Sqrt(p * Rising) : max - Math.Sqrt((1 - p) * Falling);

    public override double LogDensity(double x) => x < min || x > max
        ? double.NegativeInfinity
        : Math.Log(2 * (x < mode ? (x - min) / Rising : x > mode ? (max - x) / Falling : 1 / (max - min)));

    public override IEnumerable<double> Corners() => [mode];

    public override IInverse CreateInverse() => new FormulaInverse<TriangularQuantile>(new(min, max, Rising, Falling, Cdf(mode)));

    protected override IVariateSource CreateOtherSampler(IVariateSource uniforms) =>
        Rejection.UnderBox(uniforms, Density, min, max, 2 / (max - min));

    private readonly struct TriangularQuantile(double min, double max, double rising, double falling, double belowMode) : IQuantileFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> At(Vector512<double> u)
        {
            var left = Vector512.LessThanOrEqual(u, VectorMath.All(belowMode));
            var root = Vector512.Sqrt(Vector512.ConditionalSelect(left, u * rising, (VectorMath.All(1) - u) * falling));
            return Vector512.ConditionalSelect(left, VectorMath.All(min) + root, VectorMath.All(max) - root);
        }
    }
}
