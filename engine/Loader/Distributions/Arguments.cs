using Simulazione.Loader.Binding;
using Simulazione.Probability.Distributions;

namespace Simulazione.Loader.Distributions;

/// <summary>The values of a family's parameters. The methods that compare two of them throw <see cref="DistributionException"/>.</summary>
internal sealed class Arguments(Dictionary<string, object?> values)
{
    public double this[string name] => (double)values[name]!;

    public T Get<T>(string name) => (T)values[name]!;

    public double? Optional(string name) => (double?)values[name];

    public IReadOnlyList<double> List(string name) => Get<IReadOnlyList<double>>(name);

    /// <summary>A law on the range from <c>min</c> to <c>max</c>, or the constant that an empty range leaves.</summary>
    public Distribution OnRange(Func<double, double, Distribution> build)
    {
        var (min, max) = (Optional("min") ?? 0, Optional("max") ?? 1);
        return min < max ? build(min, max)
            : min == max && double.IsFinite(min) ? new Deterministic(min)
            : throw new DistributionException(
                "min", $"min is {Figures.Literal(min)}, which is not below max, {Figures.Literal(max)}; swap them");
    }

    /// <summary>The law, or the constant <c>mean</c> when <c>sd</c> is 0.</summary>
    public Distribution FromMoments(Func<double, double, Distribution> build) =>
        this["sd"] == 0 ? new Deterministic(this["mean"]) : build(this["mean"], this["sd"]);

    public double WithinRange(string name) =>
        this[name] >= this["min"] && this[name] <= this["max"]
            ? this[name]
            : throw new DistributionException(name, $"{name} is {Figures.Literal(this[name])}, but must lie between min and max");

    /// <summary>A list that is as long as another, or longer by <paramref name="extra"/>.</summary>
    public IReadOnlyList<double> Matching(string name, string other, int extra = 0) =>
        List(name).Count == List(other).Count + extra
            ? List(name)
            : throw new DistributionException(
                name,
                $"there are {List(name).Count} {name}, but {List(other).Count} {other} need {List(other).Count + extra}; match them");

    public IReadOnlyList<double> Probabilities(string other)
    {
        var probabilities = Matching("probabilities", other);
        var total = probabilities.Sum();
        return Math.Abs(total - 1) <= Chances.Tolerance * 1000
            ? [.. probabilities.Select(probability => probability / total)]
            : throw new DistributionException(
                "probabilities",
                $"these probabilities add up to {Figures.Literal(total)}; make them add up to 1 (a third can be written 1/3)");
    }

    public IReadOnlyList<double> Weights(string name) =>
        List(name).Sum() is > 0 and < double.PositiveInfinity
            ? List(name)
            : throw new DistributionException(name, "the weights must have a finite sum above 0");

    public IReadOnlyList<double> Edges() =>
        NumberLists.FirstOutOfOrder(Matching("edges", "weights", extra: 1), strictly: true) is { } i
            ? throw new DistributionException(
                "edges", $"the edges must rise, but edge {i + 1} is not above the one before; put them in order")
            : List("edges");
}
