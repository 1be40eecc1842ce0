using System.Numerics;
using Simulazione.Probability.Distributions;
using Simulazione.Probability.Processes;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Tests.Processes;

/// <summary>
/// Noise is linear in its normal variates, so feeding it each unit vector in turn gives its covariances without sampling error.
/// </summary>
public class NoiseTests
{
    public static TheoryData<double> Hursts => [0.1, 0.3, 0.5, 0.7, 0.95];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(45)]
    [InlineData(360)]
    [InlineData(500)]
    public void The_transform_equals_its_definition(int length)
    {
        var values = Enumerable.Range(0, length).Select(k => new Complex(Math.Sin(k * k), Math.Cos(3 * k))).ToArray();

        var result = new FourierTransform(length).Apply([.. values], new Complex[length]);

        for (var j = 0; j < length; j++)
        {
            var direct = values
                .Select((value, k) => value * Complex.FromPolarCoordinates(1, -2 * Math.PI * j * k / length))
                .Aggregate(Complex.Add);
            Assert.True((direct - result[j]).Magnitude < 1e-9);
        }
    }

    [Theory]
    [MemberData(nameof(Hursts))]
    public void Exact_noise_has_the_theoretical_autocovariance(double hurst)
    {
        var responses = Responses(new ScalingLaw(hurst), NoiseMethod.Exact, 75, isKnown: true);

        AssertCovariances(responses, hurst, 1e-11);
    }

    [Theory]
    [MemberData(nameof(Hursts))]
    public void Noise_without_a_known_end_keeps_its_memory(double hurst)
    {
        var responses = Responses(new ScalingLaw(hurst), NoiseMethod.Exact, 300, isKnown: false);

        AssertCovariances(responses, hurst, 0.01);
        foreach (var (start, terms) in new[] { (111, 3), (95, 34), (31, 130), (111, 185) })
        {
            Assert.Equal(1, VarianceOfSum(responses, start, terms) / Math.Pow(terms, 2 * hurst), hurst < 0.3 ? 0.08 : 0.01);
        }
    }

    [Theory]
    [InlineData(0.1, 0.06)]
    [InlineData(0.7, 0.01)]
    [InlineData(0.95, 0.01)]
    public void Mandelbrots_integral_comes_close(double hurst, double tolerance) =>
        AssertCovariances(Responses(new ScalingLaw(hurst), NoiseMethod.Mandelbrot, 60, isKnown: true), hurst, tolerance);

    [Theory]
    [MemberData(nameof(Hursts))]
    public void Classic_midpoint_displacement_is_right_on_its_own_halves(double hurst)
    {
        var responses = Responses(new ScalingLaw(hurst), NoiseMethod.Midpoint, 64, isKnown: true);

        Assert.All([1, 4, 32], terms => Assert.Equal(Math.Pow(terms, 2 * hurst), VarianceOfSum(responses, 32, terms), 1e-8));
    }

    [Theory]
    [InlineData(0.9, 0.6, true)]
    [InlineData(0.55, 0.85, true)]
    [InlineData(0.9, 0.6, false)]
    public void Two_scales_have_one_slope_below_the_crossover_and_another_beyond(double first, double second, bool isKnown)
    {
        var responses = Responses(new ScalingLaw(first, second, 20), NoiseMethod.Exact, 320, isKnown);

        double Hurst(int from, int to) =>
            Math.Log(VarianceOfSum(responses, 0, to) / VarianceOfSum(responses, 0, from)) / Math.Log((double)to / from) / 2;
        Assert.Equal(1, VarianceOfSum(responses, 17, 1), 0.003);
        Assert.Equal(first, Hurst(1, 2), 0.005);
        Assert.Equal(second, Hurst(200, 320), 0.005);
    }

    [Theory]
    [InlineData(0.1, 0.1)]
    [InlineData(0.95, 0.95)]
    [InlineData(0.9, 0.6)]
    public void Distant_covariances_add_up_to_the_variance_of_a_sum(double first, double second)
    {
        const int Terms = 100_000;
        var law = new ScalingLaw(first, second, 2000);

        var sum = Terms + Enumerable.Range(1, Terms - 1).Sum(lag => 2.0 * (Terms - lag) * law.Autocovariance(lag));

        Assert.Equal(1, sum / law.VarianceOfSum(Terms), 1e-4);
    }

    [Theory]
    [MemberData(nameof(Hursts))]
    public void Sampled_paths_have_the_theoretical_autocovariance(double hurst)
    {
        const int Paths = 40, Length = 2000;
        var normals = new VariateStream(new Normal(0, 1).CreateSampler(Generator.Default.CreateUniforms()));
        var noise = INoise.Create(new ScalingLaw(hurst), NoiseMethod.Exact, normals);
        var paths = Enumerable.Range(0, Paths).Select(path =>
        {
            normals.Restart(new StreamKey(1, 2, 0, path));
            noise.Start(Length);
            return Enumerable.Range(0, Length).Select(_ => noise.Next()).ToArray();
        }).ToList();

        foreach (var lag in new[] { 0, 1, 10, 1000 })
        {
            var estimates = paths.ConvertAll(path => path.Zip(path.Skip(lag), (one, other) => one * other).Average());
            var mean = estimates.Average();
            Assert.Equal(
                Theory(hurst, lag),
                mean,
                4 * Math.Sqrt(estimates.Average(estimate => Math.Pow(estimate - mean, 2)) / (Paths - 1)));
        }
    }

    [Fact]
    public void Residual_life_matches_its_closed_forms()
    {
        Assert.Equal(3 * Math.Log(10), new ResidualLife(new Exponential(3)).Quantile(0.9), 0.005);
        Assert.Equal(2, new ResidualLife(new Deterministic(8)).Quantile(0.25), 1e-9);

        // For a Pareto law of scale 1, P(R > x) = x^(1 − α) / α beyond 1.
        Assert.Equal(1, new ResidualLife(new Pareto(1.2, 1)).Quantile(0.9) / Math.Pow(0.12, -5), 0.005);
    }

    private static double Theory(double hurst, int lag) =>
        ((Math.Pow(lag + 1, 2 * hurst) + Math.Pow(Math.Abs(lag - 1), 2 * hurst)) / 2) - Math.Pow(lag, 2 * hurst);

    private static double VarianceOfSum(List<double[]> responses, int start, int terms) =>
        responses.Sum(path => Math.Pow(path[start..(start + terms)].Sum(), 2));

    private static void AssertCovariances(List<double[]> responses, double hurst, double tolerance)
    {
        var length = responses[0].Length;
        foreach (var start in new[] { 0, 7, 31 })
        {
            for (var lag = 0; start + lag < length; lag++)
            {
                Assert.Equal(Theory(hurst, lag), responses.Sum(path => path[start] * path[start + lag]), tolerance);
            }
        }
    }

    private static List<double[]> Responses(ScalingLaw law, NoiseMethod method, int length, bool isKnown)
    {
        var impulse = new Impulse();
        var stream = new VariateStream(impulse);
        var (noise, responses) = (INoise.Create(law, method, stream), new List<double[]>());
        do
        {
            stream.Restart(new StreamKey(0, 0, 0, responses.Count));
            noise.Start(isKnown ? length : null);
            responses.Add([.. Enumerable.Range(0, length).Select(_ => noise.Next())]);
        }
        while (responses.Count < impulse.Given);
        return responses;
    }

    /// <summary>Zeros, but for a 1 at the place that the key's replication names.</summary>
    private sealed class Impulse : IVariateSource
    {
        private long place;

        public long Given { get; private set; }

        public void Restart(StreamKey key) => (place, Given) = (key.Replication, 0);

        public void Fill(Span<double> block)
        {
            foreach (ref var value in block)
            {
                value = Given++ == place ? 1 : 0;
            }
        }
    }
}
