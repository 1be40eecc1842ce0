using Simulazione.Probability.Estimation;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Tests.Estimation;

public class SeriesTests
{
    [Theory]
    [InlineData(0.5)]
    [InlineData(0.05)]
    [InlineData(0.99)]
    public void A_sketch_of_bounded_size_has_next_to_no_bias(double p)
    {
        // An even grid of exponential quantiles, in scattered order, has no sampling error to hide a bias in.
        const int Count = 400_000;
        var parts = Enumerable.Range(0, 8).Select(_ => new SeriesSummary(new QuantileSketch())).ToArray();
        for (var index = 0L; index < Count; index++)
        {
            parts[index % 8].Add(-Math.Log(1 - (((index * 7919 % Count) + 0.5) / Count)), 1);
        }

        var quantile = new PooledSeries(parts, new SeriesSummary(new QuantileSketch()), 8).Quantile(p, 0.95).Estimator.Value;
        Assert.Equal(p, 1 - Math.Exp(-quantile), 2.0 / Count);
        Assert.All(parts, part => Assert.InRange(part.Sketch!.Bins().Length, 1, QuantileSketch.MostBins));
    }

    [Fact]
    public void Atoms_at_the_ends_of_a_continuous_range_are_exact()
    {
        var (random, part) = (new Random(1), new SeriesSummary(new QuantileSketch()));
        for (var index = 0; index < 50_000; index++)
        {
            part.Add(Math.Clamp(10 * (random.NextDouble() - 0.5), -3.3, 1.7), 0.5);
        }

        var pooled = new PooledSeries([part], new SeriesSummary(new QuantileSketch()), 1);
        Assert.Equal((-3.3, 1.7), (pooled.Quantile(0.15, 0.95).Estimator.Value, pooled.Quantile(0.7, 0.95).Estimator.Value));
    }

    [Fact]
    public void Both_warm_up_rules_cut_where_a_transient_sinks_into_the_noise()
    {
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, 200).Select(index => Math.Max(0, 40 - index) + random.NextDouble())];
        Assert.InRange(WarmupRules.Mser(values), 35, 70);
        Assert.InRange(WarmupRules.Welch(WarmupRules.WelchAverage(values, 10)), 40, 70);
    }

    [Fact]
    public void Welchs_average_narrows_at_the_start() =>
        Assert.Equal([1, 3, 5], WarmupRules.WelchAverage([1, 2, 6, 7, 9, 30], 2)[..3].Select(value => Math.Round(value, 9)));

    [Theory]
    [InlineData(0.25, true)]
    [InlineData(0.8, false)]
    public void The_tests_of_independence_see_an_autoregression(double correlation, bool passes)
    {
        var (random, level) = (new Random(1), 0.0);
        double[] values = [.. Enumerable.Range(0, 40_000).Select(_ => level = (correlation * level) + random.NextDouble())];
        Assert.Equal(correlation, SerialCorrelation.LagOne(values), 4 / Math.Sqrt(values.Length));
        Assert.Equal(passes, values.Chunk(400).Count(SerialCorrelation.PassesLawCarson) > 50);
    }

    [Theory]
    [InlineData(null, 1000)]
    [InlineData(0, 1024)]
    [InlineData(1020, 256)]
    public void Every_coordinate_of_a_point_set_has_one_point_in_each_stratum(int? firstSobolDimension, int points)
    {
        var coordinates = PointsOf(firstSobolDimension, points, width: 16);
        Assert.All(
            Enumerable.Range(0, 16),
            axis => Assert.Equal(points, coordinates.Select(point => (int)(point[axis] * points)).Distinct().Count()));
    }

    [Fact]
    public void The_first_two_Sobol_coordinates_fill_every_grid_evenly() => Assert.All(
        Enumerable.Range(0, 9),
        bits => Assert.Equal(
            256, PointsOf(0, 256, 2).Select(point => ((int)(point[0] * (1 << bits)), (int)(point[1] * (256 >> bits)))).Distinct().Count()));

    private static double[][] PointsOf(int? firstSobolDimension, int points, int width)
    {
        var source = new PointSetSource(firstSobolDimension, width) { Points = (uint)points };
        source.Restart(new StreamKey(1, 2, 0, 3));
        var values = new double[points * width];
        source.Fill(values);
        return [.. values.Chunk(width)];
    }
}
