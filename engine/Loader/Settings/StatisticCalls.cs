using Simulazione.Experiments.Scenarios;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Seam;

namespace Simulazione.Loader.Settings;

/// <summary>Reads the functions that give a statistic of a series, such as <c>quantile(desk.wait, 0.95)</c>.</summary>
internal sealed class StatisticCalls(ModelCatalog catalog, MetricNames metrics)
{
    private const string Runs = "runs";
    private const string ServedWithin = "served_within";

    // In the order of the enumeration.
    private static readonly string[] OfAnySeries = ["quantile", "tail", "variance", "maximum", "probability"];

    private readonly Dictionary<string, RunSeries> runSeries = [];

    public static IEnumerable<string> Names => [.. OfAnySeries, ServedWithin, Runs];

    private IEnumerable<Series> Observable => catalog.Series.Where(series => series.Offered is null);

    /// <summary>Null for a function that is none of these.</summary>
    public (StatisticReading Reading, double? TimePower)? Bind(CallNode call, Resolver resolver) => call switch
    {
        { Name: ServedWithin } => (ServiceLevel(call, resolver), 0),
        { Name: Runs } => throw call.Source.Error(
            $"{call.Source} has a value for each replication; write mean({call.Source}), tail({call.Source}, limit) "
            + $"or quantile({call.Source}, 0.9)"),
        { Name: "mean", Arguments: [CallNode { Name: Runs }] } => OfSeries(call, Statistic.Mean, resolver),
        _ when Array.IndexOf(OfAnySeries, call.Name) is >= 0 and var index => OfSeries(call, (Statistic)index, resolver),
        { Name: "mean", Arguments: [var values] } when ArrayVocabulary.ArrayIn(resolver.Resolve(values)) is not null => null,
        _ => Synonym(call.Name) is { } mend ? throw call.Source.Error($"unknown function '{call.Name}'; {mend}") : null,
    };

    private static Dimension? ArgumentOf(Series series) =>
        series.Dimension == Dimension.Number && !series.IsTimeWeighted ? null : series.Dimension;

    private static string? Synonym(string function) => function switch
    {
        "mean" or "average" or "avg" => "a metric is already a mean, so write just its name",
        "percentile" or "median" => "write quantile(name, 0.5), with your own probability",
        "sd" or "std" or "stdev" => "write sqrt(variance(name))",
        "service_level" or "answered_within" => "write served_within(station, time)",
        _ => null,
    };

    private (StatisticReading, double?) OfSeries(CallNode call, Statistic statistic, Resolver resolver)
    {
        var example = $"{call.Name}({(catalog.Series.Count > 0 ? catalog.Series[0].Name : "x")}";
        var takesValue = statistic is Statistic.Quantile or Statistic.Tail or Statistic.Probability;
        call.RequireArguments(takesValue ? 2 : 1, example + (!takesValue ? ")" : statistic == Statistic.Quantile ? ", 0.95)" : ", 5)"));
        var (runs, powerOfRuns) = call.Arguments[0] is CallNode { Name: Runs } inner ? OfRuns(inner, resolver) : (null, null);
        var series = runs is null ? FindSeries(call.Arguments[0].Source, call.Name) : new Series(runs.Name, runs.Dimension, false);
        var argument = !takesValue
            ? 0
            : resolver.Constant(call.Arguments[1], statistic == Statistic.Quantile ? Dimension.Share : ArgumentOf(series));
        if (statistic == Statistic.Quantile && argument is not (> 0 and < 1))
        {
            throw call.Arguments[1].Source.Error(
                $"a quantile's probability lies between 0 and 1, as in 0.95 or 95%, but this is {Figures.Literal(argument)}");
        }

        var power = runs is null ? Units.TimePower(series.Dimension) : powerOfRuns;
        power = statistic switch { Statistic.Variance => 2 * power, Statistic.Tail or Statistic.Probability => 0, _ => power };
        return (new StatisticReading(statistic, series.Name, argument) { Runs = runs }, power);
    }

    private (RunSeries? Series, double? TimePower) OfRuns(CallNode call, Resolver resolver)
    {
        call.RequireArguments(1, $"runs({catalog.Metrics[0].Name})");
        var (formula, term) = metrics.OfOneRun(call.Arguments[0], resolver);
        if (formula.IsForEachPeriod)
        {
            throw call.Source.Error("runs() needs one value for a replication, and each() has one for every period; put each() outside");
        }

        var name = $"runs({call.Arguments[0].Source})";
        runSeries.TryAdd(name, new RunSeries(name, formula, term.Dimension));
        return (runSeries[name], term.TimePower);
    }

    private StatisticReading ServiceLevel(CallNode call, Resolver resolver)
    {
        string[] places = [.. catalog.Series.Where(series => series.Offered is not null).Select(series => series.Name)];
        if (places.Length == 0)
        {
            throw call.Source.Error("served_within() is about the jobs at a station, and this model has no stations; use tail() instead");
        }

        call.RequireArguments(2, $"served_within({places[0]}, 20)");
        var place = call.Arguments[0].Source;
        if (!places.Contains(place.Whole))
        {
            throw place.Error(
                $"served_within() needs a station, or one of several classes at a station, and '{place}' is none; "
                + Spelling.Suggest(place.Whole, places));
        }

        var time = resolver.Constant(call.Arguments[1], Dimension.Time);
        return time >= 0
            ? new StatisticReading(Statistic.ServedWithin, place.Whole, time)
            : throw call.Arguments[1].Source.Error($"this is {Figures.Literal(time)}, but a wait is at least 0");
    }

    private Series FindSeries(Excerpt name, string function) =>
        Observable.FirstOrDefault(series => series.Name == name.Whole)
        ?? throw name.Error(
            $"{function}() needs a quantity whose single values are observed, and '{name}' is none; "
            + (name.Whole.EndsWith(']') && metrics.Has(name.Whole[..Math.Max(0, name.Whole.LastIndexOf('['))])
                ? $"for one period, give {function}(…) of the whole series a name under 'measures', and put the [ ] after that name"
                : metrics.Has(name.Whole) && catalog.Clock != ModelClock.Samples
                    && Spelling.Closest(name.Whole, Observable.Select(each => each.Name)) is null
                    ? $"for its spread between replications, write runs({name})"
                    : Spelling.Suggest(name.Whole, Observable.Select(series => series.Name))));
}
