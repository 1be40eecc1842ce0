namespace Simulazione.Models.Expressions.Compilation;

/// <summary>What can be done with an array, whether a model's own or a list parameter. What is known already is worked out.</summary>
internal static class Arrays
{
    public static IReadOnlyList<string> Functions { get; } = ["sum", "mean", "size", "index", "argmin", "argmax", "cumsum"];

    public static bool IsIndexOf(ArrayTerm array, double index) => index >= 0 && index < array.Length && double.IsInteger(index);

    /// <summary>Null for a function that is not one of arrays.</summary>
    public static Term? Call(CallNode call, Resolver resolver)
    {
        var isExtreme = call.Name is "min" or "max" && call.Arguments.Count == 1;
        if (!isExtreme && !Functions.Contains(call.Name))
        {
            return null;
        }

        call.RequireArguments(1, $"{call.Name}(x) for an array x");
        var (source, elements) = (call.Source, resolver.Resolve(call.Arguments[0]));
        var array = ArrayVocabulary.ArrayIn(elements) ?? throw (isExtreme
            ? source.Error($"{call.Name} takes two or more arguments, as in {call.Name}(a, b), or one that is an array")
            : elements.Source.Error(
                $"'{elements.Source}' is a single number, but {call.Name}(x) needs an array, such as a list or one with a 'count'"));
        var size = new Constant(source, new Quantity(array.Length));
        return call.Name switch
        {
            "size" => size,
            "index" => PositionsOf(source, array),
            "sum" => Folded(new Reduction(source, Operator.Add, array, elements)),
            "mean" => Resolver.Combine(source, Operator.Divide, Folded(new Reduction(source, Operator.Add, array, elements)), size),
            "min" or "max" => Folded(new Reduction(source, call.Name == "min" ? Operator.Min : Operator.Max, array, elements)),
            "cumsum" => elements is KnownArray known ? RunningTotals(source, known) : new RunningTotal(source, array, elements),
            _ when array.Length == 0 => throw source.Error($"'{array.Source}' has no elements, so {call.Name} has none to choose"),
            _ => Folded(new BestPosition(source, call.Name == "argmin" ? Operator.Less : Operator.Greater, array, elements)),
        };
    }

    /// <param name="index">May be an array itself, which picks one element for each of its own.</param>
    public static Term At(Excerpt source, KnownArray array, Term index)
    {
        double Pick(double position) => IsIndexOf(array, position)
            ? array.Values[(int)position]
            : throw index.Source.Error(ArrayVocabulary.IndexMessage(array, position));

        return index switch
        {
            Constant constant => new Constant(source, new Quantity(Pick(constant.Value), array.List.TimePower, array.Clock)),
            KnownArray positions => new KnownArray(source, array.List with { Values = Array.ConvertAll(positions.Values, Pick) }),
            _ => new KnownElement(source, array, index),
        };
    }

    /// <summary>Works out an operation whose operands are all constants and known arrays, with at least one of those.</summary>
    public static KnownArray Fold(Excerpt source, Operator op, Term[] operands)
    {
        var values = new double[ArrayVocabulary.ArrayIn(new Operation(source, null, op, operands))!.Length];
        var firsts = Array.ConvertAll(operands, operand => operand is KnownArray array ? ElementAt(array, 0) : operand);
        if (op == Operator.Power && operands is [{ TimePower: not 0 } root, KnownArray])
        {
            throw source.Error($"'{root.Source}' has a unit, so its powers would not share one; leave the unit out");
        }

        var single = new Operation(source, Units.Of(op, firsts, source), op, [.. operands.Select((_, i) => new Variable(source, i))]);
        var arguments = new double[operands.Length];
        for (var position = 0; position < values.Length; position++)
        {
            for (var i = 0; i < arguments.Length; i++)
            {
                arguments[i] = operands[i] is KnownArray array ? array.Values[position] : ((Constant)operands[i]).Value;
            }

            values[position] = single.Evaluate(arguments);
        }

        return new KnownArray(source, new QuantityList(values, single.TimePower ?? 0, Units.ClockOf(op, firsts)));
    }

    /// <summary>An array expression as one single-valued term for each element.</summary>
    public static IReadOnlyList<Term> Elements(Term term) =>
        [.. Enumerable.Range(0, ArrayVocabulary.ArrayIn(term)!.Length).Select(position => ElementAt(term, position))];

    private static Term ElementAt(Term term, int position) => term switch
    {
        KnownArray array => new Constant(term.Source, array.List[position]),
        Positions => Position(term, position),
        WholeArray array => new Element(term.Source, array, Position(term, position)),
        RunningTotal total => TotalUpTo(total, position),
        _ when ArrayVocabulary.ArrayIn(term) is null => term,
        Element element => new Element(term.Source, element.Array, ElementAt(element.Index, position)),
        KnownElement element => At(term.Source, element.Array, ElementAt(element.Index, position)),
        Operation operation =>
            Resolver.Combine(term.Source, operation.Operator, [.. term.Operands.Select(operand => ElementAt(operand, position))]),
        _ => throw term.Source.Error($"'{term.Source}' cannot be taken element by element; write it as a list"),
    };

    // The sum of if(index(x) <= position, x, 0), whose size does not grow with the position.
    private static Reduction TotalUpTo(RunningTotal total, int position)
    {
        var source = total.Source;
        var isCounted = new Operation(source, 0, Operator.LessOrEqual, PositionsOf(source, total), Position(total, position));
        var counted = new Operation(source, total.TimePower, Operator.If, isCounted, total.Operands[0], Position(total, 0));
        return new Reduction(source, Operator.Add, total, counted);
    }

    private static Constant Position(Term array, int position) => new(array.Source, new Quantity(position));

    private static ArrayTerm PositionsOf(Excerpt source, ArrayTerm array) => array.Subject >= 0
        ? new Positions(source, array)
        : new KnownArray(source, new QuantityList([.. Enumerable.Range(0, array.Length)]));

    private static Term Folded(ArraySummary summary) => summary.Operands[0] is KnownArray known
        ? new Constant(summary.Source, new Quantity(summary.Of(known.Values), summary.TimePower ?? 0))
        : summary;

    private static KnownArray RunningTotals(Excerpt source, KnownArray array)
    {
        var total = 0.0;
        return new KnownArray(source, array.List with { Values = Array.ConvertAll(array.Values, value => total += value) });
    }
}
