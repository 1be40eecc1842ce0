using System.Runtime.CompilerServices;

namespace Simulazione.Probability.Distributions;

/// <summary>The quantile function from Start to End, as a polynomial in u − Start. A piece fills one 512-bit vector.</summary>
internal readonly record struct Piece(
    double Start, double End, double C0, double C1 = 0, double C2 = 0, double C3 = 0, double C4 = 0, double C5 = 0)
{
    /// <summary>A stretch that is left to the law's own quantile function.</summary>
    public static Piece Untabulated(double start, double end) => new(start, end, double.NaN);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double u)
    {
        var t = u - Start;
        var sum = Math.FusedMultiplyAdd(Math.FusedMultiplyAdd(C5, t, C4), t, C3);
        return Math.FusedMultiplyAdd(Math.FusedMultiplyAdd(Math.FusedMultiplyAdd(sum, t, C2), t, C1), t, C0);
    }
}
