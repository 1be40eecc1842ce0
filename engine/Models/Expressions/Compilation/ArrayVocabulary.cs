namespace Simulazione.Models.Expressions.Compilation;

/// <summary>Names for single values and for arrays, on which arithmetic goes element by element.</summary>
internal class ArrayVocabulary : Vocabulary
{
    private readonly Dictionary<string, Func<Excerpt, Term>> meanings = [];

    public override IEnumerable<string> Names => meanings.Keys;

    public override IEnumerable<string> Functions => ["sum", "mean", "size", "index"];

    /// <summary>An array that gives the term its length, or null when the term is a single value.</summary>
    public static WholeArray? ArrayIn(Term term)
    {
        if (term is WholeArray or Reduction)
        {
            return term as WholeArray;
        }

        WholeArray? found = null;
        foreach (var operand in term.Operands)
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
                $"write sum({term.Source}), or use an element such as {array.Source}[0]")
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
        return index is Constant { Value: var value } && !(value >= 0 && value < array.Length && double.IsInteger(value))
            ? throw index.Source.Error(IndexMessage(array, value))
            : new Element(element.Source, array, index);
    }

    public override Term? Call(CallNode call, Resolver resolver)
    {
        if (call.Name is not ("sum" or "mean" or "size" or "index") && !(call.Name is "min" or "max" && call.Arguments.Count == 1))
        {
            return null;
        }

        call.RequireArguments(1, $"{call.Name}(x) for an array x");
        var elements = resolver.Resolve(call.Arguments[0]);
        var array = ArrayIn(elements) ??
            throw elements.Source.Error(
                $"'{elements.Source}' is a single number, but {call.Name}(x) needs an array, such as one with a 'count'");
        var size = new Constant(call.Source, new Quantity(array.Length));
        return call.Name switch
        {
            "size" => size,
            "index" => new Positions(call.Source, array),
            "sum" => new Reduction(call.Source, Operator.Add, array, elements),
            "mean" => Resolver.Combine(call.Source, Operator.Divide, new Reduction(call.Source, Operator.Add, array, elements), size),
            _ => new Reduction(call.Source, call.Name == "min" ? Operator.Min : Operator.Max, array, elements),
        };
    }

    public static string IndexMessage(WholeArray array, double index) =>
        FormattableString.Invariant($"index {index} is out of range for '{array.Source}'; ") +
        (array.Length == 0 ? "it has no elements" : $"use a whole number from 0 to {array.Length - 1}");
}
