using System.Numerics;
using System.Runtime.CompilerServices;

namespace Simulazione.Probability.Processes;

/// <summary>
/// Stockham's fast Fourier transform, y_j = Σ x_k e^(−2πi·jk/n), for lengths whose prime factors are 2, 3 and 5. Math.NET pads such
/// lengths to a power of two at several times the memory. Immutable, and shared between threads.
/// </summary>
internal sealed class FourierTransform
{
    private readonly Complex[] roots;

    /// <param name="length">A value of <see cref="LengthAtLeast"/>.</param>
    public FourierTransform(int length)
    {
        roots = new Complex[length];
        for (var k = 0; k <= length / 2; k++)
        {
            var (sin, cos) = double.SinCosPi(2.0 * k / length);
            roots[(length - k) % length] = new Complex(cos, sin);
            roots[k] = new Complex(cos, -sin);
        }
    }

    public int Length => roots.Length;

    public static int LengthAtLeast(int least) => (int)Lengths(2L * least).Where(length => length >= least).Min();

    /// <summary>Transforms the first <see cref="Length"/> values, overwriting both arrays, and returns the one with the result.</summary>
    public Complex[] Apply(Complex[] values, Complex[] spare)
    {
        for (var stride = 1; stride < Length; (values, spare) = (spare, values))
        {
            var rest = Length / stride;
            stride *= rest % 4 == 0 ? PassOfFour(values, spare, stride)
                : rest % 5 == 0 ? PassOfFive(values, spare, stride)
                : rest % 3 == 0 ? PassOfThree(values, spare, stride)
                : PassOfTwo(values, spare, stride);
        }

        return values;
    }

    /// <summary>
    /// The real transform, of twice the length, of a Hermitian sequence given by its first <see cref="Length"/> + 1 terms. Each complex
    /// number of the result holds two successive real ones.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex[] ApplyToHermitian(Complex[] half, Complex[] spare)
    {
        var halfStep = Complex.FromPolarCoordinates(1, -Math.PI / Length);
        for (var k = 0; k <= Length / 2; k++)
        {
            var (low, high) = (half[k], Complex.Conjugate(half[Length - k]));
            var (even, odd) = (low + high, -Turned((k % 2 == 0 ? roots[k / 2] : roots[k / 2] * halfStep) * (low - high)));
            half[Length - k] = Complex.Conjugate(even - odd);
            half[k] = even + odd;
        }

        return Apply(half, spare);
    }

    private static IEnumerable<long> Lengths(long most)
    {
        for (long fives = 1; fives <= most; fives *= 5)
        {
            for (var threes = fives; threes <= most; threes *= 3)
            {
                for (var length = threes; length <= most; length *= 2)
                {
                    yield return length;
                }
            }
        }
    }

    /// <summary>Times −i.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Turned(Complex z) => new(z.Imaginary, -z.Real);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PassOfTwo(Complex[] x, Complex[] y, int stride)
    {
        var part = Length / 2;
        for (var start = 0; start < part; start += stride)
        {
            for (int from = start, to = 2 * start; from < start + stride; from++, to++)
            {
                y[to] = x[from] + x[from + part];
                y[to + stride] = (x[from] - x[from + part]) * roots[start];
            }
        }

        return 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PassOfThree(Complex[] x, Complex[] y, int stride)
    {
        const double Sin60 = 0.86602540378443864676;
        var part = Length / 3;
        for (var start = 0; start < part; start += stride)
        {
            var (w1, w2) = (roots[start], roots[2 * start]);
            for (int from = start, to = 3 * start; from < start + stride; from++, to++)
            {
                var (a, b, c) = (x[from], x[from + part], x[from + (2 * part)]);
                var (middle, side) = (a - ((b + c) * 0.5), Turned(b - c) * Sin60);
                y[to] = a + b + c;
                y[to + stride] = (middle + side) * w1;
                y[to + (2 * stride)] = (middle - side) * w2;
            }
        }

        return 3;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PassOfFour(Complex[] x, Complex[] y, int stride)
    {
        var part = Length / 4;
        for (var start = 0; start < part; start += stride)
        {
            var (w1, w2, w3) = (roots[start], roots[2 * start], roots[3 * start]);
            for (int from = start, to = 4 * start; from < start + stride; from++, to++)
            {
                var (a, b, c, d) = (x[from], x[from + part], x[from + (2 * part)], x[from + (3 * part)]);
                var (evenSum, evenGap, oddSum, oddGap) = (a + c, a - c, b + d, Turned(b - d));
                y[to] = evenSum + oddSum;
                y[to + stride] = (evenGap + oddGap) * w1;
                y[to + (2 * stride)] = (evenSum - oddSum) * w2;
                y[to + (3 * stride)] = (evenGap - oddGap) * w3;
            }
        }

        return 4;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PassOfFive(Complex[] x, Complex[] y, int stride)
    {
        const double Cos72 = 0.30901699437494742410, Cos144 = -0.80901699437494742410;
        const double Sin72 = 0.95105651629515357212, Sin144 = 0.58778525229247312917;
        var part = Length / 5;
        for (var start = 0; start < part; start += stride)
        {
            var (w1, w2, w3, w4) = (roots[start], roots[2 * start], roots[3 * start], roots[4 * start]);
            for (int from = start, to = 5 * start; from < start + stride; from++, to++)
            {
                var (a, b, c, d, e) = (x[from], x[from + part], x[from + (2 * part)], x[from + (3 * part)], x[from + (4 * part)]);
                var (outer, inner, outerGap, innerGap) = (b + e, c + d, Turned(b - e), Turned(c - d));
                var (near, nearSide) = (a + (outer * Cos72) + (inner * Cos144), (outerGap * Sin72) + (innerGap * Sin144));
                var (far, farSide) = (a + (outer * Cos144) + (inner * Cos72), (outerGap * Sin144) - (innerGap * Sin72));
                y[to] = a + outer + inner;
                y[to + stride] = (near + nearSide) * w1;
                y[to + (2 * stride)] = (far + farSide) * w2;
                y[to + (3 * stride)] = (far - farSide) * w3;
                y[to + (4 * stride)] = (near - nearSide) * w4;
            }
        }

        return 5;
    }
}
