using Simulazione.Experiments.Findings;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Sections;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Periods;

/// <summary>The table by period, and that of each station's worst period.</summary>
internal sealed class PeriodTables
{
    private const int MostMetrics = 3;
    private const int MostInView = 48;
    private const int InViewWhenCut = 12;
    private const int MostFolded = 700;
    private const int FoldLength = 96;

    private readonly PeriodView view;
    private readonly List<PeriodSeries> metrics;
    private readonly List<(string Heading, double[] Means, int Place)> staffing = [];

    public PeriodTables(PeriodView view)
    {
        this.view = view;
        metrics = [.. view.Targets.Concat(view.Others).Take(MostMetrics)];
        if (view.Stations is [var station, ..])
        {
            var at = view.Stations.Count > 1 ? $" at {station}" : "";
            AddCounts($"Arrivals{at}", $"{station}.arrivals");
            AddCounts($"On duty{at}", $"{station}.servers");
        }

        if (view.Resources is [var resource, ..])
        {
            AddCounts($"{resource} on duty", $"{resource}.units");
        }
    }

    private IEnumerable<int> All => Enumerable.Range(0, view.Periods.Count);

    public Table Whole() => TableOf(All);

    /// <summary>A day's periods are all in view. Of more, the worst are, and the rest are folded away day by day.</summary>
    public IEnumerable<PageBlock> ByPeriod()
    {
        if (view.Periods.Count <= MostInView)
        {
            return [Whole()];
        }

        var (worst, which) = metrics switch
        {
            [{ Condition.Each: { } each }, ..] =>
                (All.OrderByDescending(period => PeriodWording.Excess(each, period)), $"the worst for {each.Expression}"),
            _ => (All.OrderByDescending(Congestion), "those in which most jobs wait"),
        };
        var clock = view.Report.Results.WallClock();
        var byDay = All.GroupBy(period => clock?.At(view.Periods[period].From).Days ?? 0).ToList();
        var parts = byDay.Count is > 1 and <= 10 ? byDay.ConvertAll(day => day.ToArray()) : [.. All.Chunk(FoldLength)];
        var fits = view.Periods.Count <= MostFolded;
        return
        [
            TableOf(worst.Take(InViewWhenCut).Order()),
            new Footnote($"These are {InViewWhenCut} of {Words.Count(view.Periods.Count, "period")}: {which}."),
            .. fits ? parts.Select(part => new Fold(Summary(part), [TableOf(part)])) : [],
        ];
    }

    /// <summary>Empty unless there are more stations than were charted.</summary>
    public IEnumerable<PageBlock> ByStation(int charted)
    {
        var peaks = view.Stations.Where(station => view.Has($"{station}.wait"))
            .Select(station => (Station: station, view.Words.Extremes($"{station}.wait")?.Highest))
            .Where(peak => peak.Highest is not null)
            .Select(peak => (peak.Station, Period: peak.Highest!.Value))
            .OrderByDescending(peak => view.Periods[peak.Period].EstimateOf($"{peak.Station}.wait").Mean)
            .ToList();
        string[] columns = ["Station", "Longest waits", ">Mean wait then", ">Utilization then"];
        return view.Stations.Count <= charted || peaks.Count < 2
            ? []
            : LongTable.Of(columns, peaks, peak => Row(peak.Station, peak.Period), "station", new("those with the longest waits", _ => 0));

        TableCell[] Row(string station, int period) =>
            [station, view.Words.Name(period), Cell($"{station}.wait", period), Cell($"{station}.utilization", period)];

        string Cell(string metric, int period) => view.Report.Results.Show(metric, view.Periods[period].EstimateOf(metric)).Full;
    }

    private static TableCell Cell(PeriodSeries series, int period)
    {
        var text = EstimateText.Of(series.Values[period], series.SharedUnit);
        var (mark, tone) = series.VerdictIn(period) switch
        {
            Verdict.Failed => ("✗ ", Tone.Bad),
            Verdict.Undecided => ("? ", Tone.Warning),
            _ => ("", Tone.Plain),
        };
        return new(mark + text.Value) { Note = text.Interval, Tone = tone };
    }

    private void AddCounts(string heading, string metric)
    {
        if (view.Has(metric))
        {
            double[] means = [.. view.SeriesOf(metric).Values.Select(value => value.Mean ?? 0)];
            var place = means.Max() >= 100 || Array.TrueForAll(means, mean => Math.Abs(mean - Math.Round(mean)) < 0.05) ? 0 : -1;
            staffing.Add((heading, means, place));
        }
    }

    private double Congestion(int period) => view.Stations.Count > 0
        ? view.Stations.Sum(station => view.Periods[period].EstimateOf($"{station}.queue_length").Mean ?? 0)
        : metrics.FirstOrDefault()?.Values[period].Mean ?? 0;

    private bool Fails(int period) => view.Targets.Any(target => target.VerdictIn(period) == Verdict.Failed);

    private string Summary(int[] part) =>
        view.Words.Stretch(part[0], part[^1]) + (part.Count(Fails) is > 0 and var failing ? $": {Figures.Count(failing)} failing" : "");

    private string Heading(PeriodSeries series) => $">{view.TitleOf(series)} {series.Target}".TrimEnd();

    private Table TableOf(IEnumerable<int> periods) => new(
        [
            "Period",
            .. metrics.Take(1).Select(Heading),
            .. staffing.Select(column => ">" + column.Heading),
            .. metrics.Skip(1).Select(Heading),
        ],
        [.. periods.Select(Row)])
    {
        KeepsLines = true,
    };

    private TableCell[] Row(int period) =>
    [
        new(view.Words.Name(period)) { Tone = Fails(period) ? Tone.Bad : Tone.Plain },
        .. metrics.Take(1).Select(series => Cell(series, period)),
        .. staffing.Select(column => (TableCell)Figures.AtPlace(column.Means[period], column.Place)),
        .. metrics.Skip(1).Select(series => Cell(series, period)),
    ];
}
