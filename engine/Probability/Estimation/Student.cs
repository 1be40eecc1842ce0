using System.Collections.Concurrent;
using MathNet.Numerics;

namespace Simulazione.Probability.Estimation;

/// <summary>Student's t distribution. Infinite degrees of freedom give the normal law.</summary>
internal static class Student
{
    private const double NearlyNormal = 1e4;
    private const int MostRemembered = 4096;

    // A run asks for the same few quantiles once for each metric of each point.
    private static readonly ConcurrentDictionary<(double Tail, double Freedom), double> Known = new();

    /// <summary>P(T > t).</summary>
    public static double Tail(double t, double freedom)
    {
        if (t < 0)
        {
            return 1 - Tail(-t, freedom);
        }

        if (freedom < NearlyNormal)
        {
            return 0.5 * SpecialFunctions.BetaRegularized(freedom / 2, 0.5, freedom / (freedom + (t * t)));
        }

        // Abramowitz and Stegun 26.7.8.
        var z = double.IsInfinity(t) ? t : t * (1 - (0.25 / freedom)) / Math.Sqrt(1 + (t * t / (2 * freedom)));
        return 0.5 * SpecialFunctions.Erfc(z / Math.Sqrt(2));
    }

    public static double Quantile(double p, double freedom) => p < 0.5 ? -Exceeded(p, freedom) : Exceeded(1 - p, freedom);

    /// <summary>The half-width of a two-sided interval, in standard errors.</summary>
    public static double Critical(double confidence, double freedom) => Exceeded((1 - confidence) / 2, freedom);

    private static double Exceeded(double tail, double freedom)
    {
        if (Known.TryGetValue((tail, freedom), out var known))
        {
            return known;
        }

        var t = tail >= 0.5 ? 0 : Search(tail, freedom);
        if (Known.Count < MostRemembered)
        {
            Known[(tail, freedom)] = t;
        }

        return t;
    }

    private static double Search(double tail, double freedom)
    {
        var (low, high) = (0.0, 4.0);
        while (Tail(high, freedom) > tail)
        {
            (low, high) = (high, 2 * high);
        }

        while (high - low > 1e-13 * high)
        {
            var middle = (low + high) / 2;
            (low, high) = Tail(middle, freedom) > tail ? (middle, high) : (low, middle);
        }

        return high;
    }
}
