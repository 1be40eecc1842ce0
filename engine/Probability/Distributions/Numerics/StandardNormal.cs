using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;

namespace Simulazione.Probability.Distributions;

internal static class StandardNormal
{
    private const double RootTwo = 1.4142135623730950488;

    public static IInverse Inverse { get; } = new FormulaInverse<Formula>(default);

    public static double Cdf(double z) => 0.5 * SpecialFunctions.Erfc(-z / RootTwo);

    public static double Quantile(double p) => -RootTwo * SpecialFunctions.ErfcInv(2 * p);

    public static double LogDensity(double z) => (-0.5 * z * z) - Elementary.LogRootTwoPi;

    /// <summary>Wichura's algorithm AS 241 (1988), good to 16 digits. Every lane works out both the centre and the tail.</summary>
    private readonly struct Formula : IQuantileFormula
    {
        private const double FarTail = 1.4e-11;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> At(Vector512<double> u)
        {
            var q = u - VectorMath.All(0.5);
            var tail = Vector512.MinNative(u, VectorMath.All(1) - u);
            var r = VectorMath.Fma(q, -q, 0.180625);
            var s = Vector512.Sqrt(-VectorMath.Log(tail)) - VectorMath.All(1.6);
            var central = Vector512.GreaterThanOrEqual(r, Vector512<double>.Zero);
            var top = Vector512.ConditionalSelect(central, q * CentreTop(r), TailTop(s) | (q & VectorMath.All(-0.0)));
            var z = top / Vector512.ConditionalSelect(central, CentreBottom(r), TailBottom(s));
            return Vector512.LessThanAny(tail, VectorMath.All(FarTail)) ? MendFarTails(u, z) : z;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static Vector512<double> MendFarTails(Vector512<double> u, Vector512<double> z)
        {
            for (var lane = 0; lane < Vector512<double>.Count; lane++)
            {
                z = Math.Min(u[lane], 1 - u[lane]) < FarTail ? z.WithElement(lane, Quantile(u[lane])) : z;
            }

            return z;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector512<double> CentreTop(Vector512<double> r) => Polynomial(
            r, 3.3871328727963666080, 133.14166789178437745, 1971.5909503065514427, 13731.693765509461125,
            45921.953931549871457, 67265.770927008700853, 33430.575583588128105, 2509.0809287301226727);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector512<double> CentreBottom(Vector512<double> r) => Polynomial(
            r, 1, 42.313330701600911252, 687.18700749205790830, 5394.1960214247511077,
            21213.794301586595867, 39307.895800092710610, 28729.085735721942674, 5226.4952788528545610);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector512<double> TailTop(Vector512<double> s) => Polynomial(
            s, 1.42343711074968357734, 4.63033784615654529590, 5.76949722146069140550, 3.64784832476320460504,
            1.27045825245236838258, 0.241780725177450611770, 0.0227238449892691845833, 7.74545014278341407640e-4);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector512<double> TailBottom(Vector512<double> s) => Polynomial(
            s, 1, 2.05319162663775882187, 1.67638483018380384940, 0.689767334985100004550,
            0.148103976427480074590, 0.0151986665636164571966, 5.47593808499534494600e-4, 1.05075007164441684324e-9);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector512<double> Polynomial(
            Vector512<double> x, double c0, double c1, double c2, double c3, double c4, double c5, double c6, double c7)
        {
            var sum = VectorMath.Fma(VectorMath.Fma(VectorMath.Fma(VectorMath.All(c7), x, c6), x, c5), x, c4);
            return VectorMath.Fma(VectorMath.Fma(VectorMath.Fma(VectorMath.Fma(sum, x, c3), x, c2), x, c1), x, c0);
        }
    }
}
