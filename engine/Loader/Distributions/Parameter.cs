using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Seam;

namespace Simulazione.Loader.Distributions;

/// <summary>A parameter of a family.</summary>
/// <param name="Read">Reads it, given the numbers that the law's own values may be.</param>
internal sealed record Parameter(string Name, string Help, Shape Shape, Func<Binder, Node, Allowed, object?> Read)
{
    public bool IsOptional { get; init; }

    /// <summary>For a number, a list or a table: what each number may be, given what the law's own values may be.</summary>
    public Func<Allowed, Allowed>? Allows { get; init; }

    /// <summary>Whether the values are in proportion to it, so that they vanish if it is live and comes to 0.</summary>
    public bool IsScale { get; init; }

    public Parameter Optional => this with { IsOptional = true };

    /// <summary>A number in the unit of the law's values.</summary>
    public static Parameter Location(string name, string help) => Value(name, help, values => values);

    /// <summary>The same, above 0.</summary>
    public static Parameter Scale(string name, string help) =>
        Value(name, help, values => values.Positive with { IsMoment = false }) with { IsScale = true };

    /// <summary>The same, at least 0.</summary>
    public static Parameter Spread(string name, string help) => Value(name, help, values => values.AtLeast(0) with { IsMoment = false });

    /// <summary>A number whose range and unit do not depend on what the law is for.</summary>
    public static Parameter Fixed(string name, string help, Allowed allowed) => Value(name, help, _ => allowed);

    public static Parameter Value(string name, string help, Func<Allowed, Allowed> allowed) =>
        new(name, help, Shapes.Number, (binder, node, values) => binder.Number(node, allowed(values))) { Allows = allowed };

    public static Parameter List(string name, string help, Func<Allowed, Allowed> allowed) =>
        new(name, help, Shapes.Numbers, (binder, node, values) => binder.Numbers(node, allowed(values))) { Allows = allowed };

    public static Parameter Rates(string name, string help) =>
        new(name, help, Shapes.Matrix, (binder, node, values) => binder.Matrix(node, Per(values))) { Allows = Per };

    public static Parameter Flag(string name, string help) =>
        new(name, help, Shapes.Flag, (binder, node, _) => binder.Flag(node)) { IsOptional = true };

    /// <summary>The numbers whose unit is one over that of the values.</summary>
    public static Allowed Per(Allowed values) => values.Dimension switch
    {
        Dimension.Time or null => values with { Dimension = Dimension.Rate },
        Dimension.Rate => values with { Dimension = Dimension.Time },
        _ => values,
    };

    public Key ToKey(bool isRequired) => new(Name, Shape, Help)
    {
        IsRequired = isRequired,
        MistakenFor = Name switch
        {
            "sd" => ["std", "stdev", "stddev", "standard_deviation", "variance", "var", "sigma"],
            "mean" => ["average", "avg", "mu"],
            "rate" => ["lambda"],
            "min" => ["low", "lower", "minimum", "from", "a"],
            "max" => ["high", "upper", "maximum", "to", "b"],
            "probabilities" => ["probs", "weights", "p"],
            "k" => ["phases", "stages", "shape"],
            _ => [],
        },
    };
}
