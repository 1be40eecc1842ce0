namespace Simulazione.Experiments.Analysis;

/// <summary>An estimate with its interval, before it is written down.</summary>
internal sealed record Figure(Estimator Estimator, Interval Interval)
{
    public static Figure Unknown { get; } = new(Estimator.Unknown, Interval.Everything);

    public static Figure WithoutInterval(double value) => new(Estimator.WithoutError(value), Interval.Everything);

    public double Value => Estimator.Value;

    public double HalfWidth => Interval.HalfWidthAbout(Value);

    /// <summary>What the same samples would have given without variance reduction; null when none was used.</summary>
    public Estimator? Untreated { get; init; }

    public long LeftOut { get; init; }

    /// <summary>An event that could happen has not been seen, and the interval is a bound on how often it might.</summary>
    public bool IsUnseen { get; init; }

    /// <summary>The value cannot vary: it is 0 by the model's structure, or a quantile that falls on a point mass.</summary>
    public bool IsFirm { get; init; }

    /// <summary>The run drew too little of a heavy tail, and the interval was stretched far upwards to allow for that.</summary>
    public bool IsWidened { get; init; }

    public double? VarianceRatio => Estimator is { HasInterval: true, Variance: > 0 } && Untreated is { HasInterval: true }
        ? Untreated.Variance / Estimator.Variance
        : null;

    /// <summary>Drops digits that are only rounding, so that they do not show as changes in git. Null for what is not a number.</summary>
    public static double? Rounded(double? value, int digits) =>
        value is { } number && double.IsFinite(number) ? Figures.Rounded(number, digits) : null;

    public static double ForChart(double value) => Rounded(value, 4) ?? 0;

    public Estimate ToEstimate(double confidence)
    {
        if (!double.IsFinite(Value))
        {
            return new Estimate { LeftOut = LeftOut };
        }

        var (error, hasInterval) = (Estimator.StandardError, Estimator.HasInterval);
        if (hasInterval && error == 0 && HalfWidth > 0)
        {
            error = HalfWidth / Student.Critical(confidence, Estimator.Freedom);
        }

        var digits = error > 0 && error < 1e-8 * Math.Abs(Value) ? 15 : 12;
        return new Estimate
        {
            Mean = Rounded(Value, digits),
            Low = Rounded(Interval.Low, digits),
            High = Rounded(Interval.High, digits),
            StandardError = hasInterval ? Rounded(error, 10) : null,
            DegreesOfFreedom = hasInterval && double.IsFinite(Estimator.Freedom) ? Estimator.Freedom : null,
            VarianceRatio = Rounded(VarianceRatio, 4),
            LeftOut = LeftOut,
        };
    }
}
