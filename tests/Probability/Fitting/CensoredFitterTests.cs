using Simulazione.Probability.Distributions;
using Simulazione.Probability.Fitting;

namespace Simulazione.Probability.Tests.Fitting;

public class CensoredFitterTests
{
    // Forty Weibull quantiles, of which fifteen are cut short by uniform ones.
    private static readonly CensoredSample Reference = Cut(
        [.. Enumerable.Range(1, 40).Select(i => Math.Round(10 * Math.Pow(-Math.Log(i * 0.618034 % 1), 1 / 1.5), 3))],
        [.. Enumerable.Range(1, 40).Select(i => Math.Round(20 * (i * 0.414214 % 1), 3))]);

    // By survreg of R's package survival, and for the gamma by R's optim on dgamma and pgamma.
    [Theory]
    [InlineData("exponential", -81.576452, 9.61244)]
    [InlineData("weibull", -75.737511, 1.8312598, 9.0503979)]
    [InlineData("lognormal", -77.202903, 1.9192739, 0.75403828)]
    [InlineData("normal", -78.018894, 7.9194787, 4.1739132)]
    [InlineData("rayleigh", -75.907074, 9.0834658 / 1.41421356)]
    [InlineData("gamma", -75.935670, 2.5291084, 3.2416825)]
    public void Estimates_agree_with_r(string name, double logLikelihood, params double[] parameters)
    {
        var family = CensoredFitter.Family(name);

        var values = CensoredFitter.Estimate(family, Reference)!;

        Assert.Equal(logLikelihood, Reference.LogLikelihood(family.Build(values)), 1e-5);
        Assert.All(parameters.Zip(values), pair => Assert.Equal(pair.First, pair.Second, 1e-4 * pair.First));
    }

    // By survfit, with conf.type = "log-log".
    [Fact]
    public void The_kaplan_meier_curve_agrees_with_r()
    {
        var step = Reference.Curve.Steps.Last(step => step.Time <= 8);

        Assert.Equal(7.226, Reference.Curve.Median);
        Assert.Equal(0.4895, step.Survival, 1e-4);
        Assert.Equal(0.3035, step.Interval.Low, 1e-4);
        Assert.Equal(0.6518, step.Interval.High, 1e-4);
    }

    [Fact]
    public void The_true_family_is_chosen_and_a_wrong_one_rejected_though_most_values_are_censored()
    {
        var sample = Cut(Draws.From(new Weibull(2, 10), 200), Draws.From(new Exponential(8), 200, replication: 1));

        var study = CensoredFitter.Study(sample, [1, 3, 2, 5, 4], new FitSettings(FitMethod.MaximumLikelihood, ["weibull", "exponential"]));

        Assert.True(sample.CensoredCount > sample.EndedCount);
        Assert.Equal("weibull", study.Chosen?.Name);
        Assert.True(study.Fits.Single(fit => fit.Name == "exponential").IsRejected);
    }

    private static CensoredSample Cut(double[] durations, double[] cuts) =>
        new([.. durations.Zip(cuts, Math.Min)], [.. durations.Zip(cuts, (duration, cut) => cut < duration)]);
}
