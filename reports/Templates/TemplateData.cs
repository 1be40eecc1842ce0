using Scriban.Runtime;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Findings.Json;
using Simulazione.Experiments.Scenarios;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Templates;

/// <summary>
/// What a user's template sees. These names are a promise, and docs/reports.md lists each one. They are plain script objects, so a
/// template cannot reach any .NET type through them.
/// </summary>
internal static class TemplateData
{
    public static ScriptObject Of(Results results, PageRenderer page, bool isHtml)
    {
        var points = ArrayOf(results.Points, point => Point(results, point));
        var focus = results.Points.Count == 0 ? null : LeadMetrics.FocusOf(results);
        return new()
        {
            ["name"] = results.Name,
            ["description"] = results.Description,
            ["kind"] = results.ModelKind,
            ["time_unit"] = results.TimeUnit,
            ["clock"] = results.Clock,
            ["confidence"] = results.Confidence,
            ["headline"] = string.Join(' ', Headline.Of(results)),
            ["trustworthy"] = results.IsTrustworthy,
            ["partial"] = results.IsPartial,
            ["warnings"] = new ScriptArray(results.Warnings),
            ["main_metrics"] = new ScriptArray(focus is null ? [] : LeadMetrics.Of(results, focus)),
            ["points"] = points,
            ["focus"] = points[results.Points.TakeWhile(point => !ReferenceEquals(point, focus)).Count()],
            ["factors"] = new ScriptArray(results.Factors),
            ["baseline"] = results.Baseline,
            ["comparisons"] = ArrayOf(results.Comparisons, comparison => Comparison(results, comparison)),
            ["effects"] = ArrayOf(results.Effects, effect => Effect(results, effect)),
            ["selection"] = results.Selection is { } selection ? Selection(selection) : null,
            ["search"] = results.Search is { } search ? Search(results, search) : null,
            ["expectations"] = ArrayOf(results.Expectations, expectation => Expectation(results, expectation)),
            ["file"] = results.ScenarioFile,
            ["overrides"] = new ScriptArray(results.Overrides),
            ["seed"] = (decimal)results.Seed,
            ["hash"] = results.ScenarioHash,
            ["version"] = results.Version,
            ["sections"] = MapOf(page.Sections, section => section.Id, section => PageRenderer.Render(section, isHtml)),
            ["charts"] = MapOf(page.Figures, figure => figure.Name, Chart),
            ["style"] = PageRenderer.Style(),
        };
    }

    public static ScriptArray ArrayOf<T>(IEnumerable<T> items, Func<T, object?> convert) => new(items.Select(convert));

    private static ScriptObject MapOf<T>(IEnumerable<T> items, Func<T, string> key, Func<T, object?> convert)
    {
        var map = new ScriptObject();
        foreach (var item in items)
        {
            map[key(item)] = convert(item);
        }

        return map;
    }

    private static ScriptObject Point(Results results, PointResult point) => new()
    {
        ["label"] = point.Label,
        ["status"] = ResultsJson.Word(point.Status),
        ["parameters"] = MapOf(point.Parameters, setting => setting.Name, ValueOf),
        ["metrics"] = MapOf(point.Metrics.Keys, metric => metric, metric => Metric(results, metric, point.Metrics[metric])),
        ["replications"] = point.Replications,
        ["warmup"] = point.Warmup,
        ["length"] = point.Length,
        ["events"] = point.Events,
        ["explanation"] = new ScriptArray(point.Explanation),
        ["warnings"] = new ScriptArray(point.Warnings),
        ["notes"] = new ScriptArray(point.Notes),
    };

    private static object? ValueOf(Setting setting) =>
        setting.List is { } list ? new ScriptArray(list.Values) : (object?)setting.Number ?? setting.Text;

    private static ScriptObject Metric(Results results, string metric, Estimate estimate)
    {
        var data = Estimate(estimate, EstimateText.Of(estimate, results.UnitOf(metric).Fixed));
        data["name"] = metric;
        data["meaning"] = results.InfoOf(metric).Meaning;
        data["unit"] = results.UnitOf(metric).Symbol;
        return data;
    }

    // A template may put the unit beside a text that has none, so its texts keep to the scenario's unit.
    private static ScriptObject Difference(Results results, string metric, Estimate difference) =>
        Estimate(difference, MetricWording.ShowDifference(difference, results.UnitOf(metric).Fixed));

    private static ScriptObject Estimate(Estimate estimate, EstimateText text) => new()
    {
        ["mean"] = estimate.Mean,
        ["low"] = estimate.Low,
        ["high"] = estimate.High,
        ["standard_error"] = estimate.StandardError,
        ["exact"] = estimate.Exact,
        ["long_run"] = estimate.LongRun,
        ["variance_ratio"] = estimate.VarianceRatio,
        ["text"] = text.Full,
        ["mean_text"] = text.Value,
        ["interval_text"] = text.Interval,
        ["exact_text"] = text.Exact,
    };

    private static ScriptObject Comparison(Results results, Comparison comparison) => new()
    {
        ["point"] = comparison.Point,
        ["metric"] = comparison.Metric,
        ["difference"] = Difference(results, comparison.Metric, comparison.Difference),
        ["significant"] = comparison.IsSignificant,
    };

    private static ScriptObject Effect(Results results, FactorEffect effect) => new()
    {
        ["metric"] = effect.Metric,
        ["factors"] = new ScriptArray(effect.Factors),
        ["effect"] = Difference(results, effect.Metric, effect.Effect),
    };

    private static ScriptObject Search(Results results, SearchResult search) => new()
    {
        ["set"] = new ScriptArray(search.Settings),
        ["command"] = new SearchReasons(results, search).Command,
        ["designs"] = search.Designs,
        ["converged"] = search.HasConverged,
        ["explanation"] = new ScriptArray(search.Explanation),
    };

    private static ScriptObject Selection(SelectionResult selection) => new()
    {
        ["selected"] = selection.Selected,
        ["objective"] = selection.Objective,
        ["maximizes"] = selection.Maximises,
        ["contenders"] = new ScriptArray(selection.Contenders),
        ["infeasible"] = new ScriptArray(selection.Infeasible),
        ["explanation"] = selection.Explanation,
    };

    private static ScriptObject Expectation(Results results, ExpectationResult expectation) => new()
    {
        ["point"] = expectation.Point,
        ["condition"] = expectation.Text,
        ["verdict"] = Labels.Of(expectation.Verdict),
        ["value"] = Estimate(expectation.Value, EstimateText.Of(expectation.Value, results.UnitOf(expectation).Fixed)),
    };

    private static ScriptObject Chart(DrawnFigure figure) => new()
    {
        ["title"] = figure.Title,
        ["caption"] = figure.Caption,
        ["svg"] = new Markup(figure.Picture.Document(figure.Title)),
        ["file"] = new Markup(figure.FileName),
    };
}
