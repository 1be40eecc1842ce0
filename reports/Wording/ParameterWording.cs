using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using Simulazione.Models.Seam;

namespace Simulazione.Reports.Wording;

/// <summary>The values of parameters, with their units.</summary>
internal static class ParameterWording
{
    private const int ElementsShown = 24;

    public static string Show(this Results results, Setting setting) => (setting.List?.Values, setting.Number) switch
    {
        ({ } values, _) => $"[{string.Join(", ", values.Take(ElementsShown).Select(value => Show(results, setting.Name, value)))}"
            + (values.Length > ElementsShown ? $", … {values.Length} in all]" : "]"),
        (_, { } number) => Show(results, setting.Name, number),
        _ => setting.Text ?? Figures.Missing,
    };

    private static string Show(Results results, string name, double value) => results.ParameterUnits.GetValueOrDefault(name) switch
    {
        _ when !double.IsFinite(value) => Figures.Number(value),
        { IsClockTime: true } when results.WallClock() is { } clock => clock.Show(value),
        { Dimension: Dimension.Time } when value >= 1 && double.IsInteger(value) => Labels.Duration(value, results.TimeUnit),
        var unit => Unit.Of(unit?.Dimension ?? Dimension.Number, results.TimeUnit).Write(value, 6),
    };
}
