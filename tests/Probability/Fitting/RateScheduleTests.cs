using Simulazione.Probability.Distributions;
using Simulazione.Probability.Fitting;

namespace Simulazione.Probability.Tests.Fitting;

public class RateScheduleTests
{
    [Fact]
    public void A_daily_pattern_is_recovered_and_closed_days_are_left_out()
    {
        double[] rates = [0, 6, 2, 4];
        var thinning = Draws.Stream(new Uniform(0, 6), 1);
        var times = Times(new Exponential(1 / 6.0), 10_000)
            .Where(time => thinning.Next() < rates[(int)(time % 24 / 6)] && (int)(time / 24) % 7 != 5)
            .ToArray();

        var schedule = RateSchedule.Of(times, 6, 24);

        Assert.False(schedule.IsSteady);
        Assert.Equal(Enumerable.Range(0, (int)(times[^1] / 24)).Count(day => day % 7 == 5), schedule.EmptyPeriods);
        Assert.Equal(1, schedule.GapVariation, 0.06);
        Assert.All(Enumerable.Range(0, 4), step =>
            Assert.Equal(rates[step], schedule.Rate(step), 4 * Math.Sqrt(rates[step] / schedule.Exposures[step])));
    }

    [Fact]
    public void Bursts_at_a_steady_rate_are_no_pattern()
    {
        var schedule = RateSchedule.Of(Times(Hyperexponential.Balanced(1, 3), 5000), 250, null);

        Assert.True(schedule.IsSteady);
        Assert.Equal(3, schedule.GapVariation, 0.5);
    }

    [Fact]
    public void Steps_count_only_the_time_that_was_observed()
    {
        var schedule = RateSchedule.Of([15, 16, 19, 22, 31, 35], 10, null);

        Assert.Equal(10, schedule.Start);
        Assert.Equal([0.4, 0.1, 0.4], Enumerable.Range(0, 3).Select(schedule.Rate));

        // Garwood's limits for one event are −log 0.975 and 5.5716.
        Assert.Equal(-Math.Log(0.975) / 10, schedule.Interval(1).Low, 1e-9);
        Assert.Equal(0.55716, schedule.Interval(1).High, 1e-5);
    }

    private static double[] Times(Distribution gap, int count)
    {
        var now = 0.0;
        return Array.ConvertAll(Draws.From(gap, count), step => now += step);
    }
}
