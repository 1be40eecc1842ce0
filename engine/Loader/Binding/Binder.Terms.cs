using Simulazione.Loader.Yaml;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;

namespace Simulazione.Loader.Binding;

// This part reads values that may be live, that is, known only during the run. Those that are not are checked now.
internal sealed partial class Binder
{
    private const int MostLiveElements = 10_000;

    /// <summary>Whether this is an expression of the parameters that gives an array.</summary>
    public bool IsArrayExpression(Node? node) => PlainNumber(node) is null && Glance(node, Vocabulary.None) is KnownArray;

    /// <summary>What an expression comes to, or null if it has a mistake, which is not reported.</summary>
    public Term? Glance(Node? node, Vocabulary vocabulary)
    {
        try
        {
            return node is ScalarNode { IsEmpty: false, IsBroken: false } scalar ? Scope.ResolveAny(scalar.Text, vocabulary) : null;
        }
        catch (ExpressionException)
        {
            return null;
        }
    }

    /// <summary>Whether an expression names, or nearly names, anything that only the vocabulary knows.</summary>
    public bool Needs(ScalarNode node, Vocabulary vocabulary)
    {
        var watched = new WatchedVocabulary(vocabulary);
        return PlainNumber(node) is null && Glance(node, watched) is var term && (watched.HasAnswered || (term is null
            && watched.LastUnknown is { } name && !Parameters.Has(name)
            && (vocabulary.FullNameOf(name) ?? Spelling.Closest(name, vocabulary.Names)) is not null));
    }

    /// <summary>One number.</summary>
    public Term? SingleTerm(Node? node, Allowed allowed, Vocabulary vocabulary)
    {
        if (node is ScalarNode scalar && !Needs(scalar, vocabulary))
        {
            return Number(node, allowed) is { } value ? Known(scalar.Text, value, Quantity(node)?.TimePower ?? 0) : null;
        }

        var term = Resolve(node, vocabulary, allowed.Dimension);
        return term is null ? null : Checked(node!, term, allowed);
    }

    /// <summary>A LIST, with one single-valued term for each element.</summary>
    public IReadOnlyList<Term>? Terms(Node? node, Allowed allowed, Vocabulary vocabulary)
    {
        if (node is ListNode { Items: [_, ..] items })
        {
            List<Term> terms = [.. items.Select(item => SingleTerm(item, allowed, vocabulary)).OfType<Term>()];
            return terms.Count == items.Count ? terms : null;
        }

        if (node is ScalarNode scalar && Needs(scalar, vocabulary))
        {
            return Attempt(node, text => ElementsOf(Scope.ResolveAny(text, vocabulary, allowed.Dimension), allowed));
        }

        return Numbers(node, allowed)?.Select(Term (value) => Known("", value, 0)).ToList();
    }

    private static List<Term> ElementsOf(Term array, Allowed allowed) => ArrayVocabulary.ArrayIn(array)?.Length switch
    {
        null or 0 => throw array.Source.Error(
            $"a list of one or more numbers belongs here, and '{array.Source}' is none; write one, as [1, 2]"),
        > MostLiveElements => throw array.Source.Error(
            $"this has more than {Figures.Count(MostLiveElements)} elements, which is the limit for a list that is live; use fewer"),
        _ =>
        [
            .. Arrays.Elements(array).Select((term, i) => term is Constant { Quantity: var known }
                ? new Constant(term.Source, known with { Value = NumberLists.Checked(array, i, known.Value, allowed) })
                : term),
        ],
    };

    private static Constant Known(string text, double value, double timePower) =>
        new(new Excerpt(text, 0, text.Length), new Quantity(value, timePower));

    private Term? Checked(Node node, Term term, Allowed allowed) =>
        term is not Constant constant ? term
        : Check(node, constant.Value, allowed) is { } value ? new Constant(term.Source, constant.Quantity with { Value = value })
        : null;

    private sealed class WatchedVocabulary(Vocabulary inner) : Vocabulary
    {
        /// <summary>Whether it has given a meaning, or an objection of its own.</summary>
        public bool HasAnswered { get; private set; }

        public string? LastUnknown { get; private set; }

        public override IEnumerable<string> Names => inner.Names;

        public override IEnumerable<string> Functions => inner.Functions;

        public override IReadOnlyList<string> OddNames => inner.OddNames;

        public override Term? Name(NameNode name)
        {
            LastUnknown = name.Name;
            return Watch(() => inner.Name(name));
        }

        public override Term? Call(CallNode call, Resolver resolver) => Watch(() => inner.Call(call, resolver));

        public override Term? Element(IndexNode element, Resolver resolver) => Watch(() => inner.Element(element, resolver));

        private Term? Watch(Func<Term?> ask)
        {
            var before = HasAnswered;
            HasAnswered = true;
            var term = ask();
            HasAnswered = before || term is not null;
            return term;
        }
    }
}
