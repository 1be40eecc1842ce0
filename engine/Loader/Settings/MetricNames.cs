using Simulazione.Experiments.Scenarios;
using Simulazione.Loader.Binding;
using Simulazione.Models;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Seam;

namespace Simulazione.Loader.Settings;

/// <summary>What a formula over results can read: the model's metrics, the measures so far, and statistics of the model's series.</summary>
internal sealed class MetricNames : Vocabulary
{
    private readonly ModelCatalog catalog;
    private readonly Dictionary<string, double?> timePowers = [];
    private readonly HashSet<string> measures;
    private readonly List<Reading> readings = [];
    private readonly ParameterValues parameters;
    private readonly StatisticCalls statistics;
    private bool isWithinEach;

    /// <param name="measures">All of them, also those that are not yet defined.</param>
    /// <param name="parameters">A measure that is not yet defined does not hide them.</param>
    public MetricNames(ModelCatalog catalog, IEnumerable<string> measures, ParameterValues parameters)
    {
        (this.catalog, this.measures, this.parameters) = (catalog, [.. measures], parameters);
        statistics = new StatisticCalls(catalog, this);
        foreach (var metric in catalog.Metrics)
        {
            if (!metric.IsSupplementary || !this.measures.Contains(metric.Name))
            {
                timePowers[metric.Name] = Units.TimePower(metric.Dimension);
            }
        }
    }

    public override IEnumerable<string> Names =>
        Readable.Concat(catalog.Series.Where(series => series.Offered is null).Select(series => series.Name)).Concat(measures).Distinct();

    public override IEnumerable<string> Functions => [.. StatisticCalls.Names, "each"];

    /// <summary>The metrics, and the measures defined so far.</summary>
    public IEnumerable<string> Readable => timePowers.Keys;

    /// <summary>Of the expression that is being read.</summary>
    public SourcePlace Place { get; set; }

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
        : parameters.Has(name.Name) ? null
        : measures.Contains(name.Name) ? throw name.Source.Error($"a measure can use only the measures above it; move '{name.Name}' up")
        : Has($"{name.Name}.mean")
            ? throw name.Source.Error(
                $"'{name.Name}' has many values in a run; write {name.Name}.mean, or tail({name.Name}, limit) for a share")
        : name.Name.Contains('.') && name.Name[0] != '.' ? throw name.Source.Error(Unknown(name.Name))
        : null;

    public override Term? Call(CallNode call, Resolver resolver)
    {
        if (call.Name == "each")
        {
            call.RequireArguments(1, "each(late) < 20%");
            return Within(isEach: true, () => resolver.Resolve(call.Arguments[0]));
        }

        return statistics.Bind(call, resolver) is var (reading, timePower) ? Read(call.Source, reading, timePower) : null;
    }

    public override Term? Element(IndexNode element, Resolver resolver)
    {
        var name = element.Array.Name;
        if (!Has(name) || parameters.Has(name))
        {
            return null;
        }

        var period = resolver.Constant(element.Index);
        return period is >= 0 and <= int.MaxValue && double.IsInteger(period)
            ? Read(element.Source, new PeriodReading(new NamedReading(name), (int)period), timePowers[name])
            : throw element.Index.Source.Error($"periods are counted in whole numbers from 0, but this is {Figures.Literal(period)}");
    }

    /// <summary>The formula within <c>runs(…)</c>, and its term.</summary>
    public (MetricFormula Formula, Term Term) OfOneRun(SyntaxNode node, Resolver resolver)
    {
        var term = ArrayVocabulary.Single(Within(isEach: false, () => resolver.Checked(node)));
        return (ToFormula(term, Place), term);
    }

    /// <summary>The message for a name that is no metric. Where only its last part is wrong, it lists what its owner has.</summary>
    public string Unknown(string name)
    {
        var owner = name[..(name.LastIndexOf('.') + 1)];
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

    private Term Within(bool isEach, Func<Term> resolve)
    {
        var before = isWithinEach;
        isWithinEach = isEach;
        try
        {
            return resolve();
        }
        finally
        {
            isWithinEach = before;
        }
    }

    private Variable Read(Excerpt source, Reading reading, double? timePower)
    {
        reading = isWithinEach && reading is not PeriodReading ? new PeriodReading(reading, null) : reading;
        if (!readings.Contains(reading))
        {
            readings.Add(reading);
        }

        return new Variable(source, readings.IndexOf(reading), timePower);
    }
}
