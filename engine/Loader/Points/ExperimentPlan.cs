using Simulazione.Experiments.Scenarios;
using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Settings;
using Simulazione.Loader.Yaml;

namespace Simulazione.Loader.Points;

/// <summary>One thing that an experiment varies: a swept name, or the choice among alternatives.</summary>
/// <param name="Name">Null for the alternatives.</param>
internal sealed record SweepAxis(string? Name, IReadOnlyList<AxisLevel> Levels);

/// <param name="Label">Its part of a point's label.</param>
internal sealed record AxisLevel(string Label, IReadOnlyList<Override> Overrides);

/// <summary>The points of an experiment: every combination of its axes' levels, with the last axis changing fastest.</summary>
internal sealed class ExperimentPlan(IReadOnlyList<SweepAxis> axes)
{
    private static readonly string[] SharedByAllPoints = ["version", "name", "description", "time_unit", "clock", "experiment", "report"];

    public static SectionShape Shape { get; } = new(
        "'experiment'",
        new Key("sweep", Shapes.NamesTo(SweepValues.Shape), "Try every combination of these values, by parameter or dotted path."),
        new Key(
            "alternatives", Shapes.NamesTo(Shapes.NamesTo(Shapes.Anything)), "Named designs, each as {parameter or dotted path: value}.")
        {
            MistakenFor = ["scenarios", "variants", "designs"],
        },
        new Key("baseline", Shapes.Text, "The label of the point that the others are compared with (the first)."),
        new Key("select", SelectionBinder.Shape, "Pick the best point, at the run's confidence."),
        new Key("optimize", SearchBinder.Shape, "Search for the best design.") { MistakenFor = ["optimise", "search"] });

    public static ExperimentPlan OnePoint { get; } = new([]);

    public IReadOnlyList<SweepAxis> Axes => axes;

    public int Count { get; } = axes.Count == 0 ? 1 : axes.Aggregate(1, (count, axis) => count * axis.Levels.Count);

    public int Baseline { get; private set; }

    /// <param name="pinned">What the command line sets. Such a name is no longer swept.</param>
    public static ExperimentPlan Bind(Binder binder, MapNode root, Node? node, IReadOnlyList<Override> pinned)
    {
        var before = binder.Failures;
        if (binder.Section(node, Shape) is not { } section)
        {
            return OnePoint;
        }

        foreach (var key in section.Has("optimize") ? section.Keys.Where(key => key != "optimize") : [])
        {
            binder.Error(section.PlaceOf(key), $"'optimize' chooses its own points, so it cannot go with '{key}'; remove one of them");
        }

        var sweep = binder.Entries(section["sweep"]).Where(entry => !entry.IsExtension).ToList();
        var values = binder.Parameters.Names.Sum(
            name => binder.Parameters.Peek(name)?.List?.Values is { Length: <= Limits.ElementsInResults } list ? list.Length : 1);
        var limit = Math.Min(Limits.Points, Limits.PointValues / Math.Max(1, values + sweep.Count));
        var (axes, count) = (new List<SweepAxis>(), 1L);
        foreach (var axis in BindAlternatives(binder, section["alternatives"], sweep)
            .Concat(sweep.Select(entry => BindSweep(binder, entry))))
        {
            axes.Add(axis);
            if ((count *= Math.Max(1, axis.Levels.Count)) > limit)
            {
                binder.Error(
                    section.PlaceOf(axis.Name is null ? "alternatives" : "sweep"),
                    $"this makes {Figures.Count(count)} points or more, and the limit is {Figures.Count(limit)}; try fewer values");
                break;
            }
        }

        if (binder.Failures > before)
        {
            return OnePoint;
        }

        var whole = new ExperimentPlan(axes);
        var baseline = whole.FindBaseline(binder, section["baseline"]);
        var plan = new ExperimentPlan(axes.ConvertAll(axis => Pin(binder, root, axis, pinned)));
        plan.Baseline = whole.LevelIndices(baseline).Zip(plan.Axes)
            .Aggregate(0, (index, at) => (index * at.Second.Levels.Count) + (at.First % at.Second.Levels.Count));
        return plan;
    }

    public AxisLevel[] LevelsAt(int point)
    {
        var indices = LevelIndices(point);
        return [.. axes.Select((axis, i) => axis.Levels[indices[i]])];
    }

    public static string LabelOf(AxisLevel[] levels) =>
        levels.Length == 0 ? Scenario.OnlyLabel : string.Join(',', levels.Select(level => level.Label));

    public string LabelAt(int point) => LabelOf(LevelsAt(point));

    /// <summary>How many axes are away from their first level.</summary>
    public int Departures(int point) => LevelIndices(point).Count(level => level > 0);

    private static IEnumerable<SweepAxis> BindAlternatives(Binder binder, Node? node, List<Entry> sweep)
    {
        var (levels, swept) = (new List<AxisLevel>(), sweep.Select(entry => entry.Name).ToHashSet());
        foreach (var alternative in binder.Named(node, "design"))
        {
            var entries = binder.Entries(alternative.Value).Where(entry => !entry.IsExtension).ToList();
            levels.Add(new AxisLevel(alternative.Name, entries.ConvertAll(entry => new Override(Varied(binder, entry.Key), entry.Value))));
            foreach (var entry in entries.Where(entry => swept.Contains(entry.Name)))
            {
                binder.Error(entry.Key, $"'{entry.Name}' is swept as well; set it in the sweep or in the alternatives, not in both");
            }
        }

        return levels.Count == 0 ? [] : [new SweepAxis(null, levels)];
    }

    private static SweepAxis BindSweep(Binder binder, Entry entry)
    {
        var name = Varied(binder, entry.Key);
        return new SweepAxis(name.Text, [.. SweepValues.Bind(binder, entry.Value).Select(value => LevelOf(new Override(name, value)))]);
    }

    private static AxisLevel LevelOf(Override value) => new($"{value.Name}={value.Value}", [value]);

    public static ScalarNode Varied(Binder binder, ScalarNode name)
    {
        if (!binder.Parameters.Has(name.Text) && SharedByAllPoints.Contains(name.Text.Split('.')[0], StringComparer.OrdinalIgnoreCase))
        {
            binder.Error(name, $"'{name}' is the same for all points, so an experiment cannot vary it; remove it here");
        }
        else if (name.Is("parameters") && !binder.Parameters.Has(name.Text))
        {
            binder.Error(name, "name the parameters themselves here, with no 'parameters' around them");
        }

        return name;
    }

    private static SweepAxis Pin(Binder binder, MapNode root, SweepAxis axis, IReadOnlyList<Override> pinned)
    {
        foreach (var pin in pinned.Reverse())
        {
            if (axis.Name is not null && SetsTheSame(pin, axis.Levels[0].Overrides[0]))
            {
                // Take the value from the file, where the override is already applied and a parameter's own name is replaced.
                var itself = pin.ElementIn(root) is { } element ? new ScalarNode(pin.Value.Place, $"{element}") : null;
                var again = axis.Levels[0].Overrides[0] with { Value = pin.ParameterIn(root)?.Value ?? itself ?? pin.Value };
                return axis with { Levels = [new AxisLevel($"{axis.Name}={pin.Value}", [again])] };
            }

            if (pin.ElementIn(root)?.Parameter is { } list
                && axis.Levels.SelectMany(one => one.Overrides).Any(own => own.ParameterIn(root) == list))
            {
                binder.Warning(
                    pin.Name, $"the experiment sets all of '{list.Name}', which replaces '{pin.Name}'; set the whole list instead");
            }

            if (axis.Name is null && axis.Levels.FirstOrDefault(level => level.Overrides.Any(own => SetsTheSame(pin, own))) is { } level)
            {
                binder.Warning(pin.Name, $"the alternative '{level.Label}' sets '{pin.Name}' itself, and keeps its own value");
            }
        }

        return axis;

        bool SetsTheSame(Override a, Override b) =>
            a.Name.Text == b.Name.Text || (a.ParameterIn(root) is { } parameter && parameter == b.ParameterIn(root))
            || (a.ElementIn(root) is { } element && element == b.ElementIn(root));
    }

    private int[] LevelIndices(int point)
    {
        var levels = new int[axes.Count];
        for (var axis = axes.Count - 1; axis >= 0; axis--)
        {
            (point, levels[axis]) = Math.DivRem(point, axes[axis].Levels.Count);
        }

        return levels;
    }

    private int FindBaseline(Binder binder, Node? node)
    {
        if (binder.Scalar(node, "the label of a point, such as doctors=3") is not { } written)
        {
            return 0;
        }

        var labels = Enumerable.Range(0, Count).Select(LabelAt).ToList();
        var index = labels.IndexOf(written.Text) is >= 0 and var exact
            ? exact
            : labels.FindIndex(label => Loose(label) == Loose(written.Text));
        if (index < 0)
        {
            binder.Error(written, $"no point has the label '{written}'; write {Words.Choices(labels.Select(label => $"\"{label}\""))}");
        }

        return Math.Max(index, 0);

        static string Loose(string label) => string.Join(',', label.Replace(" ", "").Split(',').Order(StringComparer.Ordinal));
    }
}
