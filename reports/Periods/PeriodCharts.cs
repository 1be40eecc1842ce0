using Simulazione.Experiments.Findings;
using Simulazione.Reports.Charts;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Periods;

/// <summary>Draws demand against staff, and a metric against its target, through the periods.</summary>
internal sealed class PeriodCharts(PeriodView view)
{
    public FigureBlock Use(string resource)
    {
        var units = view.SeriesOf($"{resource}.units").Means;
        double[] inUse = [.. view.SeriesOf($"{resource}.utilization").Means.Zip(units, (share, count) => share * count)];
        Layer[] layers = [Bars("in use", inUse), OnDuty(units, 1)];
        return Figure($"staff-{resource}", $"Units of {resource} in use and on duty", new("units") { Minimum = 0 }, layers);
    }

    public FigureBlock Staffing(string station)
    {
        var staff = view.Has($"{station}.servers") ? view.SeriesOf($"{station}.servers").Means : null;
        var lengths = view.Periods.Select(period => period.To - period.From).ToList();
        var areEqual = lengths.Max() - lengths.Min() <= 1e-9 * lengths.Max();
        var span = areEqual ? lengths[0] : view.Report.Results.WallClock()?.FromSeconds(3600) ?? 1;
        double[] demand = [.. view.SeriesOf($"{station}.arrivals").Means.Zip(lengths, (count, length) => count * span / length)];
        var per = view.Report.Results.TimeUnit is { } unit ? Labels.Span(span, unit) : view.Report.Results.Duration(span);
        var up = new Axis($"arrivals in {per}") { Minimum = 0 };
        if (staff is null || !(staff.Max() > 0 && demand.Max() > 0))
        {
            return Figure($"demand-{station}", $"Demand at {station}", up, [Bars(null, demand)]);
        }

        var served = PerBusyServer(station, staff, lengths) * span;
        var scale = served ?? (demand.Max() / staff.Max());
        var figure = Figure($"demand-{station}", $"Demand and staff at {station}", up, [Bars("arrivals", demand), OnDuty(staff, scale)]);
        return figure with
        {
            Drawing = (Chart)figure.Drawing with { Right = new SecondAxis("on duty", scale) },
            Caption = served is { } each
                ? $"One server can handle about {Figures.Number(each, 2)} in {per}, and the two axes are matched to that: "
                    + "a bar above the line is more than those on duty can serve."
                : null,
        };
    }

    public FigureBlock Course(PeriodSeries series)
    {
        var (results, edges) = (view.Report.Results, view.Edges);
        List<Layer> layers =
        [
            .. Shade(series, Verdict.Failed, "fails", Palette.Orange),
            .. Shade(series, Verdict.Undecided, "undecided", Palette.Faint),
            new Line(null, Times(edges), Heights(series, value => value.Mean))
            {
                Low = Heights(series, value => value.Low),
                High = Heights(series, value => value.High),
                Colour = Palette.Blue,
                Thickness = view.IsLong ? 1.3 : 2,
            },
            .. series.Condition?.Each is { } each
                ? [new HorizontalRule($"target {series.Target}", each.Bound)]
                : view.Limits[series.Name].Take(1).Select(whole => new HorizontalRule(
                    $"target overall {Labels.Limit(whole.Limit!.Relation, whole.Limit.Bound, series.Unit)}", whole.Limit.Bound)),
        ];
        var isShare = series.Unit == Unit.Percent;
        var least = series.Values.Min(value => value.Mean);
        var up = new Axis(results.Metrics.ContainsKey(series.Name) ? series.Name : "")
        {
            Unit = series.Unit,
            IsShare = isShare,
            ReachesZero = !isShare || least < 0.5,
        };
        return Figure($"period-{series.Name}", $"{view.TitleOf(series)}, by period", up, layers) with
        {
            Caption = results.DefinitionOf(view.Report.Focus, series.Name),
        };
    }

    // A value holds for its whole period, so it is drawn as a step unless the steps would be too narrow to see.
    private double[] Times(double[] edges) => view.IsLong
        ? [.. edges.Zip(edges.Skip(1), (from, to) => (from + to) / 2)]
        : [.. edges.SelectMany(edge => (double[])[edge, edge]).Skip(1).SkipLast(1)];

    private double[] Heights(PeriodSeries series, Func<Estimate, double?> part) =>
        [.. series.Values.SelectMany(value => Enumerable.Repeat(part(value) ?? double.NaN, view.IsLong ? 1 : 2))];

    private IEnumerable<Layer> Shade(PeriodSeries series, Verdict verdict, string label, string colour)
    {
        bool[] marked = [.. series.Values.Select((_, period) => series.VerdictIn(period) == verdict)];

        // If most periods are undecided, their shading would only hide the curve.
        var isTelling = verdict == Verdict.Failed || marked.Count(true) <= marked.Length / 2;
        return marked.Contains(true) && isTelling ? [new Shading(label, view.Edges, marked) { Colour = colour }] : [];
    }

    /// <summary>The jobs that a server finished in a unit of its busy time, over all periods; null if none was busy.</summary>
    private double? PerBusyServer(string station, double[] staff, List<double> lengths)
    {
        double Total(IEnumerable<double> rates) => rates.Zip(lengths, (rate, length) => rate * length).Where(double.IsFinite).Sum();
        var busy = Total(view.SeriesOf($"{station}.utilization").Means.Zip(staff, (share, servers) => share * servers));
        return Total(view.SeriesOf($"{station}.throughput").Means) / busy is > 0 and < double.PositiveInfinity and var rate ? rate : null;
    }

    private HistogramBars Bars(string? label, double[] heights) => new(label, view.Edges, heights) { Colour = Palette.Faint };

    private Steps OnDuty(double[] staff, double scale) =>
        new("on duty", view.Edges, Array.ConvertAll(staff, count => count * scale)) { Colour = Palette.Blue };

    private FigureBlock Figure(string name, string title, Axis up, IReadOnlyList<Layer> layers) =>
        new(name, title, new Chart(view.TimeAxis, up, layers) { IsWide = view.IsLong }) { IsWide = view.IsLong };
}
