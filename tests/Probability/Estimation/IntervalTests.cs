using Simulazione.Probability.Estimation;

namespace Simulazione.Probability.Tests.Estimation;

public class IntervalTests
{
    // One and two degrees of freedom have closed forms; the others are SciPy's.
    [Theory]
    [InlineData(0.975, 1, 12.706204736174698)]
    [InlineData(0.9999995, 1, 636619.7723670578)]
    [InlineData(0.975, 2, 4.302652729749463)]
    [InlineData(0.025, 9, -2.262157162740992)]
    [InlineData(0.995, 1023, 2.580643766252022)]
    [InlineData(0.975, double.PositiveInfinity, 1.959963984540054)]
    public void Student_quantiles_match_the_tables(double p, double freedom, double expected) =>
        Assert.Equal(expected, Student.Quantile(p, freedom), 1e-6 * Math.Abs(expected));

    [Fact]
    public void A_few_observations_give_the_textbook_interval()
    {
        var estimator = MeanOf([2, 4, 4, 4, 5, 5, 7, 9]);
        Assert.Equal((5, 7), (estimator.Value, estimator.Freedom));
        Assert.Equal(5 + (2.364624251592785 * Math.Sqrt(32.0 / 7 / 8)), Interval.ByStudent(estimator, 0.95).High, 1e-9);
    }

    [Fact]
    public void Many_observations_in_few_groups_keep_their_mean_and_error()
    {
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, 100_003).Select(_ => random.NextDouble())];
        var estimator = MeanOf(values, groups: 512);
        Assert.Equal(values.Average(), estimator.Value, 1e-12);
        Assert.Equal(1, estimator.StandardError * Math.Sqrt(12.0 * values.Length), 4 / Math.Sqrt(2 * 511));
        Assert.Equal(1, estimator.InGroups(64).StandardError * Math.Sqrt(12.0 * values.Length), 4 / Math.Sqrt(2 * 63));
    }

    [Fact]
    public void A_function_of_estimates_follows_the_delta_method()
    {
        var mean = MeanOf([99, 100, 102, 99]);
        var root = Estimator.Apply(values => Math.Sqrt(values[0]), [mean]);
        Assert.Equal(mean.StandardError / 20, root.StandardError, 1e-5);
    }

    [Fact]
    public void Skew_lengthens_only_the_side_of_the_long_tail()
    {
        var estimator = MeanOf([1, 1, 2, 1, 1, 2, 1, 20]);
        var (plain, skewed) = (Interval.ByStudent(estimator, 0.95), Interval.AllowingForSkew(estimator, 0.95));
        Assert.Equal(plain.Low, skewed.Low);
        Assert.True(skewed.High > plain.High + estimator.StandardError);
    }

    [Fact]
    public void Wilsons_interval_matches_the_textbook_for_ten_in_a_hundred()
    {
        var (low, high) = Interval.ByWilson(new Estimator(0.1, [0.03], 1, double.PositiveInfinity), 0.95);
        Assert.Equal((0.0552, 0.1744), (Math.Round(low, 4), Math.Round(high, 4)));
    }

    [Fact]
    public void Control_variates_are_the_intercept_of_a_least_squares_fit()
    {
        var regression = new ControlRegression();
        Assert.True(regression.TryAdd(MeanOf([1, 2, 3, 4, 5])));
        Assert.False(regression.TryAdd(MeanOf([2, 4, 6, 8, 10])));
        var adjusted = regression.Adjust(MeanOf([2, 4, 5, 4, 5]));

        // y = 2.2 + 0.6x, with a residual variance of 0.8 and a leverage of 1/5 + 9/10 at x = 0.
        Assert.Equal(2.2, adjusted.Value, 1e-12);
        Assert.Equal(0.8 * 1.1, adjusted.Variance, 1e-12);
        Assert.Equal(3, adjusted.Freedom);
    }

    [Fact]
    public void Kim_and_Nelsons_allowance_is_the_published_formula()
    {
        var difference = MeanOf([3, -1, 4, 1, -5, 9, 2, -6, 5, 3]);
        var eta = 0.5 * (Math.Pow(2 * 0.05 / 4, -2.0 / 9) - 1);
        var expected = 2.0 / (2 * 10) * ((2 * eta * 9 * (difference.Variance * 10) / (2 * 2)) - 10);
        Assert.Equal(expected, new KimNelson(5, 0.05, 2).Allowance(difference), 1e-12);
    }

    private static Estimator MeanOf(double[] values, int groups = 16)
    {
        var table = new RatioTable(1, groups);
        foreach (var (index, value) in values.Index())
        {
            table.RowOf(index)[0] += value;
            table.RowOf(index)[1]++;
        }

        return table.Estimate(0);
    }
}
