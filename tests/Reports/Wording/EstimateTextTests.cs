using System.Globalization;
using Simulazione.Experiments.Findings;
using Simulazione.Models.Seam;
using Simulazione.Reports.Tests.Fixtures;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Tests.Wording;

public class EstimateTextTests
{
    [Theory]
    [InlineData(8.9123, 0.2104, "8.91 ± 0.21", "8.70 to 9.13")]
    [InlineData(8.9123, 0.61, "8.9 ± 0.6", "8.3 to 9.6")]
    [InlineData(123456.7, 4321, "123,000 ± 4,000", "119,000 to 128,000")]
    [InlineData(-0.004, 0.5, "0.0 ± 0.5", "-0.6 to 0.5")]
    [InlineData(0.5, 0.2, "0.50 ± 0.20", "0.30 to 0.70")]
    [InlineData(1.2345e-7, 4e-9, "1.23e-7 ± 0.04e-7", "1.19e-7 to 1.28e-7")]
    [InlineData(2.5, 0, "2.5", "no variation")]
    public void Only_the_digits_that_the_interval_supports_are_shown(double mean, double margin, string full, string interval)
    {
        var text = EstimateText.Of(Samples.Around(mean, margin), Unit.None);

        Assert.Equal((full, interval), (text.Full, text.Interval));
    }

    [Theory]
    [InlineData("Time", "min", "40.00 ± 0.24 s")]
    [InlineData("Time", null, "0.667 ± 0.004")]
    [InlineData("Rate", "h", "0.667 ± 0.004/h")]
    [InlineData("Share", "h", "66.7% ± 0.4%")]
    public void The_unit_follows_the_dimension(string dimension, string? timeUnit, string expected) =>
        Assert.Equal(expected, EstimateText.Of(Samples.Around(2.0 / 3, 0.004), Unit.Of(Enum.Parse<Dimension>(dimension), timeUnit)).Full);

    [Theory]
    [InlineData(2.91e-6, "< 3.0e-6")]
    [InlineData(0.00121, "< 0.13%")]
    public void What_was_never_observed_is_an_upper_bound_rounded_up(double high, string expected) =>
        Assert.Equal(expected, EstimateText.Of(new Estimate { Mean = 0, Low = 0, High = high }, Unit.Percent).Full);

    [Fact]
    public void A_lopsided_interval_is_given_by_its_ends() =>
        Assert.Equal("1.2% (0.4 to 3.1%)", EstimateText.Of(new Estimate { Mean = 0.012, Low = 0.004, High = 0.031 }, Unit.Percent).Full);

    [Fact]
    public void What_is_unknown_is_a_dash_and_a_solution_shows_its_exact_value()
    {
        Assert.Equal(Figures.Missing, EstimateText.Of(Estimate.Unknown, Unit.Percent).Full);
        Assert.Equal("8.88889 min", EstimateText.Of(new Estimate { Exact = 80.0 / 9 }, new(" min")).Full);
    }

    [Theory]
    [InlineData(1 - 1e-9, "99.9999999%")]
    [InlineData(1, "100%")]
    public void A_share_just_short_of_one_is_not_rounded_to_certainty(double share, string expected) =>
        Assert.Equal(expected, EstimateText.Of(new Estimate { Exact = share }, Unit.Percent).Exact);

    [Fact]
    public void The_written_interval_holds_the_true_one_and_is_little_wider_at_any_scale()
    {
        var random = new Random(1);
        for (var i = 0; i < 5000; i++)
        {
            var margin = Math.Pow(10, (random.NextDouble() * 400) - 200);
            var mean = margin * (random.NextDouble() - 0.3) * Math.Pow(10, random.NextDouble() * 7);
            var text = EstimateText.Of(Samples.Around(mean, margin), Unit.None);
            var ends = text.Interval.Split(" to ").Select(end => double.Parse(end, CultureInfo.InvariantCulture)).ToList();

            Assert.InRange(ends[0], mean - (1.35 * margin), mean - (0.999999 * margin));
            Assert.InRange(ends[1], mean + (0.999999 * margin), mean + (1.35 * margin));
            Assert.InRange(double.Parse(text.Value, CultureInfo.InvariantCulture), mean - (0.17 * margin), mean + (0.17 * margin));
        }
    }

    [Theory]
    [InlineData(288_000, "min", "200 d")]
    [InlineData(90, "min", "90 min")]
    [InlineData(1440, "min", "24 h")]
    [InlineData(500, null, "500 time units")]
    public void A_duration_takes_the_largest_unit_that_divides_it(double time, string? unit, string expected) =>
        Assert.Equal(expected, Labels.Duration(time, unit));
}
