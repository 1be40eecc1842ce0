using Simulazione.Probability.Distributions;
using Simulazione.Probability.Fitting;
using Simulazione.Probability.Processes;

namespace Simulazione.Probability.Tests.Fitting;

public class HurstStudyTests
{
    [Theory]
    [InlineData(0.2)]
    [InlineData(0.65)]
    [InlineData(0.85)]
    public void Fractional_noise_is_exactly_self_similar(double hurst)
    {
        var study = HurstStudy.Of([.. Noise(hurst, 16_001).Select(value => 50 + (10 * value))]);

        Assert.Equal(SelfSimilarity.Exact, study.Verdict);
        Assert.Equal(hurst, study.Whittle.Hurst, 4 * study.Whittle.StandardError);
        Assert.Equal(hurst, study.VarianceTime.Hurst, 0.1);
        Assert.Equal(hurst, study.RescaledRange.Hurst, 0.12);
        Assert.Equal(2, study.VarianceCoefficient, 0.2);
    }

    [Fact]
    public void Whittles_standard_error_is_the_scatter_of_its_estimates()
    {
        const int Series = 40;
        var scores = Enumerable
            .Range(0, Series)
            .Select(replication => new Whittle(Periodogram.Of(Noise(0.75, 700, replication))).Estimate())
            .Select(estimate => (estimate.Hurst - 0.75) / estimate.StandardError)
            .ToList();

        Assert.Equal(0, scores.Average(), 4 / Math.Sqrt(Series));
        Assert.Equal(1, scores.Average(score => score * score), 4 * Math.Sqrt(2.0 / Series));
    }

    [Fact]
    public void White_noise_has_a_flat_spectrum_and_no_correlation()
    {
        Assert.All([0.001, 1, 3], frequency => Assert.Equal(0.25, Whittle.Spectrum(frequency, 0.5), 2e-5));
        Assert.Equal(SelfSimilarity.Uncorrelated, HurstStudy.Of(Draws.From(new Exponential(1), 3000)).Verdict);
    }

    [Fact]
    public void Short_range_correlation_is_not_taken_for_long_memory()
    {
        var study = HurstStudy.Of(Filtered(Noise(0.5, 20_000), 0.8));

        Assert.True(study.Whittle.IsAtBound);
        Assert.Equal(SelfSimilarity.ShortRange, study.Verdict);
    }

    [Fact]
    public void Long_memory_is_found_behind_short_range_correlation()
    {
        var study = HurstStudy.Of(Filtered(Noise(0.75, 20_000), 0.4));

        Assert.Equal(SelfSimilarity.Asymptotic, study.Verdict);
        Assert.Equal(0.75, study.Filtered.Hurst, 4 * study.Filtered.StandardError);
    }

    [Fact]
    public void A_random_walk_is_not_called_self_similar_noise() =>
        Assert.Equal(SelfSimilarity.Undecided, HurstStudy.Of(Filtered(Noise(0.5, 2000), 1)).Verdict);

    private static double[] Filtered(double[] values, double memory)
    {
        var level = 0.0;
        return Array.ConvertAll(values, value => level = (memory * level) + value);
    }

    private static double[] Noise(double hurst, int length, int replication = 0)
    {
        var noise = INoise.Create(new ScalingLaw(hurst), NoiseMethod.Exact, Draws.Stream(new Normal(0, 1), replication));
        noise.Start(length);
        return [.. Enumerable.Range(0, length).Select(_ => noise.Next())];
    }
}
