using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace Simulazione.Probability.Distributions;

/// <summary>
/// Functions of eight doubles at once, to a few units in the last place. They use only operations whose rounding IEEE 754 fixes, so
/// every processor gives the same bits; the runtime's own vector logarithm and exponential make no such promise.
/// </summary>
internal static class VectorMath
{
    private const double Ln2 = 0.693147180559945309417;
    private const double Ln2Remainder = 2.3190468138462996e-17;
    private const long BitsOfRootHalf = 0x3fe6a09e667f3bcd;

    // Adding 1.5 · 2^52 rounds to an integer and leaves that integer in the low bits.
    private const double Rounder = 6755399441055744;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles All(double value) => Vector512.Create(value);

    /// <summary>a·x + b, rounded once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Fma(Doubles a, Doubles x, double b) => Vector512.FusedMultiplyAdd(a, x, Vector512.Create(b));

    /// <summary>For positive normal x = 2^k·m with m near 1: k·log 2 + 2·atanh s, where s = (m − 1)/(m + 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Log(Doubles x)
    {
        var exponent = (x.AsInt64() - Vector512.Create(BitsOfRootHalf)) >> 52;
        var m = (x.AsInt64() - (exponent << 52)).AsDouble();
        var k = (exponent + All(Rounder).AsInt64()).AsDouble() - All(Rounder);
        var s = (m - All(1)) / (m + All(1));
        var z = s * s;

        // The minimax coefficients of fdlibm's logarithm.
        var series = Fma(Fma(All(1.479819860511658591e-01), z, 1.531383769920937332e-01), z, 1.818357216161805012e-01);
        series = Fma(Fma(series, z, 2.222219843214978396e-01), z, 2.857142874366239149e-01);
        series = Fma(Fma(Fma(series, z, 3.999999999940941908e-01), z, 6.666666666666735130e-01), z, 2);
        return Vector512.FusedMultiplyAdd(k, All(Ln2), series * s);
    }

    /// <summary>2^k·exp r with |r| ≤ ½·log 2, by Taylor's series. It underflows to 0 and overflows to infinity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Exp(Doubles x)
    {
        x = Vector512.MinNative(Vector512.MaxNative(x, All(-760)), All(720));
        var rounded = Fma(x, All(1 / Ln2), Rounder);
        var k = rounded - All(Rounder);
        var r = Vector512.FusedMultiplyAdd(k, All(-Ln2Remainder), Vector512.FusedMultiplyAdd(k, All(-Ln2), x));
        var series = Fma(Fma(Fma(All(1.0 / 479001600), r, 1.0 / 39916800), r, 1.0 / 3628800), r, 1.0 / 362880);
        series = Fma(Fma(Fma(Fma(series, r, 1.0 / 40320), r, 1.0 / 5040), r, 1.0 / 720), r, 1.0 / 120);
        series = Fma(Fma(Fma(Fma(Fma(series, r, 1.0 / 24), r, 1.0 / 6), r, 0.5), r, 1), r, 1);

        // 2^k itself may be out of range when the result is not, so it is applied in two halves.
        var biased = rounded.AsUInt64() - All(Rounder - 2046).AsUInt64();
        var half = biased >> 1;
        return series * (half << 52).AsDouble() * ((biased - half) << 52).AsDouble();
    }

    /// <summary>−log(1 − u), the unit exponential's quantile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles UnitExponential(Doubles u) => -Log(All(1) - u);
}
