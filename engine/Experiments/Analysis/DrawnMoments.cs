namespace Simulazione.Experiments.Analysis;

/// <summary>
/// Compares what a run drew from its heavy-tailed inputs with their known means and variances. A run that has missed the large values
/// has a low estimate and a low error alike, so its own data cannot show the miss, but the known moments do. A regression on the drawn
/// moments says what the estimate would have been at the known ones, and the interval is stretched to hold that answer too.
/// </summary>
internal sealed class DrawnMoments
{
    private const int ObservationsPerMoment = 3;

    private readonly ControlRegression regression = new();

    public DrawnMoments(PointSetup setup, OutputData output)
    {
        foreach (var input in setup.Layout.Counted.Where(input => input.IsHeavy))
        {
            foreach (var moment in new[] { input.Ratio, input.Ratio + 1 }.Select(ratio => output.Ratios.Estimate(ratio, output.Together)))
            {
                if ((regression.Count + 1) * ObservationsPerMoment <= moment.Freedom + 1)
                {
                    regression.TryAdd(moment);
                }
            }
        }
    }

    /// <summary>The same estimate, with as much slack as it takes to reach the interval of the corrected one.</summary>
    public Estimator Widen(Estimator estimator, double confidence)
    {
        if (regression.Count == 0 || !estimator.HasInterval)
        {
            return estimator;
        }

        // A few large draws can fit the regression far better than it holds, so the corrected answer keeps the plain one's error.
        var (own, corrected) = (Interval.ByStudent(estimator, confidence), regression.Adjust(estimator));
        var reach = Math.Max(
            Interval.ByStudent(corrected, confidence).HalfWidthAbout(corrected.Value), own.HalfWidthAbout(estimator.Value));
        return estimator with
        {
            SlackBelow = estimator.SlackBelow + Math.Max(0, own.Low - (corrected.Value - reach)),
            SlackAbove = estimator.SlackAbove + Math.Max(0, corrected.Value + reach - own.High),
        };
    }
}
