using Simulazione.Experiments.Findings;
using Simulazione.Probability.Estimation;

namespace Simulazione.Runner.Differences;

/// <summary>Welch's test of two estimates, and Holm's rule for many such tests.</summary>
internal static class NoiseTest
{
    /// <summary>Used as the degrees of freedom of an estimate that states none.</summary>
    private const double ManyDegrees = 1e6;

    /// <summary>
    /// The standard error of the difference, with the Welch–Satterthwaite degrees of freedom. Null when either has no interval.
    /// </summary>
    public static Estimate? Subtract(Estimate before, Estimate after, double confidenceBefore, double confidenceAfter)
    {
        if (NoiseOf(before, confidenceBefore) is not { } a || NoiseOf(after, confidenceAfter) is not { } b)
        {
            return null;
        }

        var error = double.Hypot(a, b);
        var shares = (Math.Pow(a / error, 4) / DegreesOf(before)) + (Math.Pow(b / error, 4) / DegreesOf(after));
        return new Estimate { Mean = after.Mean - before.Mean, StandardError = error, DegreesOfFreedom = error > 0 ? 1 / shares : null };
    }

    public static double PValue(Estimate change) =>
        2 * Student.Tail(Math.Abs(change.Mean!.Value) / change.StandardError!.Value, DegreesOf(change));

    public static Estimate WithInterval(Estimate change, double risk)
    {
        var half = Student.Quantile(1 - (risk / 2), DegreesOf(change)) * change.StandardError;
        return change with { Low = change.Mean - half, High = change.Mean + half };
    }

    /// <summary>
    /// Holm (1979): going up from the smallest, the k-th p-value counts while it is at most risk / (n − k + 1).
    /// The chance of any false alarm is then at most the risk, however the tests depend on each other.
    /// </summary>
    /// <returns>A threshold: exactly the p-values at or below it are significant.</returns>
    public static double HolmBound(IEnumerable<double> pValues, double risk)
    {
        var sorted = pValues.Order().ToList();
        var passed = sorted.TakeWhile((p, rank) => p <= risk / (sorted.Count - rank)).Count();
        return risk / Math.Min(Math.Max(1, sorted.Count), sorted.Count - passed + 1);
    }

    private static double DegreesOf(Estimate estimate) => Math.Max(1, estimate.DegreesOfFreedom ?? ManyDegrees);

    // An interval can be wider than its standard error says: a loss that was never seen has an upper bound and no spread at all.
    private static double? NoiseOf(Estimate estimate, double confidence)
    {
        if (estimate is not { Mean: { } mean, Low: { } low, High: { } high } || low == high)
        {
            return estimate.StandardError;
        }

        var reach = Math.Max(high - mean, mean - low) / Student.Quantile((1 + confidence) / 2, DegreesOf(estimate));
        return Math.Max(estimate.StandardError ?? 0, reach);
    }
}
