using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using Simulazione.Models.Expressions;
using Simulazione.Models.Seam;

namespace Simulazione.Reports.Wording;

/// <summary>Names the periods of a point, by the clock if there is one.</summary>
internal sealed class PeriodWording(Results results, PointResult point)
{
    private const int MostStretches = 4;

    private (string? Symbol, double Size)? unit;

    private IReadOnlyList<PeriodResult> Periods => point.Periods;

    /// <summary>As in "09:00–09:30", "Tue 09:00–09:30", "2–3 h" or "t = 2–3".</summary>
    public string Name(int period) => Stretch(period, period);

    public string Stretch(int first, int last) => Span(Periods[first].From, Periods[last].To);

    /// <summary>As in "in 3 of 20 periods: 09:00–10:00 and 14:00–14:30". Neighbours are named together.</summary>
    public string Among(IReadOnlyList<int> periods)
    {
        List<(int First, int Last)> stretches = [];
        foreach (var period in periods)
        {
            if (stretches is [.., var (first, last)] && last == period - 1)
            {
                stretches[^1] = (first, period);
            }
            else
            {
                stretches.Add((period, period));
            }
        }

        var names = stretches.ConvertAll(stretch => Stretch(stretch.First, stretch.Last));
        var list = names.Count <= MostStretches ? Words.List(names) : $"{string.Join(", ", names.Take(MostStretches - 1))} and others";
        return $"in {Figures.Count(periods.Count)} of {Words.Count(Periods.Count, "period")}: {list}";
    }

    /// <summary>Where a condition with <c>each</c> failed, or else where it is undecided; null if it passed or has no periods.</summary>
    public string? Where(ExpectationResult condition) => condition.Each switch
    {
        { } each when each.Values.Count != Periods.Count => null,
        { Failed.Count: > 0 } each => Among(each.Failed),
        { Undecided.Count: > 0 } each => Among(each.Undecided),
        _ => null,
    };

    /// <summary>The period that comes nearest to the limit or goes furthest past it; null if none has a value.</summary>
    public static int? Worst(EachPeriod each) => Enumerable.Range(0, each.Values.Count)
        .Where(period => each.Values[period].Mean is not null)
        .OrderByDescending(period => Excess(each, period))
        .Select(period => (int?)period).FirstOrDefault();

    /// <summary>How far a period lies on the wrong side of the limit.</summary>
    public static double Excess(EachPeriod each, int period) => (each.Values[period].Mean - each.Bound, each.Relation) switch
    {
        (null, _) => double.MinValue,
        ({ } above, Relation.Less or Relation.AtMost) => above,
        ({ } above, Relation.Greater or Relation.AtLeast) => -above,
        ({ } above, _) => Math.Abs(above),
    };

    /// <summary>The periods with the lowest and the highest value of a metric, or null if it does not vary.</summary>
    public (int Lowest, int Highest)? Extremes(string metric)
    {
        var known = Periods.Select((period, index) => (Index: index, Mean: period.EstimateOf(metric).Mean))
            .Where(item => item.Mean is not null).ToList();
        return known.Count > 1 && (known.MinBy(item => item.Mean), known.MaxBy(item => item.Mean)) is var (low, high)
            && low.Mean < high.Mean
            ? (low.Index, high.Index)
            : null;
    }

    /// <summary>A sentence on how a metric varies between the periods, or null if it does not.</summary>
    public string? Range(string metric)
    {
        string At(int period) =>
            $"{(Periods[period].EstimateOf(metric) is { Mean: not 0 } value ? results.Show(metric, value).Value : "0")} in {Name(period)}";
        return Extremes(metric) is var (lowest, highest)
            ? $"By period, {results.PhraseOf(metric)} ranges from {At(lowest)} to {At(highest)}."
            : null;
    }

    private string Span(double from, double to)
    {
        if (results.WallClock() is not { } clock)
        {
            var (symbol, size) = unit ??= Labels.LargerUnit(results.TimeUnit, IsWhole);
            var span = $"{Figures.Number(from / size, 6)}–{Figures.Number(to / size, 6)}";
            return symbol is null ? $"t = {span}" : span + Unit.Of(Dimension.Time, symbol).Suffix;
        }

        // Within 24 hours a time of day is clear by itself, and so is the end of a span that is shorter than that.
        var day = clock.CycleOf(ClockTime.Daily);
        string TimeOfDay(double time) => (clock.At(time).Reading with { Weekday = null }).Show();
        var isOneDay = Periods[^1].To - Periods[0].From <= day * (1 + 1e-9);
        return $"{(isOneDay ? TimeOfDay(from) : clock.Show(from))}–{(isOneDay || to - from < day ? TimeOfDay(to) : clock.Show(to))}";
    }

    private bool IsWhole(double size) =>
        Periods[^1].To > size && Periods[0].From % size == 0 && Periods.All(period => period.To % size == 0);
}
