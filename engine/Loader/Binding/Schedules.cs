using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models;
using Simulazione.Models.Expressions.Compilation;

namespace Simulazione.Loader.Binding;

/// <summary>Reads a number that may change with time.</summary>
internal static class Schedules
{
    private static readonly SectionShape Steps = new(
        "a schedule",
        new Key("values", Shapes.Numbers, "The values, in the order that they take effect.") { IsRequired = true },
        new Key("every", Shapes.Number, "How long each value holds, such as 1 h.") { MistakenFor = ["step", "interval"] },
        new Key("at", Shapes.Numbers, "When each value takes effect, starting with 0, such as [0, 8 h].") { MistakenFor = ["times"] },
        new Key("period", Shapes.Number, "The schedule repeats after this time. Without it, the last value holds.")
        {
            MistakenFor = ["repeat", "cycle"],
        });

    public static Shape Shape => Shapes.Either(Shapes.Number, Steps);

    public static Schedule? Bind(Binder binder, Node node, Allowed allowed)
    {
        if (node is ListNode)
        {
            binder.Expected(
                node, "a number, or a schedule such as {values: [2, 3], every: 8} (to compare several values, use experiment.sweep)");
            return null;
        }

        if (node is ScalarNode)
        {
            return binder.Number(node, allowed) is { } constant ? Schedule.Constant(constant) : null;
        }

        return binder.Once(node, () => BindSteps(binder, node, allowed), allowed);
    }

    /// <param name="readLive">Reads the values, if they are live.</param>
    public static Schedule? BindSteps(Binder binder, Node node, Allowed allowed, Func<Node, IReadOnlyList<Formula>?>? readLive = null)
    {
        var before = binder.Failures;
        var section = binder.Section(node, Steps)!;
        var live = readLive?.Invoke(section["values"]!);
        var values = readLive is null ? binder.Numbers(section["values"], allowed) : new double[live?.Count ?? 0];
        var every = binder.Number(section["every"], Allowed.Time.Positive);
        var at = binder.Numbers(section["at"], Allowed.Time);
        var period = binder.Number(section["period"], Allowed.Time.Positive.OrInfinite) ?? double.PositiveInfinity;
        section.OneOf("every", "at");
        if (binder.Failures > before)
        {
            return null;
        }

        var starts = at ?? [.. Enumerable.Range(0, values!.Count).Select(step => step * every!.Value)];
        if (Flaw(values!.Count, starts, period) is var (key, message))
        {
            binder.Error(section[key] ?? node, message);
            return null;
        }

        return live is null ? new Schedule(values, starts, period) : Schedule.Following(live, starts, period);
    }

    private static (string Key, string Message)? Flaw(int count, IReadOnlyList<double> starts, double period) =>
        starts.Count != count ? ("at", $"there are {count} values but {starts.Count} times; give each value the time that it begins")
        : starts[0] != 0 ? ("at", $"the first time is {Figures.Literal(starts[0])}; add a value for time 0 before it")
        : NumberLists.FirstOutOfOrder(starts, strictly: true) is { } i
            ? ("at", $"the times must rise, but {Figures.Literal(starts[i])} follows {Figures.Literal(starts[i - 1])}; put them in order")
        : starts[^1] >= period
            ? ("period", $"the last value begins at {Figures.Literal(starts[^1])}, outside the period of {Figures.Literal(period)}; "
                + "lengthen the period, or remove values")
        : null;
}
