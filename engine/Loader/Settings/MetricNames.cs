using Simulazione.Experiments.Scenarios;
using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Models;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Seam;

namespace Simulazione.Loader.Settings;

/// <summary>What a formula over results can read: the model's metrics, the measures so far, and statistics of the model's series.</summary>
internal sealed class MetricNames : Vocabulary
{
    private static readonly string[] StatisticNames = ["quantile", "tail", "variance", "maximum", "probability"];

    private readonly ModelCatalog catalog;
    private readonly Dictionary<string, double?> timePowers = [];
    private readonly HashSet<string> measures;
    private readonly List<Reading> readings = [];

    /// <param name="measures">All of them, also those that are not yet defined.</param>
    public MetricNames(ModelCatalog catalog, IEnumerable<string> measures)
    {
        (this.catalog, this.measures) = (catalog, [.. measures]);
        foreach (var metric in catalog.Metrics)
        {
            timePowers[metric.Name] = Units.TimePower(metric.Dimension);
        }
    }

    public override IEnumerable<string> Names => Readable.Concat(catalog.Series.Select(series => series.Name)).Concat(measures).Distinct();

    public override IEnumerable<string> Functions => StatisticNames;

    /// <summary>The metrics, and the measures defined so far.</summary>
    public IEnumerable<string> Readable => timePowers.Keys;

    /// <summary>The parameters, which a measure that is not yet defined does not hide.</summary>
    public required ParameterValues Parameters { get; init; }

    public bool Has(string name) => timePowers.ContainsKey(name);

    public void Define(string measure, double? timePower) => timePowers[measure] = timePower;

    public MetricFormula ToFormula(Term term, SourcePlace place)
    {
        var slots = term.Slots().ToArray();
        var size = slots.Length == 0 ? 0 : slots.Max() + 1;
        return new MetricFormula(
            term.Source.Whole, Array.ConvertAll(slots, slot => readings[slot]), term is Variable ? null : Evaluate, place)
        {
            Comparison = ComparisonIn(term)?.Source.Whole,
            Term = term,
        };

        double Evaluate(double[] values)
        {
            var bySlot = size <= 256 ? stackalloc double[size] : new double[size];
            for (var i = 0; i < slots.Length; i++)
            {
                bySlot[slots[i]] = values[i];
            }

            return term.Evaluate(bySlot);
        }
    }

    public override Term? Name(NameNode name) =>
        timePowers.TryGetValue(name.Name, out var timePower) ? Read(name.Source, new NamedReading(name.Name), timePower)
        : Parameters.Has(name.Name) ? null
        : measures.Contains(name.Name) ? throw name.Source.Error($"a measure can use only the measures above it; move '{name.Name}' up")
        : Has($"{name.Name}.mean")
            ? throw name.Source.Error(
                $"'{name.Name}' has many values in a run; write {name.Name}.mean, or tail({name.Name}, limit) for a share")
        : name.Name.Contains('.') && name.Name[0] != '.' ? throw name.Source.Error(Unknown(name.Name))
        : null;

    public override Term? Call(CallNode call, Resolver resolver)
    {
        // An argument may never be resolved as an expression, as in tail(runs(desk.wait), 2), so it is looked at here.
        foreach (var called in call.Arguments.OfType<CallNode>().Prepend(call))
        {
            if (MissingFeatures.Message(MissingFeatures.Function, called.Name) is { } missing)
            {
                throw called.Source.Error(missing);
            }
        }

        if (Array.IndexOf(StatisticNames, call.Name) is not (>= 0 and var index))
        {
            var isOfArray = call is { Name: "mean", Arguments: [var values] }
                && ArrayVocabulary.ArrayIn(resolver.Resolve(values)) is not null;
            return !isOfArray && Synonym(call.Name) is { } mend ? throw call.Source.Error($"unknown function '{call.Name}'; {mend}") : null;
        }

        var statistic = (Statistic)index;
        var example = $"{call.Name}({(catalog.Series.Count > 0 ? catalog.Series[0].Name : "x")}";
        var takesValue = statistic is Statistic.Quantile or Statistic.Tail or Statistic.Probability;
        call.RequireArguments(takesValue ? 2 : 1, example + (!takesValue ? ")" : statistic == Statistic.Quantile ? ", 0.95)" : ", 5)"));
        var series = FindSeries(call.Arguments[0].Source, call.Name);
        var argument = !takesValue
            ? 0
            : resolver.Constant(call.Arguments[1], statistic == Statistic.Quantile ? Dimension.Share : ArgumentOf(series));
        if (statistic == Statistic.Quantile && argument is not (> 0 and < 1))
        {
            throw call.Arguments[1].Source.Error(
                $"a quantile's probability lies between 0 and 1, as in 0.95 or 95%, but this is {Figures.Literal(argument)}");
        }

        var power = Units.TimePower(
            series.Dimension) * (statistic is Statistic.Variance ? 2 : statistic is Statistic.Tail or Statistic.Probability ? 0 : 1);
        return Read(call.Source, new StatisticReading(statistic, series.Name, argument), power);
    }

    public override Term? Element(IndexNode element, Resolver resolver) =>
        Has(element.Array.Name) && !Parameters.Has(element.Array.Name)
            ? throw element.Source.Error(MissingFeatures.Message(MissingFeatures.Phrase, MissingFeatures.MetricByPeriod)!)
            : null;

    /// <summary>The message for a name that is no metric. Where only its last part is wrong, it lists what its owner has.</summary>
    public string Unknown(string name)
    {
        var owner = name[..(name.LastIndexOf('.') + 1)];
        var missing = MissingFeatures.Message(MissingFeatures.Metric, name)
            ?? MissingFeatures.Message(MissingFeatures.Metric, name[owner.Length..]);
        if (missing is not null && Has($"{owner}response"))
        {
            return missing;
        }

        var siblings = Readable.Where(known => owner.Length > 0 && known.StartsWith(owner, StringComparison.Ordinal)).ToList();
        var withOwner = Readable.FirstOrDefault(known => known.EndsWith($".{name}", StringComparison.Ordinal));
        var mend = siblings.Count > 0 && Spelling.Closest(name[owner.Length..], siblings.Select(known => known[owner.Length..])) is null
            ? $"write {Words.Choices(siblings)}"
            : withOwner is not null ? $"did you mean '{withOwner}'?" : Spelling.Suggest(name, siblings.Count > 0 ? siblings : Readable);
        return $"unknown metric '{name}'; {mend}";
    }

    // The condition of an 'if' that chooses between estimates is only a guard, as in if(a > 0, b / a, 0).
    private static Term? ComparisonIn(Term term) => term switch
    {
        Operation { Operator: Operator.If, Operands: [_, var yes, var no] } when yes is not Constant || no is not Constant =>
            ComparisonIn(yes) ?? ComparisonIn(no),
        Operation operation when operation.Operator.IsLogical() => term,
        _ => term.Operands.Select(ComparisonIn).FirstOrDefault(found => found is not null),
    };

    private static Dimension? ArgumentOf(Series series) =>
        series.Dimension == Dimension.Number && !series.IsTimeWeighted ? null : series.Dimension;

    private static string? Synonym(string function) => function switch
    {
        "mean" or "average" or "avg" => "a metric is already a mean, so write just its name",
        "percentile" or "median" => "write quantile(name, 0.5), with your own probability",
        "sd" or "std" or "stdev" => "write sqrt(variance(name))",
        _ => null,
    };

    private Series FindSeries(Excerpt name, string function) =>
        catalog.Series.FirstOrDefault(series => series.Name == name.Whole)
        ?? throw name.Error(
            $"{function}() needs a quantity whose single values are observed, and '{name}' is none; "
            + Spelling.Suggest(name.Whole, catalog.Series.Select(series => series.Name)));

    private Variable Read(Excerpt source, Reading reading, double? timePower)
    {
        if (!readings.Contains(reading))
        {
            readings.Add(reading);
        }

        return new Variable(source, readings.IndexOf(reading), timePower);
    }
}
