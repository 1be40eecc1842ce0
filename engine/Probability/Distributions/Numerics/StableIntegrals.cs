using MathNet.Numerics;

namespace Simulazione.Probability.Distributions;

/// <summary>The standard stable law in Samorodnitsky–Taqqu form, by Zolotarev's integrals as Nolan (1997) gives them.</summary>
internal static class StableIntegrals
{
    private const double Reach = 200;

    private static readonly double[] Offsets = [0, 0.25, 1, 3, 8, 20, 40];

    public static (double Lower, double Upper) Tails(double alpha, double beta, double z)
    {
        if (alpha == 1 ? beta < 0 : z < 0)
        {
            var (upper, lower) = Tails(alpha, -beta, -z);
            return (lower, upper);
        }

        if (alpha == 1 && (beta == 0 || Math.Abs(z) > 1e12))
        {
            var tail = (1 + (beta * Math.Sign(z))) * Math.Atan2(1, Math.Abs(z)) / Math.PI;
            return z < 0 ? (tail, 1 - tail) : (1 - tail, tail);
        }

        var range = Range(alpha, beta);
        if (alpha != 1 && (z == 0 || Math.Pow(z, alpha) > 1e40))
        {
            var tail = z == 0 ? range / Math.PI : PowerTail(alpha, beta, z);
            return (1 - tail, tail);
        }

        var above = Integrate(alpha, beta, z, alpha > 1 ? g => Math.Exp(-g) : g => -Elementary.ExpM1(-g)) / Math.PI;
        return above > 0.9 && alpha <= 1
            ? (1 - (range / Math.PI) + (Integrate(alpha, beta, z, g => Math.Exp(-g)) / Math.PI), Math.Min(1, above))
            : (1 - above, above);
    }

    public static double Density(double alpha, double beta, double z)
    {
        if (alpha == 1 ? beta < 0 : z < 0)
        {
            return Density(alpha, -beta, -z);
        }

        if (alpha == 1 && (beta == 0 || Math.Abs(z) > 1e7))
        {
            return (1 + (beta * Math.Sign(z))) / (Math.PI * (1 + (z * z)));
        }

        if (alpha != 1 && z < 1e-30)
        {
            var skew = Skew(alpha, beta);
            return SpecialFunctions.Gamma(1 + (1 / alpha)) * Math.Cos(skew) * Math.Pow(Math.Cos(alpha * skew), 1 / alpha) / Math.PI;
        }

        if (alpha != 1 && Math.Pow(z, alpha) > 1e40)
        {
            return alpha * PowerTail(alpha, beta, z) / z;
        }

        var integral = Integrate(alpha, beta, z, g => g > 800 ? 0 : g * Math.Exp(-g));
        return integral * (alpha == 1 ? 1 / (2 * beta) : alpha / (Math.PI * Math.Abs(alpha - 1) * z));
    }

    /// <summary>Nolan's θ₀.</summary>
    public static double Skew(double alpha, double beta) =>
        alpha < 1 && Math.Abs(beta) == 1 ? beta * Math.PI / 2 : Math.Atan(beta * Math.Tan(Math.PI * alpha / 2)) / alpha;

    private static double Range(double alpha, double beta) => alpha == 1 ? Math.PI : (Math.PI / 2) + Skew(alpha, beta);

    private static double PowerTail(double alpha, double beta, double z) =>
        (1 + beta) * SpecialFunctions.Gamma(alpha) * Math.Sin(Math.PI * alpha / 2) / Math.PI * Math.Pow(z, -alpha);

    // The integrand changes fastest where g = 1, which may be very near an end. So we measure the angle from both ends, on a logistic
    // scale.
    private static double Integrate(double alpha, double beta, double z, Func<double, double> ofG)
    {
        var range = Range(alpha, beta);
        if (range <= 0)
        {
            return 0;
        }

        var logG = alpha == 1 ? LogGAtOne(beta, z) : LogG(alpha, beta, z);
        var turn = Bisection.First(s => logG(Logistic(s), Logistic(-s)) > 0 == alpha <= 1, -Reach, Reach);
        var points = Offsets.SelectMany(offset => new[] { -offset, offset, turn - offset, turn + offset });
        return Quadrature.Integrate(Integrand, points, 1e-11);

        double Logistic(double s) => range / (1 + Math.Exp(-s));

        double Integrand(double s)
        {
            var (fromStart, toEnd) = (Logistic(s), Logistic(-s));
            return ofG(Math.Exp(logG(fromStart, toEnd))) * fromStart * toEnd / range;
        }
    }

    private static Func<double, double, double> LogG(double alpha, double beta, double z)
    {
        var range = Range(alpha, beta);
        var constant = ((alpha * Math.Log(z)) + Math.Log(Math.Cos(alpha * Skew(alpha, beta)))) / (alpha - 1);
        var (gap, scaledGap) = (Math.PI - range, alpha > 1 && beta == -1 ? 0 : Math.Max(0, Math.PI - (alpha * range)));
        return (fromStart, toEnd) =>
        {
            var cosine = Sine(toEnd, gap + fromStart);
            var sine = Sine(alpha * fromStart, scaledGap + (alpha * toEnd));
            var last = Sine((alpha * fromStart) + toEnd, alpha > 1 ? scaledGap + ((alpha - 1) * toEnd) : gap + ((1 - alpha) * fromStart));
            return constant + (alpha / (alpha - 1) * Math.Log(cosine / sine)) + Math.Log(last / cosine);
        };
    }

    private static Func<double, double, double> LogGAtOne(double beta, double z) => (fromStart, toEnd) =>
    {
        var lever = ((1 - beta) * Math.PI / 2) + (beta * fromStart);
        var cosine = Sine(fromStart, toEnd);
        return Math.Log(2 / Math.PI * lever / cosine) + (((lever * Math.Cos(toEnd) / cosine) - (Math.PI * z / 2)) / beta);
    };

    // Of two angles that add up to π, the smaller gives the sine without cancellation.
    private static double Sine(double angle, double supplement) => Math.Sin(Math.Min(angle, supplement));
}
