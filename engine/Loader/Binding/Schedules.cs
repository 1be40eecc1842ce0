using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;

namespace Simulazione.Loader.Binding;

/// <summary>Reads a number that may change with time.</summary>
internal static class Schedules
{
    private static readonly SectionShape Steps = new(
        "a schedule",
        new Key("values", Shapes.Numbers, "The values, in the order that they take effect."),
        new Key("shifts", Roster.Shape, "Instead of values: shifts, whose counts add up while they are on duty."),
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

    /// <param name="live">Reads the values, if they are live.</param>
    public static Schedule? BindSteps(Binder binder, Node node, Allowed allowed, LiveSteps? live = null)
    {
        var before = binder.Failures;
        var section = binder.Section(node, Steps)!;
        var period = binder.Number(section["period"], Allowed.Time.Positive.OrInfinite) ?? double.PositiveInfinity;
        var form = section.OneOf("values", "shifts");
        section.OnlyWith("every", form != "shifts", "'values'");
        section.OnlyWith("at", form != "shifts", "'values'");
        var schedule = form switch
        {
            "values" => BindValues(binder, section, period, allowed, live, before),
            "shifts" when Roster.Bind(binder, section["shifts"]!, period) is { } shifts =>
                AddUp(binder, section["shifts"]!, shifts, period, allowed, live),
            _ => null,
        };
        return binder.Failures > before ? null : schedule;
    }

    private static Schedule? BindValues(Binder binder, Section section, double period, Allowed allowed, LiveSteps? live, int before)
    {
        var written = section["values"]!;
        var formulas = live is not null && binder.Terms(written, allowed, live.Vocabulary) is { } terms
            ? live.Follow(terms, written)
            : null;
        var values = live is null ? binder.Numbers(written, allowed) : new double[formulas?.Count ?? 0];
        var every = binder.Number(section["every"], Allowed.Time.Positive);
        var at = binder.Numbers(section["at"], Allowed.Moment);
        section.OneOf("every", "at");
        if (binder.Failures > before || values is not { Count: > 0 })
        {
            return null;
        }

        IReadOnlyList<int> order = [.. Enumerable.Range(0, values.Count)];
        var starts = at ?? [.. order.Select(step => step * every!.Value)];
        if (starts.Count == values.Count && double.IsFinite(period) && binder.IsByClock(section["at"])
            && FromTimeZero(starts) is { } turned)
        {
            (order, starts) = (turned, [0, .. turned.Skip(1).Select(step => starts[step])]);
        }

        if (Flaw(binder, order.Count, starts, period) is var (key, message))
        {
            binder.Error(section[key]?.Place ?? section.Place, message);
            return null;
        }

        return formulas is null
            ? new Schedule([.. order.Select(step => values[step])], starts, period)
            : Schedule.Following([.. order.Select(step => formulas[step])], starts, period);
    }

    /// <summary>
    /// A list of clock times that repeats may begin anywhere in its cycle. This gives its steps from the one in force at time 0, or null
    /// if they do not go round just once.
    /// </summary>
    private static List<int>? FromTimeZero(IReadOnlyList<double> starts)
    {
        var first = NumberLists.FirstOutOfOrder(starts, strictly: true) ?? 0;
        List<int> steps = [.. starts.Select((_, i) => (first + i) % starts.Count)];
        return NumberLists.FirstOutOfOrder([.. steps.Select(step => starts[step])], strictly: true) is not null ? null
            : starts[first] == 0 ? steps
            : [steps[^1], .. steps];
    }

    private static Schedule? AddUp(Binder binder, Node node, Roster shifts, double period, Allowed allowed, LiveSteps? live)
    {
        var (before, each) = (binder.Failures, allowed.AtLeast(0));
        if (live is not null)
        {
            var terms = shifts.Counts.ConvertAll(count => binder.SingleTerm(count, each, live.Vocabulary)!);
            var sums = binder.Failures == before ? shifts.OnDuty.ConvertAll(step => Sum([.. step.Select(shift => terms[shift])])) : null;
            return sums is not null && live.Follow(sums, node) is { } steps ? Schedule.Following(steps, shifts.Starts, period) : null;
        }

        var counts = shifts.Counts.ConvertAll(count => binder.Number(count, each) ?? 0);
        var totals = shifts.OnDuty.ConvertAll(step => step.Sum(shift => counts[shift]));
        if (binder.Failures == before && totals.FindIndex(total => allowed.Objection(total) is not null) is >= 0 and var wrong)
        {
            binder.Error(
                node,
                $"at {binder.ShowMoment(shifts.Starts[wrong])} these shifts add up to {Figures.Literal(totals[wrong])}, "
                + $"but that must be {allowed.Objection(totals[wrong])}");
        }

        return new Schedule(totals, shifts.Starts, period);
    }

    // Halving keeps the tree shallow however many shifts there are.
    private static Term Sum(Term[] terms) => terms switch
    {
        [] => new Constant(new Excerpt("0", 0, 1), new Quantity(0)),
        [var only] => only,
        _ => Add(Sum(terms[..(terms.Length / 2)]), Sum(terms[(terms.Length / 2)..])),
    };

    private static Operation Add(Term left, Term right)
    {
        var text = $"{left.Source} + {right.Source}";
        return new Operation(new Excerpt(text, 0, text.Length), null, Operator.Add, left, right);
    }

    private static (string Key, string Message)? Flaw(Binder binder, int count, IReadOnlyList<double> starts, double period) =>
        starts.Count != count ? ("at", $"there are {count} values but {starts.Count} times; give each value the time that it begins")
        : starts[0] != 0 && (binder.Scope.Clock is null || NumberLists.FirstOutOfOrder(starts, strictly: true) is null)
            ? ("at", $"the first time is {binder.ShowMoment(starts[0])}; add a value for time {binder.ShowMoment(0)} before it")
        : NumberLists.FirstOutOfOrder(starts, strictly: true) is { } i
            ? ("at", $"the times must rise, but {binder.ShowMoment(starts[i])} follows {binder.ShowMoment(starts[i - 1])}; "
                + "put them in order"
                + (binder.Scope.Clock is null ? "" : $", beginning with {binder.ShowMoment(0)} unless the schedule has a 'period'"))
        : starts[^1] >= period
            ? ("period", $"the last value begins at {binder.ShowMoment(starts[^1])}, outside the period of {Figures.Literal(period)}; "
                + "lengthen the period, or remove values")
        : null;
}

/// <summary>How to read the values of a schedule that are known only during the run.</summary>
/// <param name="Follow">Checks the term of each step, which are written at the node. It gives null after reporting a mistake.</param>
internal sealed record LiveSteps(Vocabulary Vocabulary, Func<IReadOnlyList<Term>, Node, IReadOnlyList<Formula>?> Follow);
