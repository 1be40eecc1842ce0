namespace Simulazione.Probability.Estimation;

/// <summary>A confidence interval; an end that is not known is infinite.</summary>
internal readonly record struct Interval(double Low, double High)
{
    private const double MostScaleAllowance = 1.25;

    public static Interval Everything { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public static Interval ByStudent(Estimator estimator, double confidence)
    {
        if (!estimator.HasInterval)
        {
            return Everything;
        }

        var halfWidth = Student.Critical(confidence, estimator.Freedom) * estimator.StandardError;
        return new(estimator.Value - halfWidth - estimator.SlackBelow, estimator.Value + halfWidth + estimator.SlackAbove);
    }

    /// <summary>
    /// Student's interval, lengthened on the side of the skew by the first Cornish–Fisher term, γ(2t² + 1)/6 standard errors. With skewed
    /// output a low mean comes with a low variance, and a stopping rule picks just those runs.
    /// </summary>
    public static Interval AllowingForSkew(Estimator estimator, double confidence)
    {
        if (!estimator.HasInterval)
        {
            return Everything;
        }

        var (low, high) = ByStudent(estimator with { Freedom = Cautious(estimator.Freedom) }, confidence);
        var t = Math.Min(Student.Critical(confidence, estimator.Freedom), 4);
        var shift = estimator.Skewness * ((2 * t * t) + 1) / 6 * estimator.StandardError;
        return new(low + Math.Min(shift, 0), high + Math.Max(shift, 0));
    }

    /// <summary>Stopping and measuring skew on the same data lowers coverage by order 1/n. Halving the freedom makes up for it.</summary>
    public static double Cautious(double freedom) => Math.Max(Math.Min(freedom, 10), Math.Ceiling(freedom / 2));

    /// <summary>Wilson's score interval for a share strictly within (0, 1), on as many trials as its standard error is worth.</summary>
    public static Interval ByWilson(Estimator share, double confidence)
    {
        var (p, t) = (share.Value, Student.Critical(confidence, share.Freedom));
        var pull = t * t * share.Variance / (p * (1 - p));
        var (middle, halfWidth) = (p + (pull / 2), Math.Sqrt((t * t * share.Variance) + (pull * pull / 4)));
        return new((middle - halfWidth) / (1 + pull), (middle + halfWidth) / (1 + pull));
    }

    /// <summary>The upper end for the mean of a Poisson count that was seen to be 0: 3.69 at 95%.</summary>
    public static double UnseenCount(double confidence) => -Math.Log((1 - confidence) / 2);

    /// <summary>
    /// The error of a positive quantity grows with its size, so at the upper end it is larger than the one measured at the estimate.
    /// This holds even in a run that has missed the large values, and so shows no skew.
    /// </summary>
    public Interval AllowingForScale(double value) =>
        this with { High = value + ((High - value) * Math.Min(High / value, MostScaleAllowance)) };

    public Interval Within(double least, double most) => new(Math.Clamp(Low, least, most), Math.Clamp(High, least, most));

    public Interval AtLeast(double least) => this == Everything ? this : Within(least, double.PositiveInfinity);

    /// <summary>The longer of the two sides.</summary>
    public double HalfWidthAbout(double value) => Math.Max(High - value, value - Low);
}
