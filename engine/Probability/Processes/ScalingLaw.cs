namespace Simulazione.Probability.Processes;

/// <summary>
/// How the variance of a sum of t terms of unit Gaussian noise grows: t^2H for fractional noise. With two scales it is
/// t^2H₁ (1 + t²/τ²)^(H₂ − H₁), scaled to 1 at t = 1. The corner at τ is rounded because a sharp one is no valid covariance.
/// </summary>
internal sealed record ScalingLaw(double ShortHurst, double LongHurst, double Crossover)
{
    private const int FirstDistantLag = 1000;

    public ScalingLaw(double hurst)
        : this(hurst, hurst, 1)
    {
    }

    public bool HasOneScale => ShortHurst == LongHurst;

    public bool IsWhite => HasOneScale && LongHurst == 0.5;

    public double VarianceOfSum(double terms)
    {
        var power = Math.Pow(Math.Abs(terms), 2 * ShortHurst);
        var squared = Crossover * Crossover;
        return HasOneScale ? power : power * Math.Pow((squared + (terms * terms)) / (squared + 1), LongHurst - ShortHurst);
    }

    /// <summary>The covariance of two sums of <paramref name="terms"/> terms that start <paramref name="lag"/> such sums apart.</summary>
    public double Autocovariance(double lag, double terms = 1)
    {
        if (lag < FirstDistantLag)
        {
            return ((VarianceOfSum((lag + 1) * terms) + VarianceOfSum((lag - 1) * terms)) / 2) - VarianceOfSum(lag * terms);
        }

        // Far out the second difference loses every digit to cancellation, and the second derivative equals it to seven.
        var share = 1 / (1 + (Crossover * Crossover / (lag * terms * lag * terms)));
        var slope = 2 * (ShortHurst + ((LongHurst - ShortHurst) * share));
        var bend = 4 * (LongHurst - ShortHurst) * share * (1 - share);
        return VarianceOfSum(lag * terms) * ((slope * (slope - 1)) + bend) / (2 * lag * lag);
    }
}
