using Simulazione.Probability.Distributions;

namespace Simulazione.Probability.Fitting;

/// <summary>Durations of which some are right-censored: they were cut short, and the true value is known only to be longer.</summary>
internal sealed class CensoredSample
{
    // Where fewer are at risk, the estimate is so noisy that it would hide any real gap.
    private const double LeastShareAtRisk = 0.1;

    private readonly double nearZero;

    /// <param name="resolution">Null to find it from the values.</param>
    /// <param name="isCoarse">Null to decide from the resolution.</param>
    public CensoredSample(IReadOnlyList<double> values, IReadOnlyList<bool> isCensored, double? resolution = null, bool? isCoarse = null)
    {
        Recorded = Sample.Of(values, resolution);
        Group[] Those(bool censored) =>
            values.Where((_, index) => isCensored[index] == censored).ToList() is { Count: > 0 } some
                ? Sample.Of(some, Recorded.Resolution).Groups
                : [];
        (Ended, Censored, IsCoarse, nearZero) = (Those(false), Those(true), isCoarse ?? Recorded.IsCoarse, Recorded.NearZero);
        Curve = KaplanMeier.Of(Ended, Censored, IsCoarse ? 0.5 : 1);
    }

    /// <summary>All values as they were written down, which are too short on average.</summary>
    public Sample Recorded { get; }

    public Group[] Ended { get; }

    public Group[] Censored { get; }

    public bool IsCoarse { get; }

    public KaplanMeier Curve { get; }

    public double CensoredCount => Censored.Sum(group => group.Count);

    public double EndedCount => Recorded.Count - CensoredCount;

    /// <summary>Σ log f(x) over the values that ended, plus Σ log S(c) over those cut short.</summary>
    public double LogLikelihood(Distribution law)
    {
        var sum = 0.0;
        foreach (var group in Ended)
        {
            sum += group.Count * (IsCoarse
                ? Math.Log(Likelihood.Between(law, group.Low, group.High))
                : law.LogDensity(group.Value > 0 ? group.Value : nearZero));
        }

        foreach (var group in Censored)
        {
            sum += group.Count * Math.Log(law.Survival(group.Value));
        }

        return double.IsNaN(sum) ? double.NegativeInfinity : sum;
    }

    /// <summary>KS and AD between a law and the Kaplan–Meier curve, as far as a tenth of the sample is still at risk.</summary>
    public Distance DistanceFrom(Distribution law)
    {
        var (largest, sum, seenBefore, cdfBefore) = (0.0, 0.0, 0.0, 0.0);
        foreach (var step in Curve.Steps.TakeWhile((step, index) => index == 0 || step.AtRisk >= LeastShareAtRisk * Recorded.Count))
        {
            var (seen, cdf) = (1 - step.Survival, law.Cdf(IsCoarse ? step.Time + (Recorded.Resolution / 2) : step.Time));
            largest = Math.Max(largest, Math.Max(Math.Abs(seen - cdf), IsCoarse ? 0 : Math.Abs(seenBefore - cdf)));

            // A² is n ∫ (Fₙ − F)² / (F (1 − F)) dF. Between two steps Fₙ is constant, and the integral has a closed form.
            var (from, to) = (Math.Clamp(cdfBefore, 1e-12, 1 - 1e-12), Math.Clamp(cdf, 1e-12, 1 - 1e-12));
            sum += IsCoarse
                ? Elementary.Square(seen - cdf) * (to - from) / (to * (1 - to))
                : (seenBefore * seenBefore * Math.Log(to / from)) - (Elementary.Square(1 - seenBefore) * Math.Log((1 - to) / (1 - from)))
                    - (to - from);
            (seenBefore, cdfBefore) = (seen, cdf);
        }

        return new Distance(largest, Recorded.Count * sum);
    }
}
