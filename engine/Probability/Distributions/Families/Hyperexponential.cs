namespace Simulazione.Probability.Distributions;

internal sealed class Hyperexponential(IReadOnlyList<double> probabilities, IReadOnlyList<double> means)
    : Mixture(probabilities, [.. means.Select(Distribution (mean) => mean == 0 ? new Deterministic(0) : new Exponential(mean))])
{
    /// <summary>Two phases that each carry half of the mean.</summary>
    public static Hyperexponential Balanced(double mean, double cv)
    {
        // ½(1 − √((cv² − 1)/(cv² + 1))), rearranged so that nothing cancels at a large cv.
        var rare = 1 / ((cv * cv) + 1) / (1 + Math.Sqrt(((cv * cv) - 1) / ((cv * cv) + 1)));
        return new([1 - rare, rare], [mean / (2 * (1 - rare)), mean / (2 * rare)]);
    }
}
