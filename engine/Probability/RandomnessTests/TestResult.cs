using Simulazione.Probability.Distributions;

namespace Simulazione.Probability.RandomnessTests;

/// <summary>Knuth's grades, which hold on both tails: numbers can be too regular as well as too uneven.</summary>
internal enum Grade
{
    Pass,
    AlmostSuspect,
    Suspect,
    Reject,
}

/// <param name="Name">The name in JSON output, which never changes.</param>
/// <param name="Detail">What was counted.</param>
/// <param name="Below">The probability that truly random numbers give a smaller statistic.</param>
/// <param name="Above">That they give a larger one.</param>
internal sealed record TestResult(string Name, string Detail, double Statistic, double Below, double Above)
{
    public double NearerTail => Math.Min(Below, Above);

    public Grade Grade => NearerTail switch
    {
        < 0.01 => Grade.Reject,
        < 0.05 => Grade.Suspect,
        < 0.10 => Grade.AlmostSuspect,
        _ => Grade.Pass,
    };

    public static TestResult Normal(string name, string detail, double z) =>
        new(name, detail, z, StandardNormal.Cdf(z), StandardNormal.Cdf(-z));

    public static TestResult ChiSquare(string name, string detail, int[] counts, Func<int, double> probability)
    {
        double total = counts.Sum();
        var expected = counts.Select((_, cell) => total * probability(cell)).ToArray();
        var statistic = counts.Zip(expected, (seen, due) => Elementary.Square(seen - due) / due).Sum();

        // Counts are whole numbers, so an exact fit can happen by chance. It gets the probability of all values within half a step of it.
        var (below, above) = Incomplete.Gamma((counts.Length - 1) / 2.0, Math.Max(statistic, 1 / expected.Min()) / 2);
        return new(name, detail, statistic, below, above);
    }
}
