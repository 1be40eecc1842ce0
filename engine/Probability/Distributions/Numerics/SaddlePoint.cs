using MathNet.Numerics;

namespace Simulazione.Probability.Distributions;

/// <summary>
/// Poisson and binomial terms for real counts, by Loader's saddle-point form (2000). The plain sum of log-gammas loses a digit for
/// every digit of the count.
/// </summary>
internal static class SaddlePoint
{
    /// <summary>log(mean^k · exp(−mean) / k!).</summary>
    public static double LogPoisson(double k, double mean) =>
        k == 0 ? -mean : -StirlingError(k) - Deviance(k, mean) - (0.5 * Math.Log(k)) - Elementary.LogRootTwoPi;

    /// <summary>log((j + k)! / (j!·k!) · p^j · q^k), where q = 1 − p.</summary>
    public static double LogBinomial(double j, double k, double p, double q)
    {
        var n = j + k;
        var deviance = Deviance(j, n * p) + Deviance(k, n * q);
        return j == 0 || k == 0
            ? -deviance
            : StirlingError(n) - StirlingError(j) - StirlingError(k) - deviance + (0.5 * Math.Log(n / j / k)) - Elementary.LogRootTwoPi;
    }

    // log n! less Stirling's formula for it.
    private static double StirlingError(double n)
    {
        if (n < 15)
        {
            return SpecialFunctions.GammaLn(n + 1) - ((n + 0.5) * Math.Log(n)) + n - Elementary.LogRootTwoPi;
        }

        var w = 1 / (n * n);
        return ((1.0 / 12) - (w * ((1.0 / 360) - (w * ((1.0 / 1260) - (w * ((1.0 / 1680) - (w / 1188)))))))) / n;
    }

    // x·log(x/mean) + mean − x, by the series of atanh where its terms cancel.
    private static double Deviance(double x, double mean)
    {
        if (x == 0)
        {
            return mean;
        }

        var v = (x - mean) / (x + mean);
        if (Math.Abs(v) >= 0.1)
        {
            var ratio = x / mean;
            return (x * (double.IsNormal(ratio) ? Math.Log(ratio) : Math.Log(x) - Math.Log(mean))) + mean - x;
        }

        var (sum, term) = ((x - mean) * v, 2 * v * x);
        for (var power = 3; power < 20; power += 2)
        {
            term *= v * v;
            sum += term / power;
        }

        return sum;
    }
}
