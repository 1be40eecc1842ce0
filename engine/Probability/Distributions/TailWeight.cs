namespace Simulazione.Probability.Distributions;

/// <summary>How much of a law's variance lies so far out that a run of ordinary length seldom draws it.</summary>
internal static class TailWeight
{
    private const double FarDeviations = 15;
    private const double HeavyShare = 0.2;
    private const double Step = 1.5;

    /// <summary>
    /// Whether a fifth of the variance comes from beyond 15 standard deviations. That is so for a lognormal from about σ = 1.25, and for
    /// a Pareto up to a shape of about 3.
    /// </summary>
    public static bool IsHeavy(Distribution law) =>
        law is { IsIndependent: true, IsConstant: false }
        && (!double.IsFinite(law.Variance) || FarParts(law).Sum(part => part.Share) > HeavyShare);

    /// <summary>
    /// The size of the values that decide a queue's wait: the mean, or for a heavy tail of finite variance the value below which 85%
    /// of its far variance lies.
    /// </summary>
    public static double DecisiveSize(Distribution law)
    {
        var parts = law.IsIndependent && double.IsFinite(law.Variance) ? FarParts(law) : [];
        var (total, passed) = (parts.Sum(part => part.Share), 0.0);
        return total > HeavyShare ? law.Mean + parts.First(part => (passed += part.Share) >= 0.85 * total).Distance : law.Mean;
    }

    // The shares of the variance in bands of growing distance from the mean.
    private static List<(double Distance, double Share)> FarParts(Distribution law)
    {
        List<(double, double)> parts = [];
        if (law.IsConstant || law.IsExponential)
        {
            return parts;
        }

        var (mean, variance, noise) = (law.Mean, law.Variance, Math.Max(1e-15, 10 * law.CdfError));
        var distance = FarDeviations * Math.Sqrt(variance);
        for (var beyond = Beyond(distance); beyond > noise && distance > 0; distance *= Step)
        {
            var further = Beyond(Step * distance);
            parts.Add((distance, (beyond - further) * Step * distance * distance / variance));
            beyond = further;
        }

        return parts;

        double Beyond(double reach) =>
            (mean + reach < law.Maximum ? law.Survival(mean + reach) : 0) + (mean - reach > law.Minimum ? law.Cdf(mean - reach) : 0);
    }
}
