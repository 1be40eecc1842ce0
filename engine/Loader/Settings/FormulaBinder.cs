using Simulazione.Experiments.Scenarios;
using Simulazione.Loader.Binding;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Expressions;
using Simulazione.Models.Seam;

namespace Simulazione.Loader.Settings;

/// <summary>Reads everything that speaks of results: measures, conditions, objectives and the names of metrics.</summary>
/// <param name="catalog">Null when the model has a mistake. Names cannot be checked then, so formulas are passed over.</param>
internal sealed class FormulaBinder(Binder binder, ModelCatalog? catalog, Node? measuresNode)
{
    private readonly IReadOnlyList<Entry> measures = binder.Named(measuresNode, "measure");

    // Built only when a file needs it: a large network has many metrics.
    private MetricNames Names =>
        field ??= new MetricNames(catalog!, measures.Select(entry => entry.Name), binder.Parameters);

    /// <summary>To be called first, since all else may use the measures.</summary>
    public List<Measure> Measures()
    {
        if (measures.Count > Limits.Measures)
        {
            binder.Error(
                measures[Limits.Measures].Key,
                $"there are more than {Figures.Count(Limits.Measures)} measures, which is the limit; use fewer");
            catalog = null;
        }

        var bound = new List<Measure>();
        foreach (var entry in measures)
        {
            if (catalog is not null && Names.Has(entry.Name))
            {
                binder.Error(entry.Key, $"the model already has a metric '{entry.Name}'; give the measure another name");
            }

            var term = Term(entry.Value);
            if (term is not null)
            {
                bound.Add(new Measure(entry.Name, Single(term, entry.Value)));
            }

            if (catalog is not null)
            {
                Names.Define(entry.Name, term?.TimePower);
            }
        }

        return bound;
    }

    public MetricFormula? Formula(Node? node) => Term(node) is { } term ? Single(term, node!) : null;

    public List<Condition> Conditions(Node? node)
    {
        var conditions = new List<Condition>();
        foreach (var item in binder.Items(node))
        {
            if (item is MapNode { Entries: [var only] })
            {
                binder.Error(item, $"write a comparison as one piece of text, such as \"{only.Name} < 10\"");
            }
            else if (Term(item) is { } term)
            {
                AddComparisons(term, (ScalarNode)item, conditions);
            }
        }

        return conditions;
    }

    /// <summary>A list of metrics and measures.</summary>
    /// <param name="inPeriods">Gets those that speak of periods, by their text.</param>
    public List<string> Metrics(Node? node, Dictionary<string, PeriodReading> inPeriods)
    {
        var names = new List<string>();
        foreach (var name in binder.Items(node).Select(item => binder.Scalar(item, "the name of a metric")).OfType<ScalarNode>())
        {
            if (catalog is not null && !Names.Has(name.Text) && InPeriod(name) is { } reading)
            {
                inPeriods[name.Text] = reading;
            }

            names.Add(name.Text);
        }

        return [.. names.Distinct()];
    }

    public static Relation RelationOf(Operator comparison) => comparison switch
    {
        Operator.Less => Relation.Less,
        Operator.LessOrEqual => Relation.AtMost,
        Operator.Greater => Relation.Greater,
        Operator.GreaterOrEqual => Relation.AtLeast,
        Operator.Equal => Relation.Equal,
        _ => Relation.NotEqual,
    };

    /// <summary>Reads <c>x[3]</c> or <c>each(x)</c>, and reports anything else.</summary>
    private PeriodReading? InPeriod(ScalarNode name)
    {
        if (!name.Text.AsSpan().ContainsAny("(["))
        {
            binder.Error(name, Names.Unknown(name.Text));
            return null;
        }

        var formula = Term(name) is { } term ? Names.ToFormula(term, name.Place) : null;
        if (formula is { Evaluate: null, Readings: [PeriodReading { Of: NamedReading } reading] })
        {
            return reading;
        }

        if (formula is not null)
        {
            binder.Error(name, "only names go here; give this a name under 'measures', and use that");
        }

        return null;
    }

    /// <summary>A formula that must have one value.</summary>
    private MetricFormula Single(Term term, Node node)
    {
        var formula = Names.ToFormula(term, node.Place);
        if (formula.IsForEachPeriod)
        {
            binder.Error(
                node,
                "each() has a value for every period, so it belongs in a comparison under 'expect' or 'subject_to'; "
                + "a measure is given for each period without it");
        }

        return formula;
    }

    private Term? Term(Node? node)
    {
        if (binder.Scalar(node, "an expression over metrics") is not { } text || catalog is null)
        {
            return null;
        }

        Names.Place = text.Place;
        return binder.Resolve(text, Names);
    }

    private void AddComparisons(Term term, ScalarNode node, List<Condition> conditions)
    {
        var (place, text) = (node.PlaceAt(term.Source.Start), term.Source.Whole);
        switch (term)
        {
            case Operation { Operator: Operator.And }:
                AddComparisons(term.Operands[0], node, conditions);
                AddComparisons(term.Operands[1], node, conditions);
                break;
            case Operation { Operands: [var left, var right] } comparison when comparison.Operator.IsComparison():
                var condition =
                    new Condition(text, Names.ToFormula(left, place), RelationOf(comparison.Operator), Names.ToFormula(right, place));

                // In each(late < 20%), the comparison's own text lacks the function.
                var isWithinEach = condition.IsForEachPeriod && !text.Contains("each", StringComparison.Ordinal);
                conditions.Add(isWithinEach ? condition with { Text = $"each({text})" } : condition);
                break;

            // A comparison of parameters alone has already been worked out to 1 or 0.
            case Constant { Value: 0 or 1 } when text.AsSpan().ContainsAny("<>="):
                conditions.Add(new Condition(text, Names.ToFormula(term, place), Relation.Greater, MetricFormula.Constant("0", 0, place)));
                break;
            default:
                binder.Error(place, $"expected one comparison, such as desk.wait < 10, but found '{text}'");
                break;
        }
    }
}
