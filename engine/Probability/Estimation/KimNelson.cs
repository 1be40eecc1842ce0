namespace Simulazione.Probability.Estimation;

/// <summary>
/// The fully sequential selection procedure of Kim and Nelson (2001), with variances updated at each stage as in KN++ (2006).
/// </summary>
/// <param name="Risk">The chance of a wrong choice.</param>
/// <param name="Indifference">The least difference worth telling apart.</param>
internal readonly record struct KimNelson(int Systems, double Risk, double Indifference)
{
    /// <summary>
    /// How far one system may trail another and stay in: max(0, δ/(2r) · (h²S²/δ² − r)), where S²/r is the variance of the difference
    /// and h² = ν((2α/(k − 1))^(−2/ν) − 1). Once it is 0, the one in front wins.
    /// </summary>
    public double Allowance(Estimator difference)
    {
        if (!difference.HasInterval)
        {
            return double.PositiveInfinity;
        }

        var (variance, freedom) = (difference.Variance, difference.Freedom);
        var slack = Math.Max(difference.SlackBelow, difference.SlackAbove);
        var hSquared = freedom * (Math.Pow(Math.Min(1, 2 * Risk / Math.Max(1, Systems - 1)), -2 / freedom) - 1);
        var noise = variance == 0 ? 0 : hSquared * variance / (2 * Indifference);
        return Math.Max(0, noise + slack - (Indifference / 2));
    }
}
