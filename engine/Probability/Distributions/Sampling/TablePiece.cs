using System.Runtime.CompilerServices;

namespace Simulazione.Probability.Distributions;

/// <summary>The quantile function from Start to End, as a polynomial in u − Start. A piece fills one 512-bit vector.</summary>
internal readonly record struct TablePiece(
    double Start, double End, double C0, double C1 = 0, double C2 = 0, double C3 = 0, double C4 = 0, double C5 = 0)
{
    /// <summary>A sufficient test: no coefficient of the derivative in Bernstein's basis is negative.</summary>
    public bool IsIncreasing
    {
        get
        {
            var h = End - Start;
            var (a, b, c, d) = (C2 * h / 2, C3 * h * h / 2, C4 * h * h * h, 5 * C5 * h * h * h * h);
            return C1 >= 0 && C1 + a >= 0 && C1 + (2 * a) + b >= 0 && C1 + (3 * a) + (3 * b) + c >= 0
                && C1 + (4 * a) + (6 * b) + (4 * c) + d >= 0;
        }
    }

    /// <summary>A stretch that is left to the law's own quantile function.</summary>
    public static TablePiece Untabulated(double start, double end) => new(start, end, double.NaN);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double u)
    {
        var t = u - Start;
        var sum = Math.FusedMultiplyAdd(Math.FusedMultiplyAdd(C5, t, C4), t, C3);
        return Math.FusedMultiplyAdd(Math.FusedMultiplyAdd(Math.FusedMultiplyAdd(sum, t, C2), t, C1), t, C0);
    }
}
