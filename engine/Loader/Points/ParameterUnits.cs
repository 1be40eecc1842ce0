using Simulazione.Experiments.Scenarios;
using Simulazione.Loader.Binding;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Expressions;
using Simulazione.Models.Seam;

namespace Simulazione.Loader.Points;

/// <summary>Finds the parameters and the dotted paths that were written as times, rates or percentages.</summary>
internal static class ParameterUnits
{
    public static OrderedDictionary<string, ParameterUnit> Of(Binder binder, MapNode root, IEnumerable<Override> overrides)
    {
        var units = new OrderedDictionary<string, ParameterUnit>();
        foreach (var entry in (root["parameters"] as MapNode)?.Entries ?? [])
        {
            var value = binder.Parameters.Peek(entry.Name);
            Add(entry.Name, value?.Number ?? (value?.List is { Values.Length: > 0 } list ? list[0] : null), entry.Value);
        }

        foreach (var one in overrides.DistinctBy(one => one.Name.Text))
        {
            var name = one.ParameterIn(root)?.Name ?? one.ElementIn(root)?.ToString() ?? one.Name.Text;
            Add(name, (binder.Glance(one.Value, Vocabulary.None) as Constant)?.Quantity, one.Value);
        }

        return units;

        void Add(string name, Quantity? value, Node written)
        {
            var dimension = value?.TimePower switch
            {
                1 => Dimension.Time,
                -1 => Dimension.Rate,
                0 when IsPercentage(written) => Dimension.Share,
                _ => Dimension.Number,
            };
            if (dimension != Dimension.Number)
            {
                units.TryAdd(name, new ParameterUnit(dimension, value!.Value.Clock != ClockTime.None));
            }
        }
    }

    private static bool IsPercentage(Node node) => node is ListNode list
        ? list.Items.All(IsPercentage)
        : node is ScalarNode { Text: [.. var number, '%'] } && Binder.PlainNumber(new ScalarNode(node.Place, number.Trim())) is not null;
}
