namespace Simulazione.Models.Expressions.Compilation;

/// <summary>The numbers that a value may be, when that can be checked only during the run.</summary>
/// <param name="Least">From here to <paramref name="Most"/>, a value passes at once, if it is whole where it must be.</param>
/// <param name="Examine">Gives any other value with its rounding error taken out, and what it must be if it will not do.</param>
internal sealed record Bounds(double Least, double Most, bool IsWhole, Func<double, (double Value, string? Objection)> Examine);

/// <summary>Its operand's value, or a fault when that is out of bounds.</summary>
/// <param name="what">For the message, such as "'mean' of 'exponential'".</param>
internal sealed class Bounded(Term value, string what, SourcePlace place, Bounds bounds) : ModelTerm(
    value.Source, bounds.IsWhole ? 1 : 0, value.TimePower, value, Limit(bounds.Least), Limit(bounds.Most))
{
    public string What { get; } = what;

    public SourcePlace Place { get; } = place;

    public Bounds Bounds { get; } = bounds;

    private static Constant Limit(double limit) => new(new Excerpt("", 0, 0), new Quantity(limit));
}

/// <summary>Turns a draw into a variate of the law that has these parameters. It may keep state, so each machine has its own.</summary>
/// <exception cref="Probability.Distributions.DistributionException">The parameters describe no law.</exception>
internal delegate double LiveSampler(double[] parameters, double draw);

/// <summary>A variate of a law whose parameters are known only during the run. Its operands are those, and last the draw.</summary>
internal sealed class LiveVariate(Excerpt source, IReadOnlyList<Bounded> parameters, Term draw, Func<LiveSampler> createSampler)
    : ModelTerm(source, parameters.Count, null, [.. parameters, draw])
{
    public IReadOnlyList<Bounded> Parameters { get; } = parameters;

    public LiveSampler CreateSampler() => createSampler();
}
