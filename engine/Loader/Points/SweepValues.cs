using System.Globalization;
using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models;
using Simulazione.Models.Expressions;

namespace Simulazione.Loader.Points;

/// <summary>Reads the values of one swept name.</summary>
internal static class SweepValues
{
    private static readonly SectionShape Range = new(
        "a range",
        new Key("from", Shapes.Number, "The first value.") { IsRequired = true, MistakenFor = ["start", "min"] },
        new Key("to", Shapes.Number, "The last value, included if a step lands on it.")
        {
            IsRequired = true,
            MistakenFor = ["stop", "end", "max"],
        },
        new Key("step", Shapes.Number, "The distance between values (1).") { MistakenFor = ["by"] });

    public static Shape Shape => Shapes.Either(Shapes.ListOf(Shapes.Anything), Range, FileColumns.Shape, Shapes.Expression);

    /// <summary>None after reporting a mistake.</summary>
    public static IReadOnlyList<Node> Bind(Binder binder, Node node)
    {
        var before = binder.Failures;
        IReadOnlyList<Node> values = node switch
        {
            ListNode { Items.Count: > 0 } list => list.Items,
            MapNode map when map["file"] is not null =>
                Written((binder.Numbers(map, Allowed.Any) ?? []).Take(Limits.Points + 1), "", node.Place),
            MapNode => BindRange(binder, binder.Section(node, Range)!),
            _ when NumberLists.IsMeantAsArray(binder, node) => BindArray(binder, node),
            _ => [],
        };
        if (values.Count == 0 && node is not MapNode && binder.Failures == before)
        {
            binder.Expected(node, "the values to try, as [3, 4, 5] or {from: 3, to: 5, step: 1}");
        }

        var seen = new HashSet<string>();
        if (values.FirstOrDefault(value => !seen.Add($"{value}")) is { } repeat)
        {
            binder.Error(repeat, $"the value {repeat} comes twice, and two points cannot share a label; remove one");
        }

        return values;
    }

    private static List<Node> Written(IEnumerable<double> values, string unit, SourcePlace place) =>
        [.. values.Select(value => new ScalarNode(place, (value + 0.0).ToString(CultureInfo.InvariantCulture).Replace('E', 'e') + unit))];

    private static List<Node> BindArray(Binder binder, Node node)
    {
        var list = ParameterBinder.Bind(binder, node)?.List;
        var unit = list?.TimePower is 1 or -1 ? Suffix(binder, list.TimePower, binder.Scope.Unit!.Value) : "";
        return Written((list?.Values ?? []).Take(Limits.Points + 1), unit, node.Place);
    }

    public static string Suffix(Binder binder, double power, TimeUnit unit) =>
        $"{(power > 0 ? ' ' : '/')}{(unit == TimeUnit.Week && binder.Parameters.Has("week") ? "weeks" : unit.Symbol())}";

    private static List<Node> BindRange(Binder binder, Section section)
    {
        var before = binder.Failures;
        var given = Array.ConvertAll(["from", "to", "step"], key => section[key] is { } node ? binder.Quantity(node) : null);
        var powers = given.Select(quantity => quantity?.TimePower ?? 0).Where(power => power != 0).Distinct().ToList();
        if (powers is not ([] or [1] or [-1]))
        {
            binder.Error(section.Place, "'from', 'to' and 'step' must all be times, all be rates, or all be plain numbers");
        }
        else if (powers.Count > 0 && !section.Has("step"))
        {
            section.Missing("a range with a unit needs 'step'; add one, with its unit");
        }

        // A missing end has been reported already, with the section's keys.
        if (binder.Failures > before || given[0] is null || given[1] is null)
        {
            return [];
        }

        // The values are counted in the unit that the step was written in, so that labels read 7/h and not 0.11666.
        var power = powers.FirstOrDefault();
        var own = binder.Scope.Unit ?? default;
        var unit = ExpressionWords.Unit(section["step"], binder.Parameters.Has)
            ?? ExpressionWords.Unit(section["from"], binder.Parameters.Has) ?? own;
        var numbers = Array.ConvertAll(given, quantity => power switch
        {
            > 0 => TimeUnits.Convert(quantity!.Value.Value, own, unit),
            < 0 => TimeUnits.Convert(quantity!.Value.Value, unit, own),
            _ => quantity?.Value ?? 1,
        });
        var suffix = power == 0 ? "" : Suffix(binder, power, unit);
        double[] steps = [.. Steps(binder, section, numbers[0], numbers[1], numbers[2])];
        return OnClock(binder, given[0]!.Value.Clock, steps.Select(step => TimeUnits.Convert(step, unit, own)), section.Place)
            ?? Written(steps, suffix, section.Place);
    }

    /// <summary>The times as the clock shows them, so that labels do too; null unless each then means the same.</summary>
    private static List<Node>? OnClock(Binder binder, ClockTime kind, IEnumerable<double> times, SourcePlace place)
    {
        if (kind is not (ClockTime.Daily or ClockTime.Weekly) || binder.Scope.Clock is not { } clock)
        {
            return null;
        }

        var readings = times.Select(time => (Time: time, clock.At(time).Reading))
            .Select(one => kind == ClockTime.Daily ? one with { Reading = one.Reading with { Weekday = null } } : one).ToList();
        return readings.TrueForAll(one => Math.Abs(clock.TimeOf(one.Reading).Value - one.Time) < clock.FromSeconds(1e-3))
            ? [.. readings.Select(one => new ScalarNode(place, one.Reading.Show()))]
            : null;
    }

    private static IEnumerable<double> Steps(Binder binder, Section section, double from, double to, double step)
    {
        var count = Math.Floor(((to - from) / step) + 1e-9) + 1;
        if (step == 0 || !double.IsFinite(step) || !(count >= 1))
        {
            binder.Error(
                section["step"]?.Place ?? section.Place,
                $"steps of {Figures.Literal(step)} never lead from {Figures.Literal(from)} to {Figures.Literal(to)}; change the step");
            return [];
        }

        if (count > Limits.Points)
        {
            binder.Error(
                section.Place,
                $"this range has {Figures.Count(count)} values, and the limit is {Figures.Count(Limits.Points)} points; take larger steps");
            return [];
        }

        // Each value is computed from the start and rounded to 14 digits of the range's size, so that 3 steps of 0.1 give exactly 0.3.
        var size = Math.Max(Math.Max(Math.Abs(from), Math.Abs(to)), double.Epsilon);
        var format = $"F{Math.Clamp(13 - (int)Math.Floor(Math.Log10(size)), 0, 330)}";
        return Enumerable.Range(0, (int)count)
            .Select(i => double.Parse((from + (i * step)).ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));
    }
}
