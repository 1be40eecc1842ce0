using System.Globalization;
using Simulazione.Probability.Distributions;

namespace Simulazione.Probability.Tests.Distributions;

internal sealed record ReferencePoint(double X, double Cdf, double Survival, double LogDensity);

internal sealed record Reference(double Mean, double Variance, List<ReferencePoint> Points);

/// <summary>Every family and modifier, at ordinary and extreme parameters, with values from reference_values.py.</summary>
internal static class Specimens
{
    private const double Infinity = double.PositiveInfinity;

    public static Dictionary<string, Distribution> Laws { get; } = new()
    {
        ["exponential"] = new Exponential(2.5),
        ["exponential, tiny"] = new Exponential(1e-12),
        ["uniform"] = new Uniform(-1, 3),
        ["triangular"] = new Triangular(1, 2, 5),
        ["triangular, mode at the end"] = new Triangular(0, 2, 2),
        ["normal"] = new Normal(1, 2),
        ["lognormal"] = Lognormal.FromMoments(2, 3),
        ["lognormal, wide"] = new Lognormal(-1, 6),
        ["gamma"] = Gamma.FromMoments(7.5, Math.Sqrt(22.5)),
        ["gamma 0.05"] = new Gamma(0.05, 2),
        ["gamma 0.001"] = new Gamma(0.001, 1),
        ["gamma 1e6"] = new Gamma(1e6, 1e-3),
        ["erlang"] = new Erlang(4, 2),
        ["hyperexponential"] = Hyperexponential.Balanced(2, 4),
        ["hyperexponential, stiff"] = new Hyperexponential([0.99, 0.01], [1e-3, 1e6]),
        ["weibull"] = new Weibull(1.7, 3),
        ["weibull 0.1"] = new Weibull(0.1, 1),
        ["weibull 200"] = new Weibull(200, 5),
        ["rayleigh"] = new Rayleigh(2),
        ["pareto"] = new Pareto(2.5, 2),
        ["pareto 1.2"] = new Pareto(1.2, 1),
        ["pareto 0.1"] = new Pareto(0.1, 1),
        ["beta"] = new Beta(2, 5, 1, 4),
        ["beta 0.05"] = new Beta(0.05, 0.3),
        ["beta 0.001"] = new Beta(0.001, 2),
        ["beta 1e6"] = new Beta(1e6, 2e6),
        ["beta, lopsided"] = new Beta(0.5, 1e4),
        ["stable 1.5"] = new Stable(1.5, 0.5, 2, 1),
        ["stable 0.7"] = new Stable(0.7, -0.4, 1, 0),
        ["stable 1"] = new Stable(1, 0.6, 3, 1),
        ["stable, Cauchy"] = new Stable(1, 0, 2, 1),
        ["stable, Levy"] = new Stable(0.5, 1, 3, 1),
        ["stable, normal"] = new Stable(2, 0.3, 3, 1),
        ["phase type"] = new PhaseType([0.6, 0.4, 0], [[-3, 2, 0.5], [0, -1, 1], [0.3, 0, -2]]),
        ["phase type, stiff"] = new PhaseType([0.99, 0.01], [[-1e3, 0], [0, -1e-6]]),
        ["bernoulli"] = new Bernoulli(0.3),
        ["binomial"] = new Binomial(20, 0.3),
        ["binomial 1e7"] = new Binomial(10_000_000, 0.4),
        ["geometric"] = new Geometric(0.2),
        ["geometric, rare"] = new Geometric(Math.ScaleB(1, -30)),
        ["poisson"] = new Poisson(4.5),
        ["poisson, rare"] = new Poisson(0.01),
        ["poisson 1e6"] = new Poisson(1e6),
        ["discrete"] = new Discrete([7, 1, -2, 1, 9], [0.2, 0.25, 0.3, 0.25, 0]),
        ["empirical"] = new Empirical([3, 8, 1, 3]),
        ["empirical, interpolated"] = new InterpolatedEmpirical([4, 1, 8, 2]),
        ["histogram"] = new Histogram([0, 1, 2, 4, 5], [1, 0, 2, 1]),
        ["mixture"] = new Mixture([1, 3], [new Normal(-50, 0.01), new Gamma(3, 2)]),
        ["mixture with an atom"] = new Mixture([0.3, 0.7], [new Deterministic(2), new Exponential(3)]),
        ["mixture of counts"] = new Mixture([1, 1], [new Bernoulli(0.75), new Deterministic(5)]),
        ["sum of two"] = new Sum([new Uniform(0, 1), new Uniform(0, 1)]),
        ["sum of three"] = new Sum([new Exponential(2), new Exponential(2), new Erlang(2, 4)]),
        ["sum of counts"] = new Sum([new Poisson(2), new Poisson(3)]),
        ["sum of a count and a uniform"] = new Sum([new Uniform(0, 1), new Bernoulli(0.5)]),
        ["sum with a constant"] = new Sum([new Deterministic(3), new Exponential(2)]),
        ["density"] = new CustomDensity(x => 60 * Math.Pow(x, 3) * Math.Pow(1 - x, 2), 0, 1, 2.0736),
        ["density, unscaled and endless"] = new CustomDensity(x => x * x * Math.Exp(-x), 0, Infinity),
        ["density with a pole"] = new CustomDensity(x => 1 / Math.Sqrt(x), 0, 1),
        ["density with a jump"] = new CustomDensity(x => x < 0.3 ? 1 : 3, 0, 1),
        ["density with heavy tails"] = new CustomDensity(x => Math.Pow(1 + (x * x / 2.5), -1.75), -Infinity, Infinity),
        ["shifted gamma"] = Shifted.By(new Gamma(2, 3), 5),
        ["shifted poisson"] = Shifted.By(new Poisson(3), 2),
        ["truncated normal"] = Truncated.AtLeastZero(new Normal(1, 2), out _),
        ["truncated normal, far tail"] = Truncated.To(new Normal(0, 1), 8, 30),
        ["truncated gamma"] = Truncated.To(new Gamma(2.5, 3), 2, 9),
        ["truncated pareto"] = Truncated.To(new Pareto(1.05, 1), 4, Infinity),
        ["truncated pareto, both ends"] = Truncated.To(new Pareto(0.8, 1), 0, 1000),
        ["truncated lognormal"] = Truncated.To(new Lognormal(0, 1), 2, Infinity),
        ["truncated Cauchy"] = Truncated.AtLeastZero(new Stable(1, 0, 1, 0), out _),
        ["truncated poisson"] = Truncated.To(new Poisson(4.5), 1.5, 5),
        ["truncated poisson, far tail"] = Truncated.To(new Poisson(4.5), 60, Infinity),
        ["truncated sum"] = Truncated.To(new Sum([new Exponential(1), new Exponential(1)]), 1, 4),
    };

    public static Dictionary<string, Reference> References { get; } = Read();

    private static Dictionary<string, Reference> Read()
    {
        var references = new Dictionary<string, Reference>();
        List<ReferencePoint> points = [];
        foreach (var line in File.ReadLines(Repository.PathOf("tests", "Probability", "Distributions", "reference_values.tsv")))
        {
            var cells = line.Split('\t');
            var numbers = cells[1..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray();
            if (cells[0].Length > 0)
            {
                references[cells[0]] = new(numbers[0], numbers[1], points = []);
            }
            else
            {
                points.Add(new(numbers[0], numbers[1], numbers[2], numbers[3]));
            }
        }

        return references;
    }
}
