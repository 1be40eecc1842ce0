using Simulazione.Loader.Binding;
using Simulazione.Loader.Distributions;
using Simulazione.Loader.Yaml;
using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;

namespace Simulazione.Loader.EventGraphs;

/// <summary>Reads the state variables, each with a starting value that may draw.</summary>
internal sealed class StateBinder(Binder binder, IReadOnlyList<string> inputs)
{
    private const int MostValues = 1_000_000;

    private int values;

    public static Allowed StateValue { get; } = Allowed.Any.OrInfinite;

    public List<StateVariable> States { get; } = [];

    /// <summary>The actions that give the starting values that are drawn.</summary>
    public List<Statement> Setup { get; } = [];

    public void Add(Entry entry)
    {
        binder.CheckPlainName(entry.Key, "a state variable");
        if (entry.Name == "t")
        {
            binder.Error(entry.Key, "'t' is the simulated time; call the state variable something else");
        }
        else if (binder.Parameters.Has(entry.Name) && entry.Value.ToString() != entry.Name)
        {
            binder.Warning(entry.Key, $"in the events, this state variable hides the parameter '{entry.Name}'; rename one of them");
        }

        var state = IsDrawn(entry.Value) ? BindDrawn(entry) : BindFixed(entry);
        if (state.IsArray && (values += state.Initial.Count) > MostValues)
        {
            binder.Error(entry.Key, $"the arrays hold more than {Figures.Count(MostValues)} values in all, which is the limit; use fewer");
            values = 0;
        }

        States.Add(state);
    }

    // Where an array cannot be read, the longest possible one keeps its indices from being reported too.
    private StateVariable Unreadable(string name)
    {
        values -= MostValues;
        return new(name, new RepeatedValue(0, MostValues), IsArray: true);
    }

    private bool IsDrawn(Node? node) => node switch
    {
        ScalarNode scalar => scalar.Text.Contains("draw(", StringComparison.Ordinal) || (Setup.Count > 0 && ExpressionWords.Names(node)
            .Any(name => !binder.Parameters.Has(name.Text) && States.Exists(state => state.Name == name.Text))),
        ListNode list => list.Items.Any(IsDrawn),
        _ => node is MapNode map && IsDrawn(map["value"]),
    };

    private StateVariable BindFixed(Entry entry)
    {
        if (entry.Value is ScalarNode && !binder.IsArrayExpression(entry.Value))
        {
            return new StateVariable(entry.Name, [binder.Number(entry.Value, StateValue) ?? 0]);
        }

        if (entry.Value is MapNode { Entries: [var first, ..] } && DistributionBinder.IsFamily(first.Name))
        {
            binder.Error(
                entry.Value, "a starting value is an expression; declare the distribution under 'inputs', and write draw(its name)");
            return new StateVariable(entry.Name, [0]);
        }

        var array = entry.Value is MapNode map && map["file"] is null ? binder.Section(map, EventGraphFormat.Array) : null;
        var elements =
            array is null ? binder.Numbers(entry.Value, StateValue) : Repeat(binder.Number(array["value"], StateValue) ?? 0, array);
        return elements is null ? Unreadable(entry.Name) : new StateVariable(entry.Name, elements, IsArray: true);
    }

    private StateVariable BindDrawn(Entry entry)
    {
        // It may read the variables before it, but a parameter of the same name means the parameter, as in any starting value.
        var earlier = States.ConvertAll(state => binder.Parameters.Has(state.Name) ? state with { Name = "" } : state);
        var vocabulary = new GraphVocabulary(new GraphNames(earlier, [], inputs), binder.Scope, []);
        var (slot, place, name) = (States.Count, entry.Value.Place, new Excerpt(entry.Name, 0, entry.Name.Length));
        void Set(Term target, Term value) => Setup.Add(new Statement(new Formula(target, place), new Formula(value, place)));

        if (entry.Value is ListNode)
        {
            var elements = binder.Terms(entry.Value, StateValue, vocabulary) ?? [];
            foreach (var (index, element) in elements.Index())
            {
                Set(new Element(name, new WholeArray(name, slot, elements.Count), new Constant(name, new Quantity(index))), element);
            }

            return elements.Count == 0
                ? Unreadable(entry.Name)
                : new(entry.Name, new double[elements.Count], IsArray: true) { IsDrawn = true };
        }

        var array = entry.Value is MapNode map ? binder.Section(map, EventGraphFormat.Array) : null;
        var value = array is null
            ? binder.Attempt(entry.Value, text => binder.Scope.ResolveAny(text, vocabulary))
            : binder.Resolve(array["value"], vocabulary);
        var zeros = array is not null ? Repeat(0, array)
            : value is not null && ArrayVocabulary.ArrayIn(value) is { } whole ? new RepeatedValue(0, whole.Length)
            : null;
        if (value is not null)
        {
            Set(zeros is null ? new Variable(name, slot) : new WholeArray(name, slot, zeros.Count), value);
        }

        return new(entry.Name, zeros ?? new RepeatedValue(0, 1), IsArray: zeros is not null) { IsDrawn = true };
    }

    private RepeatedValue? Repeat(double value, Section array) =>
        binder.Integer(array["count"], Allowed.Count.AtMost(MostValues)) is { } count ? new RepeatedValue(value, count) : null;

    /// <summary>Takes no memory, so that a refused file cannot exhaust it with many long arrays.</summary>
    private sealed class RepeatedValue(double value, int count) : IReadOnlyList<double>
    {
        public int Count => count;

        public double this[int index] => value;

        public IEnumerator<double> GetEnumerator() => Enumerable.Repeat(value, count).GetEnumerator();

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
