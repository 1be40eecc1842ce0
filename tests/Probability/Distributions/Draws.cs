using MathNet.Numerics.Distributions;
using Simulazione.Probability.Distributions;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Tests.Distributions;

internal static class Draws
{
    public static StreamKey Key(string name) => new(1, StreamKey.Hash(name), 0, 0);

    public static double[] Of(Distribution law, int count, string name = "x") =>
        law.CreateSampler(Generator.Default.CreateUniforms()).Draw(Key(name), count);

    /// <summary>A chi-square test on the cells between the given points, merged until each expects 10 draws.</summary>
    public static void AssertFit(double[] draws, IEnumerable<(double X, double Cdf)> points)
    {
        Assert.All(draws, x => Assert.True(double.IsFinite(x)));
        var (statistic, cells, counted, covered) = (0.0, 0, 0, 0.0);
        foreach (var (x, cdf) in points.Where(point => (1 - point.Cdf) * draws.Length >= 10).Append((double.PositiveInfinity, 1)))
        {
            var expected = (cdf - covered) * draws.Length;
            if (expected >= 10)
            {
                var count = draws.Count(draw => draw <= x);
                statistic += Math.Pow(count - counted - expected, 2) / expected;
                (cells, counted, covered) = (cells + 1, count, cdf);
            }
        }

        // About 150 samplers are tested, so together they fail by chance once in 700 times.
        Assert.InRange(statistic, 0, ChiSquared.InvCDF(cells - 1, 1 - 1e-5));
    }

    public static void AssertClose(double expected, double actual, double relative, double absolute = 0) => Assert.True(
        expected.Equals(actual) || (double.IsFinite(expected) && Math.Abs(expected - actual) <= absolute + (relative * Math.Abs(expected))),
        $"expected {expected:R}, got {actual:R}");
}
