namespace Simulazione.Models.Expressions.Compilation;

/// <summary>Names for single values and for arrays, on which arithmetic goes element by element.</summary>
internal class ArrayVocabulary : Vocabulary
{
    private readonly Dictionary<string, Func<Excerpt, Term>> meanings = [];

    public override IEnumerable<string> Names => meanings.Keys;

    /// <summary>An array that gives the term its length, or null when the term is a single value.</summary>
    public static ArrayTerm? ArrayIn(Term term)
    {
        if (term is ArrayTerm or ArraySummary or Constant)
        {
            return term as ArrayTerm;
        }

        ArrayTerm? found = null;
        foreach (var operand in term is KnownElement element ? [element.Index] : term.Operands)
        {
            var array = ArrayIn(operand);
            if (found is not null && array is not null && array.Length != found.Length)
            {
                throw term.Source.Error(
                    $"'{found.Source}' has {found.Length} elements but '{array.Source}' has {array.Length}; give both the same count");
            }

            found ??= array;
        }

        return found;
    }

    public static Term Single(Term term) =>
        ArrayIn(term) is { } array
            ? throw term.Source.Error(
                $"'{term.Source}' is an array, but one number belongs here; " +
                $"write sum({term.Source}), or use an element" +
                (Lexer.IsPlainName(array.Source.Whole) ? $" such as {array.Source}[0]" : "") +
                (term is KnownArray ? " (to compare several values, use experiment.sweep)" : ""))
            : term;

    public void Define(string name, Func<Excerpt, Term> meaning) => meanings[name] = meaning;

    public override Term? Name(NameNode name) => meanings.GetValueOrDefault(name.Name)?.Invoke(name.Source);

    public override Term? Element(IndexNode element, Resolver resolver)
    {
        if (Name(element.Array) is not WholeArray array)
        {
            return null;
        }

        var index = resolver.Checked(element.Index);
        return index is Constant { Value: var value } && !Arrays.IsIndexOf(array, value)
            ? throw index.Source.Error(IndexMessage(array, value))
            : new Element(element.Source, array, index);
    }

    public static string IndexMessage(ArrayTerm array, double index) =>
        FormattableString.Invariant($"index {index} is out of range for '{array.Source}'; ") +
        (array.Length == 0 ? "it has no elements" : $"use a whole number from 0 to {array.Length - 1}");
}
