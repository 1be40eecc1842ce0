using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Expressions;

namespace Simulazione.Loader.Binding;

/// <summary>The steps that a roster makes: when each begins, and which shifts are then on duty.</summary>
internal sealed class Roster
{
    private const int MostShifts = 2000;
    private const int MostPeriodsInShift = 10;

    // Two ways to the same time, such as 08:20 and 07:00 + 80 min, may differ by a rounding error.
    private const double Rounding = 1e-12;

    private static readonly SectionShape Shift = new(
        "a shift",
        new Key("from", Shapes.Number, "When it begins, such as \"08:00\" or 2 h.") { IsRequired = true, MistakenFor = ["start", "at"] },
        new Key("to", Shapes.Number, "When it ends, which may be past the end of the period.")
        {
            IsRequired = true,
            MistakenFor = ["end", "until", "length"],
        },
        new Key("count", Shapes.Number, "How many are on it (1).") { MistakenFor = ["servers", "staff", "units", "value", "size"] });

    private Roster(List<Node> counts, List<Stretch> stretches, double period)
    {
        Counts = counts;
        double[] edges = [0, .. stretches.SelectMany(stretch => (double[])[stretch.From, stretch.To]).Where(double.IsFinite)];
        var slack = Rounding * (double.IsFinite(period) ? period : edges.Max());
        foreach (var edge in edges.Where(edge => edge < period - slack).Order())
        {
            if (Starts.Count == 0 || edge > Starts[^1] + slack)
            {
                Starts.Add(edge);
                OnDuty.Add([.. stretches.Where(one => one.From <= edge + slack && edge + slack < one.To).Select(one => one.Shift)]);
            }
        }
    }

    public static Shape Shape => Shapes.ListOf(Shift);

    /// <summary>The count of each shift, as it is written.</summary>
    public List<Node> Counts { get; }

    public List<double> Starts { get; } = [];

    /// <summary>For each step, the numbers of the shifts. One that outlasts the period overlaps itself, and is listed as often.</summary>
    public List<int[]> OnDuty { get; } = [];

    /// <summary>The counts that are written in a schedule's shifts, whatever else is wrong with them.</summary>
    public static IEnumerable<Node> CountsIn(MapNode schedule) =>
        ((schedule["shifts"] as ListNode)?.Items ?? []).Select(shift => (shift as MapNode)?["count"]).OfType<Node>();

    public static Roster? Bind(Binder binder, Node node, double period)
    {
        if (node is not ListNode { Items: { Count: > 0 and <= MostShifts } items })
        {
            binder.Expected(node, $"a list of 1 to {Figures.Count(MostShifts)} shifts, as [{{from: 0, to: 8, count: 2}}]");
            return null;
        }

        var (before, counts, stretches) = (binder.Failures, new List<Node>(), new List<Stretch>());
        foreach (var item in items)
        {
            var section = binder.Section(item, Shift);
            var from = binder.Moment(section?["from"], Allowed.Moment.Signed);
            var to = binder.Moment(section?["to"], Allowed.Moment.OrInfinite);
            if (from is not null && to is not null)
            {
                var spans = Cover(binder, section!, from.Value, to.Value, period);
                stretches.AddRange(spans.Select(span => new Stretch(counts.Count, span.From, span.To)));
            }

            counts.Add(section?["count"] ?? new ScalarNode(item.Place, "1"));
        }

        return binder.Failures > before ? null : new Roster(counts, stretches, period);
    }

    /// <summary>The spans of the first period that a shift covers. They may reach beyond the period.</summary>
    private static List<(double From, double To)> Cover(Binder binder, Section section, Quantity from, Quantity to, double period)
    {
        var (start, end, cycle) = (from.Value, to.Value, binder.Scope.Clock?.CycleOf(to.Clock) ?? double.PositiveInfinity);
        if (double.IsFinite(cycle))
        {
            // It ends when the clock next shows that time.
            end += cycle * (Math.Floor(((start - end) / cycle) + Rounding) + 1);
        }
        else if (end < start && double.IsFinite(period))
        {
            end += period;
        }

        if (Flaw(binder, start, end, period) is var (key, message))
        {
            binder.Error(section[key]!, message);
            return [];
        }

        // A shift that is under way at time 0 began one period earlier or, where nothing repeats, one turn of the clock earlier.
        var turn = double.IsFinite(period) ? period : binder.Scope.Clock?.CycleOf(from.Clock) ?? period;
        List<(double From, double To)> spans = [(Math.Max(0, start), end)];
        var comesRound = double.IsFinite(period) || end - start <= turn * (1 + Rounding);
        for (var back = turn; comesRound && end - back > Rounding * turn; back += turn)
        {
            spans.Add((0, end - back));
        }

        if (start < 0 && double.IsFinite(period))
        {
            spans.Add((start + period, end + period));
        }

        return spans;
    }

    private static (string Key, string Message)? Flaw(Binder binder, double start, double end, double period) =>
        end < start ? ("to", $"this shift ends at {binder.ShowMoment(end)}, before it begins at {binder.ShowMoment(start)}; swap the two")
        : Math.Abs(start) >= period ? ("from", $"this shift begins at {binder.ShowMoment(start)}, outside the period; lengthen the period")
        : end - start > MostPeriodsInShift * period
            ? ("to", $"this shift lasts more than {MostPeriodsInShift} periods, and would overlap itself; end it sooner")
        : null;

    private sealed record Stretch(int Shift, double From, double To);
}
