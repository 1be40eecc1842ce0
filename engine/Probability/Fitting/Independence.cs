using MathNet.Numerics.Statistics;
using Simulazione.Probability.Distributions;

namespace Simulazione.Probability.Fitting;

/// <summary>Ljung and Box's test on the ranks, which a heavy tail cannot upset.</summary>
/// <param name="Correlations">At lags 1, 2, …</param>
/// <param name="IsSorted">The file is in order of size, and so says nothing about the order of observation.</param>
internal sealed record Independence(double[] Correlations, double PValue, bool IsSorted)
{
    private const int MostLags = 10;
    private const int MostValues = 1_000_000;

    public bool IsDependent => !IsSorted && PValue < 0.01;

    public static Independence Of(IReadOnlyList<double> values)
    {
        var ranks = values.Take(MostValues).Ranks();
        var (count, middle) = (ranks.Length, (ranks.Length + 1) / 2.0);
        double Products(int lag) =>
            Enumerable.Range(lag, count - lag).Sum(index => (ranks[index] - middle) * (ranks[index - lag] - middle));
        var squares = Products(0);
        var correlations = Enumerable.Range(1, Math.Clamp(count / 5, 1, MostLags)).Select(lag => Products(lag) / squares).ToArray();
        var statistic = count * (count + 2.0) * correlations.Select((r, index) => r * r / (count - index - 1)).Sum();
        var steps = Enumerable.Range(1, count - 1).Select(index => Math.Sign(ranks[index] - ranks[index - 1])).Where(sign => sign != 0);
        return new Independence(
            correlations,
            Incomplete.Gamma(correlations.Length / 2.0, statistic / 2).Upper,
            steps.Distinct().Count() == 1);
    }
}
