using Simulazione.Experiments.Scenarios;
using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;

namespace Simulazione.Loader.Settings;

/// <summary>Reads <c>experiment.select</c>.</summary>
internal static class SelectionBinder
{
    public static SectionShape Shape { get; } = new(
        "'select'",
        new Key("minimize", Shapes.Expression, "Pick the point where this metric is least.") { MistakenFor = ["min"] },
        new Key("maximize", Shapes.Expression, "Pick the point where this metric is greatest.") { MistakenFor = ["max"] },
        new Key("subject_to", Shapes.OneOrMore(Shapes.Text), "Comparisons that the chosen point must meet.")
        {
            MistakenFor = ["constraints", "where"],
        },
        new Key("indifference", Shapes.Number, "The smallest difference that matters."));

    /// <param name="shape">That of a section which holds a goal among other keys.</param>
    public static Selection? Bind(Binder binder, Node? node, FormulaBinder formulas, SectionShape? shape = null)
    {
        if (binder.Section(node, shape ?? Shape) is not { } section)
        {
            return null;
        }

        var goal = section.OneOf("minimize", "maximize");
        var objective = goal is null ? null : formulas.Formula(section[goal]);
        var conditions = formulas.Conditions(section["subject_to"]);
        var indifference = binder.Number(section["indifference"], Allowed.Any.Positive);
        return objective is null ? null : new Selection(objective, goal == "maximize", conditions, indifference);
    }
}
