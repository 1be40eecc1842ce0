using Simulazione.Experiments.Scenarios;
using Simulazione.Models.Seam;

namespace Simulazione.Experiments.Findings.Json;

internal sealed class ResultsWriter(LineWriter json, Results results)
{
    public void Write() => json.Block(null, () =>
    {
        WriteHeader();
        json.Texts("warnings", results.Warnings);
        json.List("points", results.Points, point => json.Block(null, () => WritePoint(point)));
        json.TextIfAny("baseline", results.Baseline);
        json.List("comparisons", results.Comparisons, comparison => json.Line(null, () => WriteComparison(comparison)));
        ListIfAny("effects", results.Effects, effect => json.Line(null, () => WriteEffect(effect)));
        json.Text("selected", results.Selection?.Selected);
        BlockIfAny("selection", results.Selection, WriteSelection);
        ListIfAny("expectations", results.Expectations, expectation => json.Line(null, () => WriteExpectation(expectation)));
        WriteLines("metrics", results.Metrics, WriteInfo);
        BlockIfAny("diagram", results.Diagram, WriteDiagram);
    });

    private void WriteHeader()
    {
        json.Number("format", Results.Format);
        json.Text("name", results.Name);
        json.TextIfAny("description", results.Description);
        json.Text("time_unit", results.TimeUnit);
        json.Number("confidence", results.Confidence);
        json.Text("command", results.IsSolution ? "solve" : "run");
        json.FlagIfSet("partial", results.IsPartial);
        json.Text("version", results.Version);
        json.Text("model", results.ModelKind);
        json.TextIfAny("scenario_file", results.ScenarioFile);
        json.Text("scenario_hash", results.ScenarioHash);
        json.Whole("seed", results.Seed);
        json.TextIfAny("generator", results.Generator);
        json.Texts("overrides", results.Overrides);
        TextsIfAny("factors", results.Factors);
        json.Line("report", () =>
        {
            json.Flag("markdown", results.Report.Markdown);
            json.Flag("html", results.Report.Html);
            json.TextIfAny("template", results.Report.Template);
        });
    }

    private void WritePoint(PointResult point)
    {
        json.Text("label", point.Label);
        json.Line("parameters", () => WriteSettings(point.Parameters));
        json.Text("status", ResultsJson.Word(point.Status));
        json.Flag("steady_state", point.IsSteadyState);
        if (!results.IsSolution)
        {
            WriteEffort(point);
        }

        TextsIfAny("explanation", point.Explanation);
        json.Texts("warnings", point.Warnings);
        TextsIfAny("notes", point.Notes);
        WriteLines("metrics", point.Metrics, WriteEstimate);
        ListIfAny("distributions", point.Distributions, distribution => json.Block(null, () => WriteDistribution(distribution)));
        ListIfAny("timelines", point.Timelines, timeline => json.Block(null, () => WriteTimeline(timeline)));
        BlockIfAny("warmup_curve", point.WarmupCurve, WriteWarmupCurve);
    }

    private void WriteSettings(IReadOnlyList<Setting> settings)
    {
        foreach (var setting in settings)
        {
            if (setting.List is { } list)
            {
                json.NumbersOrInfinities(setting.Name, list.Values);
            }
            else if (setting.Number is { } number && double.IsInfinity(number))
            {
                json.Text(setting.Name, number > 0 ? "inf" : "-inf");
            }
            else if (setting.Number is null)
            {
                json.Text(setting.Name, setting.Text);
            }
            else
            {
                json.Number(setting.Name, setting.Number);
            }
        }
    }

    private void WriteEffort(PointResult point)
    {
        json.Text("method", point.Method is { } method ? ResultsJson.Word(method) : null);
        json.Number("replications", point.Replications);
        json.NumberIfAny("batches", point.Batches);
        json.NumberIfAny("cycles", point.Cycles);
        json.Number("warmup", point.Warmup);
        json.NumberIfAny("length", point.Length);
        json.NumberIfAny("departures", point.Departures);
        if (point.Average is { } average)
        {
            json.Text("average", ResultsJson.Word(average));
        }

        json.Number("events", point.Events);
    }

    private void WriteEstimate(Estimate estimate)
    {
        if (!results.IsSolution)
        {
            json.Number("mean", estimate.Mean);
            json.Number("low", estimate.Low);
            json.Number("high", estimate.High);
            json.Number("standard_error", estimate.StandardError);
        }

        json.NumberIfAny("degrees_of_freedom", estimate.DegreesOfFreedom);
        json.NumberIfAny("exact", estimate.Exact);
        json.NumberIfAny("long_run", estimate.LongRun);
        json.NumberIfAny("variance_ratio", estimate.VarianceRatio);
        json.NumberIfAny("left_out", estimate.LeftOut > 0 ? estimate.LeftOut : null);
    }

    private void WriteComparison(Comparison comparison)
    {
        json.Text("point", comparison.Point);
        json.Text("baseline", comparison.Baseline);
        json.Text("metric", comparison.Metric);
        WriteEstimate(comparison.Difference);
    }

    private void WriteEffect(FactorEffect effect)
    {
        json.Text("metric", effect.Metric);
        json.Texts("factors", effect.Factors);
        WriteEstimate(effect.Effect);
    }

    private void WriteSelection(SelectionResult selection)
    {
        json.Text("objective", selection.Objective);
        json.Text("goal", selection.Maximises ? "maximize" : "minimize");
        json.Number("indifference", selection.Indifference);
        json.Texts("contenders", selection.Contenders);
        json.Texts("infeasible", selection.Infeasible);
        TextsIfAny("infinite", selection.Infinite);
        json.Text("explanation", selection.Explanation);
    }

    private void WriteExpectation(ExpectationResult expectation)
    {
        json.Text("point", expectation.Point);
        json.Text("expect", expectation.Text);
        json.Text("verdict", ResultsJson.Word(expectation.Verdict));
        WriteEstimate(expectation.Value);
    }

    private void WriteInfo(MetricInfo info)
    {
        json.Text("meaning", info.Meaning);
        json.Text("dimension", ResultsJson.Word(info.Dimension));
        json.FlagIfSet("main", info.IsMain);
        json.FlagIfSet("measure", info.IsMeasure);
        json.FlagIfSet("asked_for", info.IsAskedFor);
    }

    private void WriteDiagram(ModelDiagram diagram)
    {
        json.List("nodes", diagram.Nodes, node => json.Line(null, () =>
        {
            json.Text("id", node.Id);
            json.Text("name", node.Name);
            json.Text("shape", ResultsJson.Word(node.Shape));
            json.TextIfAny("caption", node.Caption);
            json.TextIfAny("load_metric", node.LoadMetric);
        }));
        json.List("edges", diagram.Edges, edge => json.Line(null, () =>
        {
            json.Text("from", edge.From);
            json.Text("to", edge.To);
            json.TextIfAny("label", edge.Label);
            json.FlagIfSet("dashed", edge.IsDashed);
        }));
    }

    private void WriteDistribution(SeriesDistribution distribution)
    {
        json.Text("series", distribution.Series);
        json.Text("dimension", ResultsJson.Word(distribution.Dimension));
        json.Flag("discrete", distribution.IsDiscrete);
        json.Number("zero_share", distribution.ZeroShare);
        json.Numbers("edges", distribution.Edges);
        json.Numbers("shares", distribution.Shares);
        json.Block("tail", () => WriteCurve(distribution.Tail));
        ListIfAny("references", distribution.References, curve => json.Block(null, () => WriteCurve(curve)));
    }

    private void WriteCurve(Curve curve)
    {
        json.Text("label", curve.Label);
        json.Numbers("x", curve.X);
        json.Numbers("y", curve.Y);
    }

    private void WriteTimeline(Timeline timeline)
    {
        json.Text("metric", timeline.Metric);
        json.Numbers("times", timeline.Times);
        json.Numbers("mean", timeline.Mean);
        json.Numbers("low", timeline.Low);
        json.Numbers("high", timeline.High);
    }

    private void WriteWarmupCurve(WarmupCurve curve)
    {
        json.Text("metric", curve.Metric);
        json.Text("rule", curve.Rule);
        json.Number("cut", curve.Cut);
        json.Numbers("times", curve.Times);
        json.Numbers("values", curve.Values);
        json.Numbers("smoothed", curve.Smoothed);
    }

    private void WriteLines<T>(string name, IReadOnlyDictionary<string, T> entries, Action<T> writeFields) => json.Block(name, () =>
    {
        foreach (var (key, value) in entries)
        {
            json.Line(key, () => writeFields(value));
        }
    });

    private void TextsIfAny(string name, IReadOnlyList<string> texts)
    {
        if (texts.Count > 0)
        {
            json.Texts(name, texts);
        }
    }

    private void ListIfAny<T>(string name, IReadOnlyList<T> items, Action<T> write)
    {
        if (items.Count > 0)
        {
            json.List(name, items, write);
        }
    }

    private void BlockIfAny<T>(string name, T? value, Action<T> writeFields)
        where T : class
    {
        if (value is not null)
        {
            json.Block(name, () => writeFields(value));
        }
    }
}
