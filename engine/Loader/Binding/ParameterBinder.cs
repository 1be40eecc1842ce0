using Simulazione.Loader.Yaml;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;

namespace Simulazione.Loader.Binding;

/// <summary>What a parameter is: either a number or a list.</summary>
internal sealed record ParameterValue(Quantity? Number, QuantityList? List = null);

/// <summary>Reads the value of one parameter, once those that it uses are known.</summary>
internal static class ParameterBinder
{
    public static ParameterValue? Bind(Binder binder, Node node) =>
        binder.Counted(node, () => Read(binder, node), value => value.List?.Values.Length ?? 0);

    /// <param name="old">The value so far.</param>
    public static ParameterValue? Revise(Binder binder, ParameterValue old, Revision revision)
    {
        if (revision.Index is not { } index)
        {
            return Bind(binder, revision.Value);
        }

        if (old.List is not { } list || index >= list.Values.Length)
        {
            var mend = old.List is null
                ? "that parameter is a single number, so set it with no index"
                : $"the list there has {old.List.Values.Length} items, numbered from 0";
            binder.Error(revision.Name, $"'{revision.Name}' matches nothing in the file; {mend}");
            return null;
        }

        if (binder.Quantity(revision.Value) is not { } element
            || SharedPower(binder, revision.Value, list.TimePower, element) is not { } power)
        {
            return null;
        }

        double[] values = [.. list.Values];
        values[index] = element.Value;
        return new ParameterValue(null, new QuantityList(values, power, SharedClock(list.Clock, element)));
    }

    private static ParameterValue? Read(Binder binder, Node node) => node switch
    {
        ListNode list => binder.Once(node, () => Inline(binder, list)),
        MapNode map when map["file"] is not null =>
            binder.Once(node, () => FileColumns.BindParameter(binder, node) is { } column ? new ParameterValue(null, column) : null),
        _ => binder.Attempt(node, text => binder.Scope.ResolveAny(text)) switch
        {
            Constant constant => new ParameterValue(constant.Quantity),
            KnownArray array => new ParameterValue(null, array.List),
            _ => null,
        },
    };

    private static ParameterValue? Inline(Binder binder, ListNode list)
    {
        if (list.Items.Count == 0)
        {
            binder.Error(list, "this list is empty; write one or more numbers, as [1, 2, 3]");
            return null;
        }

        var (before, values, power, clock) = (binder.Failures, new double[list.Items.Count], 0.0, ClockTime.None);
        foreach (var (i, item) in list.Items.Index())
        {
            if (binder.Quantity(item) is { } element)
            {
                (values[i], power) = (element.Value, SharedPower(binder, item, power, element) ?? power);
                clock = i == 0 ? element.Clock : SharedClock(clock, element);
            }
        }

        return binder.Failures > before ? null : new ParameterValue(null, new QuantityList(values, power, clock));
    }

    private static ClockTime SharedClock(ClockTime others, Quantity element) => others == element.Clock ? others : ClockTime.Derived;

    // A bare number fits among times or among rates, as in [0, 8 h].
    private static double? SharedPower(Binder binder, Node node, double others, Quantity element)
    {
        if (others != 0 && element.TimePower != 0 && others != element.TimePower)
        {
            binder.Error(
                node,
                $"'{node}' is {Units.Describe(element.TimePower)}, but another element is {Units.Describe(others)}; use one kind of unit");
            return null;
        }

        return others == 0 ? element.TimePower : others;
    }
}
