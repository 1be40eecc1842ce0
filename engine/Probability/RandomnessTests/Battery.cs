using MathNet.Numerics;
using Simulazione.Probability.Distributions;

namespace Simulazione.Probability.RandomnessTests;

/// <summary>The classical empirical tests of uniforms in [0, 1). A test is left out when there are too few numbers for it.</summary>
internal static class Battery
{
    public const int FewestNumbers = 20;

    private const int LeastExpected = 5;
    private const double GapTarget = 0.25;

    public static List<TestResult> Run(double[] u)
    {
        TestResult?[] results =
        [
            Cells("chi_square", u, 1, Math.Min(2 * Math.Pow(u.Length, 0.4), u.Length / LeastExpected)),
            KolmogorovSmirnov(u),
            Cells("serial_pairs", u, 2, Math.Min(100, Math.Sqrt(u.Length / (2.0 * 2 * LeastExpected)))),
            Cells("serial_triples", u, 3, Math.Min(32, Math.Cbrt(u.Length / (3.0 * 2 * LeastExpected)))),
            Gaps(u),
            RunsUpAndDown(u),
            RunsAboveAndBelow(u),
            RunLengths(u),
            .. Enumerable.Range(1, 3).Select(lag => Autocorrelation(u, lag)),
        ];
        return [.. results.OfType<TestResult>()];
    }

    // The tuples do not overlap, or the counts would not be multinomial.
    private static TestResult? Cells(string name, double[] u, int dimension, double mostDivisions)
    {
        var divisions = (int)mostDivisions;
        if (divisions < 3)
        {
            return null;
        }

        var counts = new int[(int)Math.Pow(divisions, dimension)];
        for (var start = 0; start + dimension <= u.Length; start += dimension)
        {
            var cell = 0;
            foreach (var value in u.AsSpan(start, dimension))
            {
                cell = (cell * divisions) + Math.Min(divisions - 1, (int)(value * divisions));
            }

            counts[cell]++;
        }

        var grid = string.Join(" x ", Enumerable.Repeat(divisions, dimension));
        return TestResult.ChiSquare(name, $"{grid} cells", counts, _ => 1.0 / counts.Length);
    }

    // Kolmogorov's limit law, with Vrbik's correction for finite n; each of its two series is used where it converges at once.
    private static TestResult KolmogorovSmirnov(double[] u)
    {
        double n = u.Length;
        var sorted = u.ToArray();
        Array.Sort(sorted);
        var distance = sorted.Select((value, i) => Math.Max(((i + 1) / n) - value, value - (i / n))).Max();
        var x = (distance * Math.Sqrt(n)) + (1 / (6 * Math.Sqrt(n))) + (((distance * Math.Sqrt(n)) - 1) / (4 * n));
        var tail = Enumerable.Range(1, 6).Sum(k => x < 1
            ? Math.Sqrt(2 * Math.PI) / x * Math.Exp(-Elementary.Square(((2 * k) - 1) * Math.PI / x) / 8)
            : -2 * Math.Pow(-1, k) * Math.Exp(-2 * k * k * x * x));
        return new("kolmogorov_smirnov", "largest distance from uniform", distance, x < 1 ? tail : 1 - tail, x < 1 ? 1 - tail : tail);
    }

    private static TestResult? Gaps(double[] u)
    {
        var (gaps, length) = (new List<int>(), 0);
        foreach (var value in u)
        {
            if (value < GapTarget)
            {
                gaps.Add(length);
            }

            length = value < GapTarget ? 0 : length + 1;
        }

        return Lengths("gap", $"gaps between numbers below {GapTarget}", gaps, k => Math.Pow(1 - GapTarget, k));
    }

    // The number that ends a run is thrown away, which makes the runs independent: one has more than k numbers with chance 1/(k + 1)!.
    private static TestResult? RunLengths(double[] u)
    {
        var rises = new List<int>();
        for (var (start, i) = (0, 1); i < u.Length; i++)
        {
            if (u[i] <= u[i - 1])
            {
                rises.Add(i - start - 1);
                start = ++i;
            }
        }

        return Lengths("run_lengths", "lengths of rising runs", rises, k => 1 / SpecialFunctions.Factorial(k + 1));
    }

    // One cell for each length from 0, and a last one for all longer.
    private static TestResult? Lengths(string name, string detail, List<int> lengths, Func<int, double> atLeast)
    {
        var last = 0;
        while (lengths.Count * Math.Min(atLeast(last) - atLeast(last + 1), atLeast(last + 1)) >= LeastExpected)
        {
            last++;
        }

        var counts = new int[last + 1];
        lengths.ForEach(length => counts[Math.Min(length, last)]++);
        return last < 3 ? null : TestResult.ChiSquare(name, detail, counts, k => atLeast(k) - (k == last ? 0 : atLeast(k + 1)));
    }

    private static TestResult RunsUpAndDown(double[] u)
    {
        double n = u.Length;
        var runs = 1 + Enumerable.Range(2, u.Length - 2).Count(i => u[i] > u[i - 1] != u[i - 1] > u[i - 2]);
        return TestResult.Normal("runs_up_down", $"{runs:N0} runs", (runs - (((2 * n) - 1) / 3)) / Math.Sqrt(((16 * n) - 29) / 90));
    }

    // Wald and Wolfowitz, given how many numbers fall on each side.
    private static TestResult? RunsAboveAndBelow(double[] u)
    {
        double n = u.Length, low = u.Count(value => value < 0.5);
        var runs = 1 + Enumerable.Range(1, u.Length - 1).Count(i => u[i] < 0.5 != u[i - 1] < 0.5);
        var mean = 1 + (2 * low * (n - low) / n);
        var variance = (mean - 1) * (mean - 2) / (n - 1);
        return Math.Min(low, n - low) < LeastExpected
            ? null
            : TestResult.Normal("runs_above_below", $"{runs:N0} runs about 0.5", (runs - mean) / Math.Sqrt(variance));
    }

    // Centred on the true mean, the products are uncorrelated and each has variance 1/144.
    private static TestResult Autocorrelation(double[] u, int lag)
    {
        var pairs = u.Length - lag;
        var correlation = 12 * Enumerable.Range(0, pairs).Average(i => (u[i] - 0.5) * (u[i + lag] - 0.5));
        return TestResult.Normal($"autocorrelation_{lag}", $"correlation {correlation:F4}", correlation * Math.Sqrt(pairs));
    }
}
