using Simulazione.Experiments.Findings;
using Simulazione.Reports.Charts;
using Simulazione.Reports.Sections;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Periods;

/// <summary>The periods of the point in focus, and the few of their many metrics that are shown.</summary>
internal sealed class PeriodView
{
    /// <summary>With more periods than this, a chart takes the whole width of the page.</summary>
    private const int MostInNarrowChart = 100;

    public PeriodView(ReportView report)
    {
        (Report, Periods, Words) = (report, report.Focus.Periods, new PeriodWording(report.Results, report.Focus));
        var conditions = report.Conditions().ToList();
        var targets = conditions.Where(condition => condition.Each?.Values.Count == Periods.Count).DistinctBy(condition => condition.Text)
            .OrderBy(condition => condition.Verdict switch { Verdict.Failed => 0, Verdict.Undecided => 1, _ => 2 })
            .Select(condition => new PeriodSeries(condition.Each!.Expression, UnitOf(condition), condition.Each.Values, condition));
        Targets = [.. targets];
        var owners = Periods[0].Metrics.Keys.Where(name => name.Count('.') == 1).ToLookup(name => name.Split('.')[1], LeadMetrics.OwnerOf);
        var formulas = string.Join(' ', Targets.Select(target => $"{target.Name} {report.Results.InfoOf(target.Name).Meaning}"));
        var named = formulas.Split([' ', '.', ',', '(', ')']).ToHashSet();
        Stations =
            [.. owners["arrivals"].OrderByDescending(named.Contains).ThenBy(owner => report.RankOf($"{owner}.")).ThenByDescending(Load)];
        Resources = [.. owners["units"].OrderByDescending(Load)];

        // An objective is mostly a cost of the whole day, which says little about one period.
        Others = report.Main.OrderBy(metric => metric == report.Results.Selection?.Objective)
            .Where(metric => Targets.All(target => target.Name != metric) && report.Results.ClockOf(metric) is null)
            .Where(metric => Words.Extremes(metric) is not null)
            .Select(SeriesOf);
        Limits = conditions.Where(condition => condition is { Each: null, Limit: not null }).ToLookup(one => one.Limit!.Expression);

        Unit UnitOf(ExpectationResult condition) =>
            condition.Limit is null ? report.Results.UnitOf(condition.Each!.Expression) : report.Results.UnitOf(condition);

        double Load(string owner) => report.Focus.ValueOf($"{owner}.utilization") ?? 0;
    }

    public ReportView Report { get; }

    public IReadOnlyList<PeriodResult> Periods { get; }

    public PeriodWording Words { get; }

    /// <summary>What the conditions with <c>each</c> read, those that failed first.</summary>
    public IReadOnlyList<PeriodSeries> Targets { get; }

    /// <summary>The other main metrics that vary between the periods, the most important first.</summary>
    public IEnumerable<PeriodSeries> Others { get; }

    /// <summary>The conditions on the run as a whole, by what they read.</summary>
    public ILookup<string, ExpectationResult> Limits { get; }

    /// <summary>Those that a target reads come first, and then the busiest.</summary>
    public IReadOnlyList<string> Stations { get; }

    /// <summary>The busiest first.</summary>
    public IReadOnlyList<string> Resources { get; }

    public bool IsLong => Periods.Count > MostInNarrowChart;

    public double[] Edges => [Periods[0].From, .. Periods.Select(period => period.To)];

    public Axis TimeAxis => Report.TimeAxis(Periods[^1].To) with { Minimum = Periods[0].From, Maximum = Periods[^1].To };

    public bool Has(string metric) => Periods[0].Metrics.ContainsKey(metric);

    public PeriodSeries SeriesOf(string metric) =>
        new(metric, Report.Results.UnitOf(metric), [.. Periods.Select(period => period.EstimateOf(metric))]);

    public string TitleOf(PeriodSeries series) => Report.Results.TitleOf(series.Name);
}

/// <summary>One estimate for each period.</summary>
/// <param name="Condition">Set if the values are held against a limit in each period.</param>
internal sealed record PeriodSeries(string Name, Unit Unit, IReadOnlyList<Estimate> Values, ExpectationResult? Condition = null)
{
    private readonly HashSet<int> failed = [.. Condition?.Each?.Failed ?? []];
    private readonly HashSet<int> undecided = [.. Condition?.Each?.Undecided ?? []];

    public double[] Means => [.. Values.Select(value => value.Mean ?? double.NaN)];

    /// <summary>One unit for a whole column, so that it can be read down: that which suits the middle value.</summary>
    public Unit SharedUnit => field ??= Unit == Unit.Percent
        ? Unit
        : Unit.For(Means.Select(Math.Abs).Where(size => size > 0).Order().ToList() is [_, ..] sizes ? sizes[sizes.Count / 2] : 0).Fixed;

    /// <summary>Such as "≥ 80%".</summary>
    public string? Target => Condition?.Each is { } each ? Labels.Limit(each.Relation, each.Bound, Unit) : null;

    public Verdict VerdictIn(int period) =>
        failed.Contains(period) ? Verdict.Failed : undecided.Contains(period) ? Verdict.Undecided : Verdict.Passed;
}
