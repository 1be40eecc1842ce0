using System.Globalization;
using Simulazione.Reports.Charts;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>Where the time goes: how busy the stations are, or how likely the states.</summary>
internal static class ShareCharts
{
    private const int MostBars = 12;

    public static IEnumerable<FigureBlock> Of(ReportView view)
    {
        var stations = Bottleneck.BusiestFirst(view.Results, view.Focus).ConvertAll(node => node.LoadMetric!);
        if (stations.Count > 2)
        {
            yield return Bars(view, "load", "How busy the stations are", stations, "share of time busy", "station");
        }

        foreach (var (suffix, title) in view.Results.Traits().StateProbabilities)
        {
            if (States(view, suffix, title) is { } chart)
            {
                yield return chart;
            }
        }
    }

    private static FigureBlock? States(ReportView view, string suffix, string title)
    {
        var states = view.Focus.Metrics.Keys
            .Where(metric => metric.EndsWith(suffix, StringComparison.Ordinal) && view.Focus.ValueOf(metric) is not null).ToList();
        return states.Count > MostBars && states.TrueForAll(metric => double.IsFinite(NumberOf(metric)))
            ? Curve(view, $"state{suffix}", title, [.. states.OrderBy(NumberOf)])
            : states.Count > 1 ? Bars(view, $"state{suffix}", title, states, "probability", "state") : null;
    }

    private static double NumberOf(string metric) =>
        double.TryParse(LeadMetrics.OwnerOf(metric), CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    private static FigureBlock Bars(ReportView view, string name, string title, List<string> metrics, string axis, string noun)
    {
        var highest = metrics.OrderByDescending(metric => view.Focus.ValueOf(metric) ?? 0).Take(MostBars);
        var shown = metrics.Count <= MostBars ? metrics : [.. highest];
        var rows = shown.ConvertAll(metric => ReportView.RowOf(LeadMetrics.OwnerOf(metric), view.Focus.EstimateOf(metric)));
        return new(name, title, new IntervalChart(new(axis) { IsShare = true }, rows) { HasBars = true })
        {
            Caption = shown.Count < metrics.Count ? $"The highest {MostBars} of {Words.Count(metrics.Count, noun)}." : null,
        };
    }

    /// <summary>A curve over numbered states, without those at the ends that are 1,000 times rarer than the likeliest.</summary>
    private static FigureBlock Curve(ReportView view, string name, string title, List<string> metrics)
    {
        var least = metrics.Max(metric => view.Focus.ValueOf(metric) ?? 0) / 1000;
        bool Matters(string metric) => view.Focus.ValueOf(metric) >= least;
        var shown = metrics[metrics.FindIndex(Matters)..(metrics.FindLastIndex(Matters) + 1)];
        var shares = shown.ConvertAll(metric => view.Focus.ValueOf(metric) ?? 0);
        var line = new Line(null, shown.ConvertAll(NumberOf), shares) { HasMarkers = shown.Count <= 50 };
        return new(name, title, new Chart(new("state") { IsWhole = true }, new("probability") { IsShare = true, Minimum = 0 }, [line]))
        {
            Caption = shown.Count < metrics.Count ? "The very unlikely states at either end are left out." : null,
        };
    }
}
