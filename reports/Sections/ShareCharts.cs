using System.Globalization;
using Simulazione.Reports.Charts;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>Where the time goes: how busy the stations are, or how likely the states.</summary>
internal static class ShareCharts
{
    private const int MostBars = 12;

    public static IEnumerable<Figure> Of(Study study)
    {
        var stations = Bottleneck.BusiestFirst(study.Results, study.Focus).ConvertAll(node => node.LoadMetric!);
        if (stations.Count > 2)
        {
            yield return Bars(study, "load", "How busy the stations are", stations, "share of time busy", "station");
        }

        foreach (var (suffix, title) in new[] { (".probability", "Share of time in each state"), (".final", "Probability of each state at the end") })
        {
            var states = study.Results.ModelKind != "markov" ? [] : study.Focus.Metrics.Keys.Where(metric => IsKnown(study, metric, suffix)).ToList();
            if (states.Count > MostBars && states.TrueForAll(metric => double.IsFinite(NumberOf(metric))))
            {
                yield return Curve(study, $"state{suffix}", title, [.. states.OrderBy(NumberOf)]);
            }
            else if (states.Count > 1)
            {
                yield return Bars(study, $"state{suffix}", title, states, "probability", "state");
            }
        }
    }

    private static bool IsKnown(Study study, string metric, string suffix) =>
        metric.EndsWith(suffix, StringComparison.Ordinal) && study.Focus.ValueOf(metric) is not null;

    private static double NumberOf(string metric) =>
        double.TryParse(LeadMetrics.OwnerOf(metric), CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    private static Figure Bars(Study study, string name, string title, List<string> metrics, string axis, string noun)
    {
        var shown = metrics.Count <= MostBars ? metrics : [.. metrics.OrderByDescending(metric => study.Focus.ValueOf(metric) ?? 0).Take(MostBars)];
        var rows = shown.ConvertAll(metric => Study.RowOf(LeadMetrics.OwnerOf(metric), study.Focus.EstimateOf(metric)));
        return new(name, title, new IntervalChart(new(axis) { IsShare = true }, rows) { HasBars = true })
        {
            Caption = shown.Count < metrics.Count ? $"The highest {MostBars} of {Words.Counted(metrics.Count, noun)}." : null,
        };
    }

    /// <summary>For numbered states, as far as they hold more than a thousandth of the likeliest state's share.</summary>
    private static Figure Curve(Study study, string name, string title, List<string> metrics)
    {
        var least = metrics.Max(metric => study.Focus.ValueOf(metric) ?? 0) / 1000;
        bool Matters(string metric) => study.Focus.ValueOf(metric) >= least;
        var shown = metrics[metrics.FindIndex(Matters)..(metrics.FindLastIndex(Matters) + 1)];
        var line = new Line(null, [.. shown.Select(NumberOf)], [.. shown.Select(metric => study.Focus.ValueOf(metric) ?? 0)]) { HasMarkers = shown.Count <= 50 };
        return new(name, title, new Chart(new("state") { IsWhole = true }, new("probability") { IsShare = true, Minimum = 0 }, [line]))
        {
            Caption = shown.Count < metrics.Count ? "The very unlikely states at either end are left out." : null,
        };
    }
}
