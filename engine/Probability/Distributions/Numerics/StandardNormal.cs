using MathNet.Numerics;

namespace Simulazione.Probability.Distributions;

internal static class StandardNormal
{
    private const double RootTwo = 1.4142135623730950488;

    public static IInverse Inverse { get; } = new NormalInverse();

    public static double Cdf(double z) => 0.5 * SpecialFunctions.Erfc(-z / RootTwo);

    public static double Quantile(double p) => -RootTwo * SpecialFunctions.ErfcInv(2 * p);

    public static double LogDensity(double z) => (-0.5 * z * z) - Elementary.LogRootTwoPi;
}
