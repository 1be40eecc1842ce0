namespace Simulazione.Probability.Fitting;

/// <summary>Kaplan and Meier's product-limit estimate of the share that lasts longer than each time.</summary>
/// <param name="Steps">One for each time at which something ended, in rising order.</param>
/// <param name="Reach">The longest time seen, whether it ended or not. The data says nothing of what comes later.</param>
internal sealed record KaplanMeier(KaplanMeier.Step[] Steps, double Reach)
{
    /// <summary>The share that outlasts <see cref="Reach"/>.</summary>
    public double Remainder => Steps.Length > 0 ? Steps[^1].Survival : 1;

    /// <summary>NaN if more than half outlast the data.</summary>
    public double Median => Array.Find(Steps, step => step.Survival <= 0.5 + 1e-12)?.Time ?? double.NaN;

    /// <summary>The mean of the exponential tail that passes through the last point of the curve (Brown, Hollander and Korwar).</summary>
    public double TailMean => -Reach / Math.Log(Remainder);

    /// <param name="ended">In rising order, as the others are.</param>
    /// <param name="tiedAtRisk">
    /// The share of those cut short at the very time of a step that still counts as at risk: 1 by convention, and the actuarial half when
    /// a time stands for an interval.
    /// </param>
    public static KaplanMeier Of(Group[] ended, Group[] cutShort, double tiedAtRisk)
    {
        var (left, next) = (ended.Sum(group => group.Count) + cutShort.Sum(group => group.Count), 0);
        var (survival, greenwood) = (1.0, 0.0);
        var steps = Array.ConvertAll(ended, group =>
        {
            for (; next < cutShort.Length && cutShort[next].Value < group.Value; next++)
            {
                left -= cutShort[next].Count;
            }

            var tied = next < cutShort.Length && cutShort[next].Value == group.Value ? cutShort[next].Count : 0;
            var atRisk = left - ((1 - tiedAtRisk) * tied);
            survival *= 1 - (group.Count / atRisk);
            greenwood += group.Count / (atRisk * (atRisk - group.Count));
            left -= group.Count;
            return new Step(group.Value, atRisk, survival, greenwood);
        });
        return new KaplanMeier(steps, Math.Max(ended.LastOrDefault().Value, cutShort.LastOrDefault().Value));
    }

    /// <param name="LogVariance">The variance of the logarithm of the survival, by Greenwood's formula.</param>
    internal sealed record Step(double Time, double AtRisk, double Survival, double LogVariance)
    {
        /// <summary>A 95% interval, taken on the scale of log(−log S) so that it stays between 0 and 1.</summary>
        public (double Low, double High) Interval =>
            Math.Exp(1.96 * Math.Sqrt(LogVariance) / -Math.Log(Survival)) is var power && Survival > 0
                ? (Math.Pow(Survival, power), Math.Pow(Survival, 1 / power))
                : (0, 0);
    }
}
