using Simulazione.Experiments.Scenarios;
using Simulazione.Loader.Binding;
using Simulazione.Loader.Diagnostics;
using Simulazione.Loader.Format;
using Simulazione.Loader.Points;
using Simulazione.Loader.Settings;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Expressions;

namespace Simulazione.Loader;

/// <summary>Reads what all points of a scenario share, then checks the points.</summary>
internal static class ScenarioBinder
{
    /// <summary>Null when there is an error. The name is empty when the file gives none.</summary>
    public static Scenario? Bind(Node node, IReadOnlyList<Override> overrides, DataFiles files, DiagnosticLog log)
    {
        if (node is not MapNode file)
        {
            var found = node is ScalarNode { IsEmpty: true }
                ? "this file is empty"
                : "this is not a scenario, which is made of key: value lines";
            log.Error(node.Place, $"{found}; 'simulazione new' writes one to start from");
            return null;
        }

        var root = overrides.Aggregate(file, (current, one) => one.ApplyTo(current, log));
        if (root["version"] is { } version && Binder.PlainNumber(version) != 1)
        {
            log.Error(
                version.Place, $"this program reads version 1 of the format, not {version.Description}; write 1, or get a newer program");
            return null;
        }

        var top = new Section(root.Place, root.Entries, ScenarioFormat.Shape, log);
        var unit = BindUnit(top["time_unit"], log);
        var clock = BindClock(top["clock"], unit, log);
        var context = new LoadContext(unit ?? clock?.Unit, files) { Clock = clock };
        var binder = new Binder(context, log, top["parameters"]);
        var (name, description) = (OptionalText(binder, top["name"]), OptionalText(binder, top["description"]));
        var report = top.Has("report") ? ReportBinder.Bind(binder, top["report"]) : new ReportOptions();
        var plan = ExperimentPlan.Bind(binder, root, top["experiment"], overrides);
        var search = SearchBinder.Bind(binder, root, overrides);
        if (search is not null && log.Failures == 0 && ValidStart.InPlaceOf(root, search, context, log) is { } mended)
        {
            (root, search) = (mended, SearchBinder.Bind(new Binder(context, log, mended["parameters"]), mended, overrides));
        }

        var points = new PointBinder(root, plan, context);
        var (read, shareStreams) = points.Check(log);
        var described = new List<Point>();
        while (described.Count < plan.Count && log.Failures == 0)
        {
            described.Add(points.Describe(new PointKey(described.Count), log));
        }

        if (log.Failures > 0)
        {
            return null;
        }

        // Without common random numbers, sweeping an unused parameter is the usual way to repeat a run, so it draws no warning.
        var varied = plan.Axes.SelectMany(axis => axis.Levels).SelectMany(level => level.Overrides).ToList();
        read.UnionWith(binder.Parameters.Reads);
        OverrideWarnings.OfUnusedParameters(shareStreams ? overrides.Concat(varied) : overrides, file, read, log);
        OverrideWarnings.OfUnusedParameters(SearchBinder.Searched(root), file, read, log);
        OverrideWarnings.OfLostUnits(overrides.Concat(varied), file, context.Unit, log);
        return new Scenario(name ?? "", described, points.PointAt)
        {
            Description = description,
            TimeUnit = context.Unit?.Symbol(),
            Clock = clock?.Start.Show(),
            Hash = ScenarioHash.Of(root, files.Columns),
            Baseline = plan.Baseline,
            Factors = points.Factors,
            ParameterUnits = ParameterUnits.Of(binder, root, overrides.Concat(varied)),
            Search = search,
            Report = report,
        };
    }

    private static string? OptionalText(Binder binder, Node? node) =>
        node is ScalarNode { IsEmpty: true } ? null : binder.Text(node)?.Trim();

    private static WallClock? BindClock(Node? node, TimeUnit? unit, DiagnosticLog log)
    {
        if (node is null)
        {
            return null;
        }

        var start = ClockReading.Parse((node as ScalarNode)?.Text.Trim() ?? "");
        if (start is not { Seconds: < ClockReading.SecondsInDay })
        {
            log.Error(node.Place, $"expected the time of day at time 0, but found {node.Description}; write it as \"08:00\" or Mon 08:00");
        }
        else if (unit is null)
        {
            log.Error(node.Place, "a clock needs the unit of the scenario's times; add a line such as 'time_unit: min' at the top");
        }

        return new WallClock(start ?? new ClockReading(0, 0), unit ?? TimeUnit.Minute);
    }

    // After a wrong unit we continue with a guess, so that the times and rates in the file do not all cause errors too.
    private static TimeUnit? BindUnit(Node? node, DiagnosticLog log)
    {
        if (node is null)
        {
            return null;
        }

        var text = (node as ScalarNode)?.Text ?? "";
        var guess = TimeUnits.Guess(text);
        if (TimeUnits.Find(text.ToLowerInvariant()) is null)
        {
            log.Error(
                node.Place,
                $"expected a time unit, but found {node.Description}; write {guess?.Symbol() ?? Words.Choices(TimeUnits.Symbols)}");
        }

        return guess ?? TimeUnit.Minute;
    }
}
