using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

/// <summary>
/// The standard normal quantile by Wichura's algorithm AS 241 (1988), good to 16 digits. Every lane works out both the centre and the
/// tail, in separate short loops, since one long one overflows the processor's window and the compiler's inliner.
/// </summary>
internal sealed class NormalInverse : IInverse
{
    private const int Stride = 256;
    private const double FarTail = 1.4e-11;
    private const double CentreSquared = 0.180625;

    public void Invert(Span<double> block)
    {
        Span<double> scratch = stackalloc double[Stride];
        while (!block.IsEmpty)
        {
            var part = block[..Math.Min(Stride, block.Length)];
            var tails = scratch[..part.Length];
            var isFar = Depths(Blocks.AsVectors(part), Blocks.AsVectors(tails));
            Tails(Blocks.AsVectors(tails));
            for (var i = 0; isFar && i < part.Length; i++)
            {
                tails[i] = Math.Min(part[i], 1 - part[i]) < FarTail ? Math.Abs(StandardNormal.Quantile(part[i])) : tails[i];
            }

            Centres(Blocks.AsVectors(part), Blocks.AsVectors(tails));
            block = block[part.Length..];
        }
    }

    // Returns whether any uniform lies beyond the reach of the tail's formula.
    [MethodImpl(Blocks.Kernel)]
    private static bool Depths(Span<Vector512<double>> uniforms, Span<Vector512<double>> depths)
    {
        var least = VectorMath.All(1);
        for (var i = 0; i < uniforms.Length; i++)
        {
            var tail = Vector512.MinNative(uniforms[i], VectorMath.All(1) - uniforms[i]);
            least = Vector512.MinNative(least, tail);
            depths[i] = -VectorMath.Log(tail);
        }

        return Vector512.LessThanAny(least, VectorMath.All(FarTail));
    }

    [MethodImpl(Blocks.Kernel)]
    private static void Tails(Span<Vector512<double>> depths)
    {
        foreach (ref var value in depths)
        {
            var s = Vector512.Sqrt(value) - VectorMath.All(1.6);
            var top = Polynomial(
                s, 1.42343711074968357734, 4.63033784615654529590, 5.76949722146069140550, 3.64784832476320460504,
                1.27045825245236838258, 0.241780725177450611770, 0.0227238449892691845833, 7.74545014278341407640e-4);
            value = top / Polynomial(
                s, 1, 2.05319162663775882187, 1.67638483018380384940, 0.689767334985100004550,
                0.148103976427480074590, 0.0151986665636164571966, 5.47593808499534494600e-4, 1.05075007164441684324e-9);
        }
    }

    [MethodImpl(Blocks.Kernel)]
    private static void Centres(Span<Vector512<double>> values, Span<Vector512<double>> tails)
    {
        for (var i = 0; i < values.Length; i++)
        {
            var q = values[i] - VectorMath.All(0.5);
            var r = VectorMath.Fma(q, -q, CentreSquared);
            var top = Polynomial(
                r, 3.3871328727963666080, 133.14166789178437745, 1971.5909503065514427, 13731.693765509461125,
                45921.953931549871457, 67265.770927008700853, 33430.575583588128105, 2509.0809287301226727);
            var bottom = Polynomial(
                r, 1, 42.313330701600911252, 687.18700749205790830, 5394.1960214247511077,
                21213.794301586595867, 39307.895800092710610, 28729.085735721942674, 5226.4952788528545610);
            var isTail = Vector512.LessThan(r, Vector512<double>.Zero);
            values[i] = Vector512.ConditionalSelect(isTail, tails[i] | (q & VectorMath.All(-0.0)), q * top / bottom);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Polynomial(
        Vector512<double> x, double c0, double c1, double c2, double c3, double c4, double c5, double c6, double c7)
    {
        var sum = VectorMath.Fma(VectorMath.Fma(VectorMath.Fma(VectorMath.All(c7), x, c6), x, c5), x, c4);
        return VectorMath.Fma(VectorMath.Fma(VectorMath.Fma(VectorMath.Fma(sum, x, c3), x, c2), x, c1), x, c0);
    }
}
