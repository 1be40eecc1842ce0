namespace Simulazione.Probability.Distributions;

/// <summary>
/// The regularised incomplete gamma and beta functions with their complements, by continued fractions (DLMF 8.9 and 8.17).
/// MathNet's lose too many digits at large shapes for an inverse that is good to 1e-10.
/// </summary>
internal static class Incomplete
{
    private const int MostTerms = 2_000_000;

    public static (double Lower, double Upper) Gamma(double a, double x)
    {
        if (x <= 0 || double.IsInfinity(x) || double.IsInfinity(a))
        {
            return x <= 0 || x < a ? (0, 1) : (1, 0);
        }

        var front = Math.Exp(SaddlePoint.LogPoisson(a, x));
        if (x < a + 1)
        {
            var lower = front == 0 ? 0 : Math.Min(1, front / Fraction(1, n => (Ratio(n, a, -(a + (n / 2)), n / 2) * x, 1)));
            return (lower, 1 - lower);
        }

        var upper = front == 0 ? 0 : a * front / Fraction(x - a + 1, n => (n * (a - n), x - a + 1 + (2 * n)));
        return (1 - upper, upper);
    }

    /// <param name="y">1 − x, which the caller may know more exactly.</param>
    public static (double Lower, double Upper) Beta(double a, double b, double x, double y)
    {
        if (x <= 0 || y <= 0)
        {
            return x <= 0 ? (0, 1) : (1, 0);
        }

        var lowerIsSmall = x < (a + 1) / (a + b + 2);
        var tail = lowerIsSmall ? LowerBeta(a, b, x, y) : LowerBeta(b, a, y, x);
        return lowerIsSmall ? (tail, 1 - tail) : (1 - tail, tail);
    }

    private static double LowerBeta(double a, double b, double x, double y)
    {
        var front = Math.Exp(SaddlePoint.LogBinomial(a, b, x, y)) * b / (a + b);
        return front == 0 ? 0 : Math.Min(1, front / Fraction(1, n => Term(n, n / 2)));

        (double, double) Term(int n, int m) => (Ratio(n, a, -(a + m) * (a + b + m), m * (b - m)) * x, 1);
    }

    private static double Ratio(int n, double a, double whenOdd, double whenEven) =>
        (int.IsOddInteger(n) ? whenOdd : whenEven) / ((a + (n - 1)) * (a + n));

    // first + a₁/(b₁ + a₂/(b₂ + …)), by Lentz's method.
    private static double Fraction(double first, Func<int, (double A, double B)> term)
    {
        var (value, c, d) = (first, first, 0.0);
        for (var (n, settled) = (1, 0); n < MostTerms && settled < 2; n++)
        {
            var (a, b) = term(n);
            d = 1 / NotZero(b + (a * d));
            c = NotZero(b + (a / c));
            value *= c * d;
            settled = Math.Abs((c * d) - 1) > 1e-15 ? 0 : settled + 1;
        }

        return value;
    }

    private static double NotZero(double x) => x == 0 ? 1e-300 : x;
}
