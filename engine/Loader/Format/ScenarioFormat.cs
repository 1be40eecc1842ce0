using Simulazione.Loader.Points;
using Simulazione.Loader.Settings;
using Simulazione.Models.Expressions;

namespace Simulazione.Loader.Format;

/// <summary>The top level of a scenario, from which the whole format can be reached.</summary>
internal static class ScenarioFormat
{
    public static SectionShape Shape { get; } = new(
        "a scenario",
        [
            new Key("version", Shapes.Number, "The version of the format (1)."),
            new Key("name", Shapes.Text, "The title of the report (the file's name).") { MistakenFor = ["title"] },
            new Key("description", Shapes.Text, "A few sentences for the report."),
            new Key(
                "time_unit",
                new KeywordShape(TimeUnits.Symbols),
                "The unit of results and of bare numbers. With it, you can write 20 min and 6/h.")
            {
                MistakenFor = ["units"],
            },
            new Key("clock", Shapes.Text, "What time 0 is, as \"08:00\" or Mon 08:00. With it, you can write any point in time so.")
            {
                MistakenFor = ["start_time", "start"],
            },
            new Key("parameters", Shapes.NamesTo(Shapes.Numbers), "Named numbers and lists for use in expressions, sweeps and --set.")
            {
                MistakenFor = ["params", "constants"],
            },
            .. ModelKinds.All.Select(kind => Defined(kind.Key, () => kind.Shape, kind.Help)),
            new Key("measures", Shapes.NamesTo(Shapes.Expression), "Extra metrics by name, such as p95: quantile(desk.wait, 0.95).")
            {
                MistakenFor = ["metrics"],
            },
            Defined("run", () => RunBinder.Shape, "How long and how precisely to simulate. Leave it out for a steady-state answer."),
            Defined("variance_reduction", () => VarianceReductionBinder.Shape, "Techniques that narrow the intervals for the same work."),
            Defined("experiment", () => ExperimentPlan.Shape, "Several points to compare: a sweep or named alternatives."),
            new Key("expect", Shapes.OneOrMore(Shapes.Text), "Comparisons that must hold, such as desk.wait < 10 min.")
            {
                MistakenFor = ["assert"],
            },
            Defined("report", () => ReportBinder.Shape, "Which reports to write, and with which template."),
        ]);

    private static Key Defined(string name, Func<Shape> shape, string help) => new(name, new DefinedShape(name, shape), help);
}
