using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Simulazione.Probability.Distributions;

/// <summary>factor · exp(offset + slope·x).</summary>
internal readonly struct Exponentiation(double offset, double slope, double factor = 1) : IQuantileFormula
{
    public IInverse ToInverse() => new FormulaInverse<Exponentiation>(this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> At(Vector512<double> u) => VectorMath.Exp(VectorMath.Fma(u, VectorMath.All(slope), offset)) * factor;
}
