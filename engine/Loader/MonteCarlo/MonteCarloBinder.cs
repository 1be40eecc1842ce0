using Simulazione.Loader.Binding;
using Simulazione.Loader.Distributions;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.MonteCarlo;

namespace Simulazione.Loader.MonteCarlo;

/// <summary>Reads the variables and outputs of a Monte Carlo model.</summary>
internal sealed class MonteCarloBinder
{
    private const int MostElements = 1_000_000;
    private const int MostElementsInAll = 8 * MostElements;

    private readonly Binder binder;
    private readonly Section section;
    private readonly IReadOnlyList<Entry> entries;
    private readonly HashSet<string> declared;
    private readonly SampleVocabulary vocabulary;

    public MonteCarloBinder(Binder binder, Section section)
    {
        (this.binder, this.section) = (binder, section);
        entries = binder.Named(section["variables"], "variable");
        declared = [.. entries.Select(entry => entry.Name).Where(name => !binder.Parameters.Has(name))];
        vocabulary = new SampleVocabulary(declared);
    }

    public SampleRecipe? Bind()
    {
        var before = binder.Failures;
        var recipe = new SampleRecipe(
            [.. entries.Select((entry, slot) => Define(entry.Name, slot, BindVariable(entry))).OfType<SampleVariable>()],
            [.. binder.Named(section["outputs"], "output").Select(BindOutput).OfType<SampleOutput>()]);
        if (binder.Failures > before)
        {
            return null;
        }

        if (Objection(recipe) is { } objection)
        {
            binder.Error(section.Place, objection);
            return null;
        }

        return recipe;
    }

    private static string? Objection(SampleRecipe recipe) =>
        recipe.Outputs.Count == 0 ? "there is nothing to estimate; add an output, as in outputs: {late: total > 10}"
        : recipe.Variables.Sum(variable => (long)(variable.Length ?? 0)) > MostElementsInAll
            ? $"the arrays hold more than {Figures.Count(MostElementsInAll)} values in all, which is the limit; lower a 'count'"
        : !Formula.FitOneDelegate(recipe.Formulas)
            ? $"the expressions have more than {Figures.Count(Formula.MostTerms)} parts in all, which is the limit; " +
                "use arrays for what repeats"
        : null;

    // These keys cannot mention a variable: 'pdf' is written in its own x, and the others hold words.
    private static bool HoldsValues(Entry entry) =>
        !entry.IsExtension && !entry.Key.Is("pdf") && !entry.Key.Is("method") && !entry.Key.Is("interpolate");

    private SampleVariable? Define(string name, int slot, SampleVariable? variable)
    {
        if (variable is null)
        {
            vocabulary.Define(name, _ => throw new ExpressionException(ParameterValues.AlreadyReported, $"'{name}' has no value"));
        }
        else
        {
            vocabulary.Define(slot, variable);
        }

        return variable;
    }

    private SampleVariable? BindVariable(Entry entry)
    {
        binder.CheckPlainName(entry.Key, "a variable");
        if (binder.Parameters.Has(entry.Name))
        {
            binder.Error(entry.Key, $"'{entry.Name}' is already a parameter; rename one of them");
        }

        // What looks like normal(0, 1) goes to the reader of distributions, whose message shows how they are written.
        return entry.Value switch
        {
            MapNode map => BindDrawn(entry.Name, map),
            ListNode list => binder.Numbers(list, Allowed.Any) is { } values ? new FixedArray(entry.Name, values) : null,
            ScalarNode call when Families.All.Any(family => call.Text.StartsWith(family.Name + "(", StringComparison.OrdinalIgnoreCase))
                && !call.Text.StartsWith("sum(", StringComparison.Ordinal) =>
                binder.Distribution(call, Allowed.Any) is { } law ? new DrawnVariable(entry.Name, null, law) : null,
            var node => binder.Attempt(node, text =>
            {
                var term = binder.Scope.ResolveAny(text, vocabulary);
                return new ComputedVariable(entry.Name, ArrayVocabulary.ArrayIn(term)?.Length, new Formula(term, node.Place));
            }),
        };
    }

    private DrawnVariable? BindDrawn(string name, MapNode node)
    {
        var before = binder.Failures;
        var count = node.Find("count");
        if (Families.All.Any(family => node[family.Name] is not null)
            && binder.Section(node, MonteCarloFormat.RandomVariable)!.HasStrayKeys)
        {
            return null;
        }

        var law = count is null ? node : new MapNode(node.Place, [.. node.Entries.Where(entry => entry != count)]);
        if (count is not null && VariableIn(count.Value) is var (countNode, counter))
        {
            binder.Error(countNode, $"'count' must be known before the run, but '{counter}' is a variable; " +
                $"draw the most you may need, and use the first few, as in sum({name} * (index({name}) < {counter}))");
        }
        else if (VariableIn(law) is var (valueNode, used))
        {
            binder.Error(
                valueNode,
                $"a distribution can use parameters, but '{used}' is a variable; draw a standard value and transform it: " +
                $"{used} + sd * z for a normal z, {used} * e for an exponential e of mean 1, or u < {used} for a uniform u");
        }
        else
        {
            var length = binder.Integer(count?.Value, Allowed.Count.AtMost(MostElements));
            var distribution = binder.Once(node, () => binder.Distribution(law, Allowed.Any), typeof(DrawnVariable));
            if (distribution is { IsIndependent: false })
            {
                binder.Error(node, $"samples are independent, so '{name}' cannot replay a 'sequence'; " +
                    "draw from the values with 'empirical' or 'discrete', or write a plain list for a fixed array");
            }

            return binder.Failures > before ? null : new DrawnVariable(name, length, distribution!, TimePowerIn(law));
        }

        return null;
    }

    // A parameter that has a unit gives the unit of the distribution's values, except that a rate gives its inverse.
    private double? TimePowerIn(Node node, bool isRate = false) => binder.Scope.Unit is null ? null : node switch
    {
        MapNode map when map["file"] is not null => null,
        MapNode map => map.Entries.Where(HoldsValues)
            .Max(entry => TimePowerIn(entry.Value, entry.Key.Is("rate") || entry.Key.Is("generator"))),
        ListNode list => list.Items.Max(item => TimePowerIn(item, isRate)),
        _ => Binder.PlainNumber(node) is null && binder.Glance(node, Vocabulary.None) is { TimePower: { } power and not 0 }
            ? (isRate ? -power : power)
            : null,
    };

    private Mention? VariableIn(Node node) => node switch
    {
        MapNode map when map["file"] is not null => null,
        MapNode map => FirstVariableIn(map.Entries.Where(HoldsValues).Select(entry => entry.Value)),
        ListNode list => FirstVariableIn(list.Items),
        _ when ExpressionWords.Unit(node, declared.Contains) is not null => null,
        _ => ExpressionWords.Names(node).FirstOrDefault(word => declared.Contains(word.Text)) is { } name
            ? new Mention(node, name.Text)
            : null,
    };

    private Mention? FirstVariableIn(IEnumerable<Node> nodes) => nodes.Select(VariableIn).FirstOrDefault(found => found is not null);

    // Later outputs can use an earlier one, unless its name already means something else.
    private SampleOutput? BindOutput(Entry entry, int index)
    {
        var formula = binder.Single(entry.Value, vocabulary);
        if (Lexer.IsPlainName(entry.Name) && !declared.Contains(entry.Name) && !binder.Parameters.Has(entry.Name)
            && entry.Name is not ("pi" or "inf"))
        {
            Define(entry.Name, entries.Count + index, formula is null ? null : new ComputedVariable(entry.Name, null, formula));
        }

        return formula is null ? null : new SampleOutput(entry.Name, formula);
    }

    private sealed record Mention(Node Node, string Name);
}
