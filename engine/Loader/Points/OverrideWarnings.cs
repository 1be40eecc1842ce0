using Simulazione.Loader.Binding;
using Simulazione.Loader.Diagnostics;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Expressions;

namespace Simulazione.Loader.Points;

/// <summary>Overrides that are valid, but most likely do not do what was meant.</summary>
internal static class OverrideWarnings
{
    /// <param name="file">As it was written.</param>
    public static void OfLostUnits(IEnumerable<Override> overrides, MapNode file, TimeUnit? own, DiagnosticLog log)
    {
        foreach (var one in overrides.Where(one => own is not null && Binder.PlainNumber(one.Value) > 0).DistinctBy(one => one.Name.Text))
        {
            var item = one.ElementIn(file) is ({ Value: ListNode list }, var index) ? list.Items.ElementAtOrDefault(index) : null;
            var old = one.ParameterIn(file)?.Value ?? item ?? one.Name.Text.Split('.')
                .Aggregate((Node?)file, (node, key) => (node as MapNode)?[key]);
            if (ExpressionWords.Unit(old, name => file["parameters"] is MapNode all && all[name] is not null) is { } unit && unit != own)
            {
                var before = $"{one.Value}{(old!.ToString()!.Contains('/') ? '/' : ' ')}";
                log.Warning(
                    one.Value.Place,
                    $"'{one.Name}' is {old} in the file, but a bare {one.Value} means {before}{own!.Value.Symbol()}; "
                    + $"write the unit, as in {before}{unit.Symbol()}");
            }
        }
    }

    public static void OfUnusedParameters(IEnumerable<Override> overrides, MapNode file, HashSet<string> read, DiagnosticLog log)
    {
        foreach (var one in overrides.DistinctBy(one => one.Name.Text))
        {
            if ((one.ParameterIn(file) ?? one.ElementIn(file)?.Parameter) is { } parameter && !read.Contains(parameter.Name))
            {
                log.Warning(
                    one.Name.Place,
                    $"nothing uses the parameter '{parameter.Name}', so changing it has no effect; write its name where it should apply");
            }
        }
    }
}
