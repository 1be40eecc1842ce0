using Simulazione.Experiments.Findings;
using Simulazione.Models.Seam;
using Simulazione.Reports.Charts;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>The results, together with the point and the metrics that every section of the report puts first.</summary>
internal sealed class ReportView
{
    /// <summary>The most metrics that get a chart or a column each.</summary>
    public const int MostLeading = 4;

    public ReportView(Results results)
    {
        Results = results;
        Focus = LeadMetrics.FocusOf(results);
        Main = LeadMetrics.Of(results, Focus);
        Leading = [.. Main.Take(MostLeading)];
        Reasons = results.Selection is { } selection ? new SelectionReasons(results, selection) : null;
    }

    public Results Results { get; }

    public PointResult Focus { get; }

    /// <summary>The main metrics, the most important first.</summary>
    public IReadOnlyList<string> Main { get; }

    public IReadOnlyList<string> Leading { get; }

    /// <summary>Null without a selection.</summary>
    public SelectionReasons? Reasons { get; }

    public bool HasSeveralPoints => Results.Points.Count > 1;

    public string IntervalHeading => $">{Results.ConfidenceText()} interval";

    /// <summary>" for doctors=4", or nothing when there is only the one point.</summary>
    public string For(PointResult point) => HasSeveralPoints ? $" for {Labels.Named(point.Label)}" : "";

    public bool IsFinding(PointResult point) => point.Status == Status.Unstable && Focus.Status != Status.Unstable;

    /// <summary>Whether another point was selected.</summary>
    public bool IsLoser(PointResult point) => Results.Selection?.Selected is { } selected && selected != point.Label;

    public TableCell MetricCell(string metric) => new(Results.TitleOf(metric)) { Note = Results.SubtitleOf(metric) };

    public Axis AxisOf(string metric) => AxisOf(metric, Results.InfoOf(metric).Dimension);

    public Axis AxisOf(string title, Dimension dimension) =>
        new(title) { Unit = Unit.Of(dimension, Results.TimeUnit), IsShare = dimension == Dimension.Share };

    /// <summary>The time of the run: by the clock, or else in a larger unit, such as hours, if the span is at least four of them.</summary>
    public Axis TimeAxis(double span)
    {
        var (symbol, size) = Labels.LargerUnit(Results.TimeUnit, size => span >= 4 * size);
        return Results.WallClock() is { } clock
            ? new("") { Clock = clock }
            : new("time") { Unit = Unit.Of(Dimension.Time, symbol).Fixed with { Scale = 1 / size } };
    }

    /// <summary>The expectations and constraints at the point in focus.</summary>
    public IEnumerable<ExpectationResult> Conditions() =>
        Focus.Constraints.Concat(Results.Expectations.Where(expectation => expectation.Point == Focus.Label));

    public static IntervalRow RowOf(string label, Estimate estimate) =>
        new(label, estimate.Best() ?? double.NaN, estimate.Low ?? double.NaN, estimate.High ?? double.NaN)
        {
            Exact = estimate.Mean is null ? double.NaN : estimate.Exact ?? double.NaN,
        };

    /// <summary>Picks at most so many items, evenly spaced, including the first and the last.</summary>
    public static List<T> Spread<T>(List<T> items, int most) =>
        items.Count <= most ? items : [.. Enumerable.Range(0, most).Select(i => items[i * (items.Count - 1) / (most - 1)])];

    /// <summary>The points that pass the test, with the point in focus first.</summary>
    public List<PointResult> PointsWith(Func<PointResult, bool> has) =>
        [.. Results.Points.Where(has).OrderBy(point => ReferenceEquals(point, Focus) ? 0 : 1)];

    /// <summary>A sort key that puts a metric or a series in the order of its station's leading metrics.</summary>
    public int RankOf(string name) => Leading.TakeWhile(metric => LeadMetrics.OwnerOf(metric) != LeadMetrics.OwnerOf(name)).Count();
}
