using System.Text.RegularExpressions;
using Simulazione.Experiments.Findings;
using Simulazione.Models;
using Simulazione.Models.Expressions;
using Simulazione.Models.Seam;

namespace Simulazione.Reports.Wording;

/// <summary>The names, units and values of metrics, as the terminal and the reports both write them.</summary>
internal static partial class MetricWording
{
    public static EstimateText Show(this Results results, string metric, Estimate estimate) =>
        results.ClockOf(metric) is { } clock
            ? EstimateText.OnClock(estimate, results.UnitOf(metric), clock)
            : EstimateText.Of(estimate, results.UnitOf(metric));

    /// <summary>The clock, if there is one and this is a point in time: the end of a run, or a quantile of that.</summary>
    public static WallClock? ClockOf(this Results results, string metric) =>
        results.Clock is not null && (metric == "system.end_time" || EndOfRun().IsMatch(results.InfoOf(metric).Meaning))
            ? results.WallClock()
            : null;

    /// <summary>What a measure stands for: in words if it is a service level, and otherwise its formula.</summary>
    public static string? DefinitionOf(this Results results, PointResult point, string measure)
    {
        if (ServiceLevel().Match(results.InfoOf(measure).Meaning) is not { Success: true, Groups: [_, var station, var within] })
        {
            return results.InfoOf(measure).IsMeasure ? results.SubtitleOf(measure) : null;
        }

        var limit = point.Parameters.FirstOrDefault(setting => setting.Name == within.Value) is { } named
            ? results.Show(named)
            : within.Value;
        return $"The share of the jobs offered at {station.Value} whose service began within {limit}.";
    }

    public static EstimateText ShowDifference(this Results results, string metric, Estimate difference) =>
        ShowDifference(difference, results.UnitOf(metric));

    public static EstimateText ShowDifference(Estimate difference, Unit unit)
    {
        var text = EstimateText.Of(difference, unit == Unit.Percent ? Unit.PercentagePoints : unit);
        string Signed(string value) => value.Split(' ')[0].AsSpan().ContainsAnyInRange('1', '9') ? "+" + value : value;
        return difference.Best() > 0 ? text with { Value = Signed(text.Value), Full = Signed(text.Full) } : text;
    }

    /// <summary>Whether a difference has an interval, and 0 is in it.</summary>
    public static bool IsNoise(this Estimate difference) => difference is { Low: <= 0, High: >= 0 } && difference.Low < difference.High;

    public static EstimateText Show(this Results results, ExpectationResult condition) =>
        results.ClockOf(condition.Limit?.Expression ?? "") is { } clock
            ? EstimateText.OnClock(condition.Value, results.UnitOf(condition), clock)
            : EstimateText.Of(condition.Value, results.UnitOf(condition));

    /// <summary>The results of version 1.0 have no limits, so there the unit is known only if a side is one metric.</summary>
    public static Unit UnitOf(this Results results, ExpectationResult condition) => condition.Limit is { } limit
        ? Unit.Of(limit.Dimension, results.TimeUnit)
        : results.UnitOf(
            condition.Text.Split(['<', '>', '=', '!'], StringSplitOptions.TrimEntries).FirstOrDefault(results.Metrics.ContainsKey) ?? "");

    public static WallClock? WallClock(this Results results) => Models.Expressions.WallClock.Of(results.Clock, results.TimeUnit);

    public static PointResult? PointNamed(this Results results, string label) =>
        results.Points.FirstOrDefault(point => point.Label == label);

    public static ModelDiagram? DiagramOf(this Results results, PointResult point) => point.Diagram ?? results.Diagram;

    public static Estimate EstimateOf(this PeriodResult period, string metric) =>
        period.Metrics.GetValueOrDefault(metric) ?? Estimate.Unknown;

    public static Unit UnitOf(this Results results, string metric) => Unit.Of(results.InfoOf(metric).Dimension, results.TimeUnit);

    public static MetricInfo InfoOf(this Results results, string metric) =>
        results.Metrics.GetValueOrDefault(metric) ?? new MetricInfo(metric, Dimension.Number, IsMeasure: true);

    /// <summary>To stand inside a sentence: "the mean wait at desk", or the user's own name in quotes.</summary>
    public static string PhraseOf(this Results results, string metric) => results.InfoOf(metric) switch
    {
        _ when results.HasPlainMeaning(metric) => "the " + results.InfoOf(metric).Meaning,
        { IsMeasure: true } => $"'{metric}'",
        { Dimension: Dimension.Share } => $"the probability of '{metric}'",
        _ => $"the mean of '{metric}'",
    };

    /// <summary>To follow "lowest" or "highest".</summary>
    public static string NounOf(this Results results, string metric) =>
        results.HasPlainMeaning(metric) ? results.InfoOf(metric).Meaning : metric;

    /// <summary>To stand alone: "Mean wait at desk", or the user's own name.</summary>
    public static string TitleOf(this Results results, string metric) =>
        results.HasPlainMeaning(metric) ? Words.Capitalised(results.InfoOf(metric).Meaning) : metric;

    /// <summary>What goes beneath the title: the metric's name, or what the user's name stands for.</summary>
    public static string? SubtitleOf(this Results results, string metric) =>
        results.HasPlainMeaning(metric) ? metric : results.InfoOf(metric).Meaning is var meaning && meaning != metric ? meaning : null;

    public static string Duration(this Results results, double time) => results.TimeUnit is null && results.Traits().StepNoun is { } noun
        ? Words.Count((long)time, noun)
        : Labels.Duration(time, results.TimeUnit);

    public static KindTraits Traits(this Results results) => KindTraits.Of(results.ModelKind);

    public static string ConfidenceText(this Results results) => Figures.Percent(results.Confidence, 6);

    public static Estimate EstimateOf(this PointResult point, string metric) => point.Metrics.GetValueOrDefault(metric) ?? Estimate.Unknown;

    /// <summary>The estimate, or else the exact value.</summary>
    public static double? Best(this Estimate estimate) => estimate.Mean ?? estimate.Exact;

    public static double? ValueOf(this PointResult point, string metric) => point.EstimateOf(metric).Best();

    public static bool HasValues(this PointResult point) => point.Metrics.Values.Any(estimate => estimate.Best() is not null);

    [GeneratedRegex(@"^(system\.end_time|(quantile|mean|maximum)\(\s*runs\(\s*system\.end_time\s*\)[^()]*\))$")]
    private static partial Regex EndOfRun();

    [GeneratedRegex(@"^served_within\(\s*([^(),]+?)\s*,\s*([^(),]+?)\s*\)$")]
    private static partial Regex ServiceLevel();

    /// <summary>Whether to show a metric's meaning for its name. A name with no dot is the user's own, and is kept.</summary>
    private static bool HasPlainMeaning(this Results results, string metric) => !results.InfoOf(metric).IsMeasure && metric.Contains('.');
}
