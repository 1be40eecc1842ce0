using Simulazione.Loader.Distributions;
using Simulazione.Loader.Format;

namespace Simulazione.Loader.MonteCarlo;

/// <summary>The keys of a Monte Carlo model.</summary>
internal static class MonteCarloFormat
{
    public static SectionShape RandomVariable { get; } = new(
        "a random variable",
        [
            .. ((EitherShape)DistributionBinder.Shape).Options.OfType<SectionShape>().Single().Keys,
            new Key("count", Shapes.Number, "Makes it an array of this many independent draws.")
            {
                MistakenFor = ["size", "length", "copies"],
            },
        ]);

    public static SectionShape Model { get; } = new(
        "a Monte Carlo model",
        new Key(
            "variables",
            Shapes.NamesTo(Shapes.Either(Shapes.Expression, RandomVariable, Shapes.ListOf(Shapes.Number))),
            "In order: each a distribution, an expression of those above it, or a fixed list of numbers.")
        {
            IsRequired = true,
            MistakenFor = ["inputs"],
        },
        new Key(
            "outputs",
            Shapes.NamesTo(Shapes.Expression),
            "The metrics: the mean of each expression, or the probability of each comparison.")
        {
            IsRequired = true,
            MistakenFor = ["metrics", "results"],
        });
}
