using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Simulazione.Probability.Distributions;

/// <summary>offset + scale·x, kept from rounding its way out of [low, high].</summary>
internal readonly struct Affine(double offset, double scale, double low = double.NegativeInfinity, double high = double.PositiveInfinity)
    : IQuantileFormula
{
    public IInverse ToInverse() => new FormulaInverse<Affine>(this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> At(Vector512<double> u) => Vector512.MinNative(
        Vector512.MaxNative(VectorMath.Fma(u, VectorMath.All(scale), offset), VectorMath.All(low)),
        VectorMath.All(high));
}

/// <summary>Applies each step to what the one before gave.</summary>
internal sealed class ChainedInverse(params IInverse[] steps) : IInverse
{
    public void Invert(Span<double> block)
    {
        foreach (var step in steps)
        {
            step.Invert(block);
        }
    }
}
