using System.Text.Json;
using Simulazione.Experiments.Scenarios;
using Simulazione.Models.Seam;

namespace Simulazione.Experiments.Findings.Json;

internal static class ResultsReader
{
    public static Results Read(Fields root)
    {
        var format = root.Number("format") ?? throw Fields.Wrong("format", "a number");
        if (format != Results.Format)
        {
            throw new InvalidDataException($"it has format {format}, and this version reads format {Results.Format}; update Simulazione");
        }

        var points = root.Blocks("points", ReadPoint);
        var metrics = root.Named("metrics", ReadInfo);
        foreach (var name in points.SelectMany(point => point.Metrics.Keys).Where(name => !metrics.ContainsKey(name)))
        {
            metrics.Add(name, new MetricInfo(name, Dimension.Number));
        }

        return new Results(root.TextOrNull("name") ?? "", points.Length > 0 ? points : throw Fields.Wrong("points", "a list of points"))
        {
            Description = root.TextOrNull("description"),
            TimeUnit = root.TextOrNull("time_unit"),
            Confidence = root.Number("confidence") is { } level and > 0 and < 1 ? level : throw Fields.Wrong("confidence", "a probability"),
            IsSolution = root.TextOrNull("command") == "solve",
            IsPartial = root.Flag("partial"),
            Version = root.TextOrNull("version") ?? "",
            ModelKind = root.TextOrNull("model") ?? "",
            ScenarioFile = root.TextOrNull("scenario_file"),
            ScenarioHash = root.TextOrNull("scenario_hash") ?? "",
            Seed = root.Whole("seed") ?? 1,
            Generator = root.TextOrNull("generator"),
            Overrides = root.Texts("overrides"),
            Factors = root.Texts("factors"),
            Report = root.Block("report", ReadReport) ?? new(),
            Warnings = root.Texts("warnings"),
            Baseline = root.TextOrNull("baseline"),
            Comparisons = root.Blocks("comparisons", ReadComparison),
            Effects = root.Blocks(
                "effects", effect => new FactorEffect(effect.Text("metric"), effect.Texts("factors"), ReadEstimate(effect))),
            Selection = root.Block("selection", selection => ReadSelection(selection, root.TextOrNull("selected"))),
            Expectations = root.Blocks("expectations", ReadExpectation),
            Metrics = metrics,
            Diagram = root.Block(
                "diagram", diagram => new ModelDiagram(diagram.Blocks("nodes", ReadNode), diagram.Blocks("edges", ReadEdge))),
        };
    }

    private static ReportOptions ReadReport(Fields report) => new()
    {
        Markdown = report.Flag("markdown", otherwise: true),
        Html = report.Flag("html", otherwise: true),
        Template = report.TextOrNull("template"),
    };

    private static PointResult ReadPoint(Fields point) => new(
        point.Text("label"),
        point.Block("parameters", parameters => parameters.All.Select(ReadSetting).ToArray()) ?? [],
        point.Word<Status>("status") ?? throw Fields.Wrong("status", "ok, unstable, deadlock or precision_not_reached"),
        point.Named("metrics", ReadEstimate))
    {
        IsSteadyState = point.Flag("steady_state"),
        Method = point.Word<RunMethod>("method"),
        Replications = point.Count("replications"),
        Batches = point.Count("batches"),
        Cycles = point.Count("cycles"),
        Average = point.Word<Averaging>("average"),
        Warmup = point.Number("warmup"),
        Length = point.Number("length"),
        Departures = point.Count("departures"),
        Events = point.Count("events") ?? 0,
        Explanation = point.Texts("explanation"),
        Warnings = point.Texts("warnings"),
        Notes = point.Texts("notes"),
        Distributions = point.Blocks("distributions", ReadDistribution),
        Timelines = point.Blocks("timelines", ReadTimeline),
        WarmupCurve = point.Block("warmup_curve", ReadWarmupCurve),
    };

    private static Setting ReadSetting(JsonProperty setting) => (setting.Value.ValueKind, setting.Value.ToString()) switch
    {
        (JsonValueKind.Number, _) => new Setting(setting.Name, setting.Value.GetDouble()),
        (JsonValueKind.Array, _) when NumbersIn(setting.Value) is { } values => Setting.OfList(setting.Name, values),
        (_, "inf") => new Setting(setting.Name, double.PositiveInfinity),
        (_, "-inf") => new Setting(setting.Name, double.NegativeInfinity),
        (_, var text) => new Setting(setting.Name, null, text),
    };

    private static double[]? NumbersIn(JsonElement list)
    {
        double[] values = [.. list.EnumerateArray().Select(item => item.ToString() switch
        {
            "inf" => double.PositiveInfinity,
            "-inf" => double.NegativeInfinity,
            _ => item.ValueKind == JsonValueKind.Number ? item.GetDouble() : double.NaN,
        })];
        return Array.Exists(values, double.IsNaN) ? null : values;
    }

    private static Estimate ReadEstimate(Fields estimate) => new()
    {
        Mean = estimate.Number("mean"),
        Low = estimate.Number("low"),
        High = estimate.Number("high"),
        StandardError = estimate.Number("standard_error"),
        DegreesOfFreedom = estimate.Number("degrees_of_freedom"),
        Exact = estimate.Number("exact"),
        LongRun = estimate.Number("long_run"),
        VarianceRatio = estimate.Number("variance_ratio"),
        LeftOut = estimate.Count("left_out") ?? 0,
    };

    private static Comparison ReadComparison(Fields comparison) =>
        new(comparison.Text("point"), comparison.Text("baseline"), comparison.Text("metric"), ReadEstimate(comparison));

    private static SelectionResult ReadSelection(Fields selection, string? selected) => new(
        selection.Text("objective"),
        selection.Text("goal") == "maximize",
        selected,
        selection.Number("indifference"),
        selection.Texts("contenders"),
        selection.Texts("infeasible"),
        selection.Text("explanation"))
    {
        Infinite = selection.Texts("infinite"),
    };

    private static ExpectationResult ReadExpectation(Fields expectation) => new(
        expectation.Text("point"),
        expectation.Text("expect"),
        expectation.Word<Verdict>("verdict") ?? Verdict.Undecided,
        ReadEstimate(expectation));

    private static MetricInfo ReadInfo(Fields info) => new(
        info.Text("meaning"),
        info.Word<Dimension>("dimension") ?? Dimension.Number,
        info.Flag("main"),
        info.Flag("measure"),
        info.Flag("asked_for"));

    private static DiagramNode ReadNode(Fields node) => new(
        node.Text("id"),
        node.Text("name"),
        node.Word<NodeShape>("shape") ?? NodeShape.State,
        node.TextOrNull("caption"),
        node.TextOrNull("load_metric"));

    private static DiagramEdge ReadEdge(Fields edge) =>
        new(edge.Text("from"), edge.Text("to"), edge.TextOrNull("label"), edge.Flag("dashed"));

    private static SeriesDistribution ReadDistribution(Fields distribution)
    {
        var edges = distribution.Numbers("edges");
        return new SeriesDistribution(
            distribution.Text("series"),
            distribution.Word<Dimension>("dimension") ?? Dimension.Number,
            distribution.Flag("discrete"),
            distribution.Number("zero_share") ?? 0,
            edges,
            OfLength(edges.Length - 1, "shares", distribution.Numbers),
            distribution.Block("tail", ReadCurve) ?? throw Fields.Wrong("tail", "an object"),
            distribution.Blocks("references", ReadCurve));
    }

    private static Curve ReadCurve(Fields curve)
    {
        var x = curve.Numbers("x");
        return new Curve(curve.Text("label"), x, OfLength(x.Length, "y", curve.Numbers));
    }

    private static Timeline ReadTimeline(Fields timeline)
    {
        var times = timeline.Numbers("times");
        double?[] Along(string name) => OfLength(times.Length, name, timeline.NumbersOrNulls);
        return new Timeline(timeline.Text("metric"), times, Along("mean"), Along("low"), Along("high"));
    }

    private static WarmupCurve ReadWarmupCurve(Fields curve)
    {
        var times = curve.Numbers("times");
        double[] Along(string name) => OfLength(times.Length, name, curve.Numbers);
        return new WarmupCurve(
            curve.Text("metric"), curve.Text("rule"), times, Along("values"), Along("smoothed"), curve.Number("cut") ?? 0);
    }

    private static T[] OfLength<T>(int length, string name, Func<string, T[]> read) =>
        read(name) is var values && values.Length == length ? values : throw Fields.Wrong(name, $"a list of {length} numbers");
}
