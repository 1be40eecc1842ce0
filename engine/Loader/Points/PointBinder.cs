using System.Collections.Concurrent;
using Simulazione.Experiments;
using Simulazione.Experiments.Scenarios;
using Simulazione.Loader.Binding;
using Simulazione.Loader.Diagnostics;
using Simulazione.Loader.Format;
using Simulazione.Loader.Settings;
using Simulazione.Loader.Yaml;
using Simulazione.Models;
using Simulazione.Models.Expressions;

namespace Simulazione.Loader.Points;

/// <summary>Binds the file as it stands at each point of the experiment. Safe on any thread.</summary>
internal sealed class PointBinder(MapNode root, ExperimentPlan plan, LoadContext context)
{
    /// <summary>The factor that stands for the alternatives, when they are crossed with a sweep.</summary>
    private const string Alternative = "alternative";

    // Every point is checked before the run if the points times the file's nodes are at most this, which takes a few seconds.
    private const long NodesChecked = 2_000_000;
    private const int FailingPointsChecked = 50;

    private static readonly string[] Kinds = [.. ModelKinds.All.Select(kind => kind.Key)];

    private readonly ConcurrentDictionary<PointKey, Point> described = [];

    // A search makes thousands of points, and needs each only while it runs.
    private readonly ConcurrentDictionary<PointKey, WeakReference<Point>> unlisted = [];

    public IReadOnlyList<string> Factors => plan.Axes.Any(axis => axis.Name is not null) ? [.. plan.Axes.Select(FactorOf)] : [];

    /// <summary>
    /// Binds the points to find their mistakes. In an experiment too large for that, it binds those that change one axis at a time, and a
    /// mistake in another shows when that point is run.
    /// </summary>
    /// <returns>The parameters that some point reads, and whether the points share their random numbers.</returns>
    public (HashSet<string> Read, bool ShareStreams) Check(DiagnosticLog log)
    {
        var (read, shareStreams, failing) = (new HashSet<string>(), true, 0);
        var affordable = (int)Math.Max(2, NodesChecked / (root.Size - (root["experiment"]?.Size ?? 0)));
        var sample = plan.Count > affordable ? Sample(affordable) : null;
        for (var i = 0; i < (sample?.Count ?? plan.Count) && failing < FailingPointsChecked; i++)
        {
            var point = sample?[i] ?? i;
            log.Point = point == 0 ? null : plan.LabelAt(point);
            var (design, binder) = Bind(plan.LevelsAt(point), log);
            var before = log.Failures;
            foreach (var (place, message) in design is null ? [] : Experiment.Check(design))
            {
                log.Error(place, message);
            }

            read.UnionWith(binder.Parameters.Reads);
            shareStreams &= design?.VarianceReduction.CommonRandomNumbers ?? true;
            failing += design is null || log.Failures > before ? 1 : 0;
        }

        log.Point = null;
        return (read, shareStreams);
    }

    /// <exception cref="ModelFaultException">One of the key's overrides is a mistake.</exception>
    public Point PointAt(PointKey key) => described.GetValueOrDefault(key)
        ?? (unlisted.TryGetValue(key, out var known) && known.TryGetTarget(out var point) ? point : null)
        ?? BindOrThrow(null, log => Describe(key, log));

    /// <summary>A point, with its parameters worked out but its model not yet built.</summary>
    public Point Describe(PointKey key, DiagnosticLog log)
    {
        var levels = plan.LevelsAt(key.Origin);
        if (key.Overrides.Split('\n', StringSplitOptions.RemoveEmptyEntries) is { Length: > 0 } pairs)
        {
            levels = [.. levels, new AxisLevel(string.Join(',', pairs), CommandLineOverrides.Read(pairs, log))];
        }

        var label = ExperimentPlan.LabelOf(levels);
        var overrides = levels.SelectMany(level => level.Overrides).ToList();
        var ofParameters = overrides.FindAll(one => one.ParameterIn(root) is not null || one.ElementIn(root) is not null);
        log.Point = key is (0, "") ? null : label;
        var parameters = ofParameters.Aggregate(root, (file, one) => one.ApplyTo(file, log))["parameters"];
        var binder = new Binder(context, log, parameters);
        log.Point = null;
        List<Setting> settings =
        [
            .. binder.Parameters.Names.Select(name => SettingOf(name, binder.Parameters.Peek(name), (MapNode)parameters!)),
            .. SweptElements().Select(element => SettingOf(
                $"{element}", binder.Parameters.Peek(element.Parameter.Name)?.List?.Values.ElementAtOrDefault(element.Index) ?? 0)),
            .. overrides.Except(ofParameters).Select(one => SettingOf(one, binder.Scope)),
        ];
        if (plan.Axes is [{ Name: null }, _, ..])
        {
            settings.Add(new Setting(Alternative, null, levels[0].Label));
        }

        var shownLabel = plan.Count > 1 || key.Overrides.Length > 0 ? label : null;
        var point = new Point(key, label, settings, () => BindOrThrow(shownLabel, own => Bind(levels, own).Design));
        if (log.Failures == 0 && key.Overrides.Length > 0)
        {
            unlisted[key] = new WeakReference<Point>(point);
            return point;
        }

        return log.Failures > 0 ? point : described.GetOrAdd(key, point);
    }

    // After loading, there is no list of messages to add to, so the first mistake is thrown.
    private static T BindOrThrow<T>(string? label, Func<DiagnosticLog, T?> bind)
    {
        var log = new DiagnosticLog { Point = label };
        var bound = bind(log);
        return log.Messages.FirstOrDefault(message => !message.IsWarning) is { } mistake
            ? throw new ModelFaultException(mistake.Place, mistake.Message)
            : bound!;
    }

    private static Setting SettingOf(string name, double value) =>
        double.IsFinite(value) ? new Setting(name, value) : new Setting(name, null, Figures.Literal(value));

    private static Setting SettingOf(string name, ParameterValue? value, MapNode parameters) => value?.List?.Values switch
    {
        null => SettingOf(name, value?.Number?.Value ?? 0),
        { Length: <= Limits.ElementsInResults } values => Setting.OfList(name, values),
        var values => new Setting(name, null, parameters.Entries.First(entry => entry.Name == name).Value is MapNode map
            ? $"{values.Length} values from {map["file"]}"
            : $"{values.Length} values"),
    };

    private static Setting SettingOf(Override path, Scope scope)
    {
        try
        {
            if (path.Value is ScalarNode { Text: var text } && (!Lexer.IsPlainName(text) || scope.Parameter(text) is not null))
            {
                return SettingOf(path.Name.Text, scope.Evaluate(text).Value);
            }
        }
        catch (ExpressionException)
        {
            // Not every value is a number: it may be a word, a file's name, or an expression in t.
        }

        return new Setting(path.Name.Text, null, path.Value.ToString());
    }

    private List<int> Sample(int size)
    {
        var single = Enumerable.Range(0, plan.Count).Where(point => plan.Departures(point) <= 1).ToList();
        return [.. single.Where((_, i) => i % ((single.Count / size) + 1) == 0), plan.Count - 1];
    }

    private string FactorOf(SweepAxis axis) =>
        axis.Name is null ? Alternative
        : axis.Levels[0].Overrides[0].ParameterIn(root)?.Name ?? ElementOf(axis)?.ToString() ?? axis.Name;

    private ParameterElement? ElementOf(SweepAxis axis) => axis.Name is null ? null : axis.Levels[0].Overrides[0].ElementIn(root);

    // Each is a factor, and so needs a setting of its own beside that of its list.
    private IEnumerable<ParameterElement> SweptElements() => plan.Axes.Select(ElementOf).OfType<ParameterElement>().Distinct();

    private (Design? Design, Binder Binder) Bind(AxisLevel[] levels, DiagnosticLog log)
    {
        var before = log.Failures;
        var file = levels.SelectMany(level => level.Overrides).Aggregate(root, (current, one) => one.ApplyTo(current, log));
        var top = new Section(file.Place, file.Entries, ScenarioFormat.Shape, log);
        var binder = new Binder(context, log, top["parameters"]);
        var kind = top.OneOf(Kinds) is { } key ? ModelKinds.All[Array.IndexOf(Kinds, key)] : null;
        var model = kind is null ? null : binder.Once(top[kind.Key]!, () => kind.Bind(binder, top[kind.Key]!), typeof(IModelKind));
        var place = kind is null ? file.Place : top.PlaceOf(kind.Key);
        var formulas = new FormulaBinder(binder, model?.Catalog, top["measures"]);
        var measures = formulas.Measures();
        var experiment = top["experiment"] as MapNode;
        var goal = SelectionBinder.Bind(binder, experiment?["optimize"], formulas, SearchBinder.Shape);

        // The objective of a search is its answer, so the results give it even if it has no name.
        if (goal?.Objective is { } objective and not { Evaluate: null, Readings: [NamedReading] })
        {
            measures.Add(new Measure(objective.Text, objective));
        }

        var design = new Design(model!, RunBinder.Bind(binder, top["run"], formulas, place))
        {
            Place = place,
            Measures = measures,
            VarianceReduction = top.Has("variance_reduction")
                ? VarianceReductionBinder.Bind(binder, top["variance_reduction"], model?.Catalog)
                : new(),
            Selection = goal is not null ? ParameterLimits.WithSides(goal, binder.Scope)
                : SelectionBinder.Bind(binder, experiment?["select"], formulas),
            Expectations = formulas.Conditions(top["expect"]),
        };
        return (model is null || log.Failures > before ? null : design, binder);
    }
}
