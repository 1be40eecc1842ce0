using Simulazione.Experiments.Findings;
using Simulazione.Models.Expressions;
using Simulazione.Models.Seam;
using Simulazione.Reports.Charts;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Sections;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Periods;

/// <summary>How much one replication differs from the next, which an interval of the mean does not show.</summary>
internal static class SpreadSection
{
    private const string Prefix = "runs(";
    private const int MostSeries = 4;
    private const double MostlyZero = 0.9;

    public static bool IsOfRuns(SeriesDistribution distribution) => distribution.Series.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>What to call one replication: by the clock it is a day or a week, if it lasts about that long.</summary>
    public static string Noun(ReportView view) => (view.Focus.Length / view.Results.WallClock()?.CycleOf(ClockTime.Daily)) switch
    {
        <= 1.01 => "day",
        > 4 and <= 7.01 => "week",
        _ => "run",
    };

    public static IEnumerable<PageBlock> Of(ReportView view)
    {
        var shown = view.Focus.Distributions.Where(one => IsOfRuns(one) && one.Shares.Count > 0).Take(MostSeries).ToList();
        var noun = Noun(view);
        return shown.Count == 0
            ? []
            :
            [
                new Paragraph(Words.Joined(
                [
                    $"The estimates{view.For(view.Focus)} are averages, and a single {noun} can be well above or below them.",
                    .. shown.Select(distribution => Middle(view, distribution, noun)),
                ])),
                .. shown.Where(one => one.ZeroShare < MostlyZero).Select(one => Figure(view, one, noun)),
            ];
    }

    private static string NameOf(SeriesDistribution distribution) => distribution.Series[Prefix.Length..^1];

    // The range runs between edges of the histogram, where its share is known without interpolation.
    private static string Middle(ReportView view, SeriesDistribution distribution, string noun)
    {
        string Opening(double share) =>
            $"In {Figures.Percent(share, share > 0.99 ? 4 : 2)} of the {noun}s, {view.Results.PhraseOf(NameOf(distribution))} was";
        if (distribution.ZeroShare >= MostlyZero)
        {
            return $"{Opening(distribution.ZeroShare)} 0.";
        }

        var (edges, below) = (distribution.Edges, new List<double> { 0 });
        var zeroBin = distribution.IsDiscrete ? -1 : Math.Max(0, edges.Count(edge => edge <= 0) - 1);
        foreach (var (bin, share) in distribution.Shares.Index())
        {
            below.Add(below[^1] + share + (bin == zeroBin ? distribution.ZeroShare : 0));
        }

        var (first, last) = (below.FindLastIndex(share => share <= 0.1), below.FindIndex(share => share >= 0.9));
        last = last < 0 ? below.Count - 1 : last;
        var high = distribution.IsDiscrete ? edges[last] - 1
            : distribution.Dimension == Dimension.Share ? Math.Min(1, edges[last])
            : edges[last];
        var unit = Unit.Of(distribution.Dimension, view.Results.TimeUnit);
        string Show(double value) => view.Results.ClockOf(NameOf(distribution))?.Show(value) ?? unit.Write(value);
        return $"{Opening(Math.Min(1, below[last] - below[first]))} between {Show(edges[first])} and {Show(high)}.";
    }

    private static FigureBlock Figure(ReportView view, SeriesDistribution distribution, string noun)
    {
        var name = NameOf(distribution);
        var figure = DistributionsSection.Histogram(view, view.Focus, distribution);
        var chart = (Chart)figure.Drawing;
        var limits = view.Conditions().Where(condition => condition.Each is null).Select(condition => condition.Limit)
            .Where(limit => limit?.Expression == name).Take(1);
        Layer[] layers =
        [
            .. chart.Layers,
            .. limits.Select(limit => new VerticalRule("target", limit!.Bound) { Colour = Palette.Ink }),
        ];
        var across = view.Results.ClockOf(name) is { } clock ? new Axis(name) { Clock = clock } : chart.X with { Title = name };
        return figure with
        {
            Title = $"{view.Results.TitleOf(name)}, {noun} by {noun}",
            Drawing = new Chart(across, chart.Y with { Title = $"share of {noun}s" }, layers),
        };
    }
}
