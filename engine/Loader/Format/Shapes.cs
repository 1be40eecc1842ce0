using Simulazione.Loader.Binding;
using Simulazione.Loader.Distributions;

namespace Simulazione.Loader.Format;

/// <summary>The shapes that every part of the format is made of.</summary>
internal static class Shapes
{
    /// <summary>A number, a time, a rate, or an expression over the parameters.</summary>
    public static Shape Number { get; } = new ScalarShape(ScalarKind.Number);

    /// <summary>An expression that may use a model's own names too.</summary>
    public static Shape Expression => Number;

    public static Shape Text { get; } = new ScalarShape(ScalarKind.Text);

    public static Shape Name => Text;

    public static Shape Flag { get; } = new ScalarShape(ScalarKind.Flag);

    public static Shape Anything { get; } = new ScalarShape(ScalarKind.Anything);

    /// <summary>Inline, a column of a data file, or an array expression.</summary>
    public static Shape Numbers { get; } = new DefinedShape("numbers", () => NumberLists.Shape);

    public static Shape Matrix { get; } = ListOf(ListOf(Number));

    /// <summary>A number, or values that change with time.</summary>
    public static Shape Schedule { get; } = new DefinedShape("schedule", () => Schedules.Shape);

    public static Shape Distribution { get; } = new DefinedShape("distribution", () => DistributionBinder.Shape);

    public static Shape ListOf(Shape item) => new ListShape(item);

    /// <summary>A list, whose brackets may be left off a single item.</summary>
    public static Shape OneOrMore(Shape item) => Either(ListOf(item), item);

    public static Shape NamesTo(Shape value) => new NamesShape(value);

    public static Shape Either(params Shape[] options) => new EitherShape(options);
}
