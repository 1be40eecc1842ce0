using System.Globalization;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using Simulazione.Models.Seam;

namespace Simulazione.Reports.Tests.Fixtures;

/// <summary>Made-up results in each shape that a report must handle. Stations are M/M/1 with a mean service of 1.</summary>
internal static class Samples
{
    public const string Hostile =
        "=1+1 <script>alert(1)</script> <img src=x> \"q\" 'a' & [l](//a.invalid) *b* `c` |d| {{ 7 }} \u001b[31m\n# h";

    public static Estimate Around(double mean, double margin, double? exact = null) =>
        new() { Mean = mean, Low = mean - margin, High = mean + margin, StandardError = margin / 2, Exact = exact };

    public static Results Desk() => Line(["desk"], [0.8]);

    public static Results Line(int stations) => Line(
        [.. Enumerable.Range(0, stations).Select(i => $"s{i}")],
        [.. Enumerable.Range(0, stations).Select(i => i == stations / 2 ? 0.9 : 0.3 + (0.05 * (i % 7)))]);

    public static Results Line(string[] names, double[] loads)
    {
        var infos = new OrderedDictionary<string, MetricInfo>();
        foreach (var name in names)
        {
            infos[$"{name}.wait"] = new($"mean wait at {name}", Dimension.Time, IsMain: true);
            infos[$"{name}.utilization"] = new($"utilisation of {name}", Dimension.Share, IsMain: true);
            infos[$"{name}.number"] = new($"mean number at {name}", Dimension.Number);
        }

        string[] path = ["in", .. names, "out"];
        var stations = names.Select(name => new DiagramNode(name, name, NodeShape.Station, "M/M/1", $"{name}.utilization"));
        return new("Help desk", [Point("base", [new("staff", 1)], names, loads)])
        {
            Version = "1.0.0",
            TimeUnit = "min",
            ModelKind = "network",
            ScenarioFile = "desk.yaml",
            ScenarioHash = "0123abcd",
            Metrics = infos,
            Diagram = new(
                [new("in", "callers", NodeShape.Source, "6/h"), .. stations, new("out", "exit", NodeShape.Exit)],
                [.. path.Zip(path.Skip(1), (from, to) => new DiagramEdge(from, to)), new(names[^1], names[0], "10%", IsDashed: true)]),
        };
    }

    /// <summary>A factorial over <c>load</c> and <c>copy</c> with something for every section. Its last load is unstable.</summary>
    public static Results Sweep(int loads = 4, int copies = 2)
    {
        var points = Enumerable.Range(1, loads).SelectMany(i => Enumerable.Range(1, copies).Select(copy =>
        {
            var load = Math.Round((double)i / loads, 3);
            var label = string.Create(CultureInfo.InvariantCulture, $"load={load},copy={copy}");
            return Point(label, [new("load", load), new("copy", copy)], ["desk"], [i == loads ? 1 : load * (1 - (0.01 * copy))]);
        })).ToList();
        var baseline = points[0];
        Estimate Difference(PointResult point, string metric) =>
            Around(point.Metrics[metric].Mean!.Value - baseline.Metrics[metric].Mean!.Value, 0.02) with { VarianceRatio = 7.3 };
        return Desk() with
        {
            Points = points,
            Description = "One desk.\n\nHow busy can it get?",
            Factors = ["load", "copy"],
            Baseline = baseline.Label,
            Comparisons =
            [
                .. points.Skip(1).Where(point => point.Status == Status.Ok).SelectMany(point =>
                    point.Metrics.Keys.Select(metric => new Comparison(point.Label, baseline.Label, metric, Difference(point, metric)))),
            ],
            Effects = [new("desk.wait", ["load"], Around(2.5, 0.1)), new("desk.wait", ["load", "copy"], Around(-0.02, 0.1))],
            Selection = new("desk.wait", false, points[copies - 1].Label, 0.1, [], [points[^1].Label], "It was screened against the rest."),
            Expectations = [new(baseline.Label, "desk.wait < 10 min", Verdict.Passed, baseline.Metrics["desk.wait"])],
        };
    }

    public static Results Chain(int states)
    {
        var metrics = new OrderedDictionary<string, Estimate>();
        for (var i = 0; i < states; i++)
        {
            metrics[$"{i}.probability"] = new() { Exact = 0.1 * Math.Pow(0.9, i) };
        }

        return new("Birth and death", [new("base", [], Status.Ok, metrics) { IsSteadyState = true }])
        {
            IsSolution = true,
            ModelKind = "markov",
            Metrics =
                metrics.Keys.ToDictionary(name => name, name => new MetricInfo($"share of time in {name.Split('.')[0]}", Dimension.Share)),
            Diagram = new(
                [.. Enumerable.Range(0, states).Select(i => new DiagramNode($"{i}", $"{i}", NodeShape.State))],
                [.. Enumerable.Range(1, states - 1)
                    .SelectMany(i => new DiagramEdge[] { new($"{i - 1}", $"{i}", "0.9"), new($"{i}", $"{i - 1}", "1") })]),
        };
    }

    /// <summary>Markup in every place that holds a user's text.</summary>
    public static Results WithHostileText()
    {
        var results = Line([Hostile, "b", "c"], [0.9, 0.5, 0.4]);
        var point = results.Points[0] with { Parameters = [new(Hostile, null, Hostile)], Warnings = [Hostile], Notes = [Hostile] };
        return results with
        {
            Name = Hostile,
            Description = Hostile,
            ScenarioFile = "```\n" + Hostile,
            Overrides = [Hostile],
            Points = [point with { Label = Hostile }, point with { Label = "-" + Hostile }],
            Baseline = Hostile,
            Expectations = [new(Hostile, Hostile, Verdict.Failed, Around(1, 0.1))],
        };
    }

    private static PointResult Point(string label, Setting[] parameters, string[] names, double[] loads)
    {
        var metrics = new OrderedDictionary<string, Estimate>();
        foreach (var (name, load) in names.Zip(loads))
        {
            var wait = load / (1 - load);
            metrics[$"{name}.wait"] = load < 1 ? Around(1.003 * wait, 0.03 * wait, wait) : Estimate.Unknown;
            metrics[$"{name}.utilization"] = load < 1 ? Around(load + 0.001, 0.004, load) : Estimate.Unknown;
            metrics[$"{name}.number"] = load < 1 ? Around(0.99 * wait, 0.02 * wait, wait) : Estimate.Unknown;
        }

        return loads.Max() >= 1
            ? new(label, parameters, Status.Unstable, metrics) { Warnings = ["The desk gets more work than it can do."] }
            : WithCharts(new(label, parameters, Status.Ok, metrics), $"{names[0]}.wait", loads[0]);
    }

    private static PointResult WithCharts(PointResult point, string wait, double load)
    {
        double[] xs = [.. Enumerable.Range(0, 31).Select(i => (double)i)];
        double[] Curve(Func<double, double> shape) => [.. xs.Select(shape)];
        double?[] Rising(double scale) => [.. xs.Select(x => x == 20 ? null : (double?)(scale * (1 - Math.Exp(-x / 4))))];
        var tail = Curve(x => load * Math.Exp(-(1 - load) * x));
        var shares = tail.Zip(tail.Skip(1), (above, next) => above - next).ToList();
        var bound = new Curve("lower bound", xs, Curve(x => Math.Exp(-x * x)));
        return point with
        {
            Method = RunMethod.Replications,
            IsSteadyState = true,
            Replications = 40,
            Warmup = 12,
            Length = 2880,
            Events = 812_345,
            Explanation = ["It took 40 replications."],
            Notes = ["The desk is an M/M/1 queue."],
            Distributions = [new(wait, Dimension.Time, false, 1 - load, xs, shares, new("", xs, tail), [bound])],
            Timelines = [new(wait, xs, Rising(4), Rising(3.6), Rising(4.4))],
            WarmupCurve = new(wait, "mser", xs, Curve(x => Settling(x) + (0.3 * Math.Sin(7 * x))), Curve(Settling), 12),
        };
    }

    private static double Settling(double time) => 4.3 - (4 * Math.Exp(-time / 4));
}
