using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Expressions;

/// <summary>Gives the names in an expression their meaning, checks its units and works out its constant parts.</summary>
internal sealed class Resolver(Scope scope, Vocabulary vocabulary)
{
    private const int NamesWorthListing = 12;

    /// <summary>Resolves a whole expression, which must have a value and fit where it stands.</summary>
    public Term Checked(SyntaxNode node, Dimension? expected = null)
    {
        var term = Resolve(node);
        if (term is Constant { Value: double.NaN } || (term is KnownArray array && Array.Exists(array.Values, double.IsNaN)))
        {
            throw term.Source.Error($"'{term.Source}' has no value: look for 0/0, inf - inf, or a root or logarithm of a negative number");
        }

        if (expected is { } dimension)
        {
            Units.Require(term, dimension);
        }

        return term;
    }

    public double Constant(SyntaxNode node, Dimension? expected = null) =>
        ArrayVocabulary.Single(Checked(node, expected)) is Constant constant
            ? constant.Value
            : throw node.Source.Error($"'{node.Source}' must be known before the run; use only numbers and parameters here");

    public Term Resolve(SyntaxNode node) => node switch
    {
        NumberNode number => new Constant(number.Source, number.Quantity),
        NameNode name => Name(name),
        OperatorNode operation => Combine(operation.Source, operation.Operator, ResolveAll(operation.Operands)),
        CallNode call => vocabulary.Call(call, this) ?? Arrays.Call(call, this) ?? Call(call),
        _ => Element((IndexNode)node),
    };

    public static Term Combine(Excerpt source, Operator op, params Term[] operands)
    {
        if (Array.Exists(operands, operand => operand is KnownArray)
            && Array.TrueForAll(operands, operand => operand is KnownArray or Expressions.Constant))
        {
            return Arrays.Fold(source, op, operands);
        }

        var operation = new Operation(source, Units.Of(op, operands, source), op, operands);
        Term? withoutValue = null;
        foreach (var operand in operands)
        {
            if (operand is not Constant constant)
            {
                return operation;
            }

            withoutValue ??= double.IsNaN(constant.Value) ? constant : null;
        }

        // A part without a value keeps its own place for the message. It is no error yet, since an if may pass over it.
        var value = operation.Evaluate([]);
        var place = double.IsNaN(value) ? withoutValue?.Source ?? source : source;
        return new Constant(place, new Quantity(value, operation.TimePower ?? 0, Units.ClockOf(op, operands)));
    }

    // Halving keeps the tree shallow however many arguments there are.
    private static Term Extreme(Excerpt source, Operator op, Term[] terms) =>
        terms.Length == 1
            ? terms[0]
            : Combine(source, op, Extreme(source, op, terms[..(terms.Length / 2)]), Extreme(source, op, terms[(terms.Length / 2)..]));

    private Term[] ResolveAll(IReadOnlyList<SyntaxNode> nodes)
    {
        var terms = new Term[nodes.Count];
        for (var i = 0; i < terms.Length; i++)
        {
            terms[i] = Resolve(nodes[i]);
        }

        return terms;
    }

    private Term Name(NameNode name)
    {
        if (vocabulary.Name(name) is { } known)
        {
            return known;
        }

        if (scope.List(name.Name) is { } list)
        {
            return new KnownArray(name.Source, list);
        }

        if (scope.Parameter(name.Name) is { } parameter)
        {
            return new Constant(name.Source, parameter);
        }

        return new Constant(name.Source, new Quantity(name.Name switch
        {
            "pi" => Math.PI,
            "inf" or ".inf" or ".Inf" or ".INF" => double.PositiveInfinity,
            "true" => 1,
            "false" => 0,
            _ => throw UnknownName(name),
        }));
    }

    private Term Call(CallNode call)
    {
        var op = Operators.FindFunction(call.Name) ?? throw UnknownFunction(call);
        if (op is Operator.Min or Operator.Max)
        {
            return call.Arguments.Count >= 2
                ? Extreme(call.Source, op, ResolveAll(call.Arguments))
                : throw call.Source.Error($"{call.Name} takes two or more arguments, as in {call.Name}(a, b)");
        }

        call.RequireArguments(op == Operator.If ? 3 : 1, op == Operator.If ? "if(condition, a, b)" : $"{call.Name}(x)");
        return Combine(call.Source, op, ResolveAll(call.Arguments));
    }

    private Term Element(IndexNode element) =>
        vocabulary.Element(element, this) ??
        (Name(element.Array) is KnownArray array
            ? Arrays.At(element.Source, array, Checked(element.Index))
            : throw element.Source.Error($"'{element.Array.Source}' is a single number, not an array; leave out the [ ]"));

    private ExpressionException UnknownName(NameNode node)
    {
        var (name, source) = (node.Name, node.Source);
        if (TimeUnits.Guess(name) is { } unit && source.Text.AsSpan(0, source.Start).TrimEnd() is [.., '/'] before)
        {
            var isMisspelt = before[..^1].TrimEnd() is [.., >= '0' and <= '9'] && name != unit.Symbol();
            return scope.Unit is null ? Scope.NoUnit(source with { Start = 0 })
                : isMisspelt ? source.Error($"unknown unit '{name}'; write /{unit.Symbol()}")
                : source.Error($"a unit goes only straight after a number; write '* 1/{unit.Symbol()}' to give one to anything else");
        }

        List<string> names = [.. vocabulary.Names, .. scope.ParameterNames];
        var mend = Spelling.Hint(name, [.. names, "pi", "inf", "true", "false"]) switch
        {
            _ when vocabulary.FullNameOf(name) is { } full => $"; did you mean '{full}'?",
            _ when Operators.FindFunction(name) is not null || vocabulary.Functions.Concat(Arrays.Functions).Contains(name) =>
                $"; it is a function, as in {name}(x)",
            { Length: > 0 } hint => hint,
            _ when name == "e" => "; write exp(1) for Euler's number",
            _ when name.ToLowerInvariant() is "infinity" or "infinite" or "unlimited" => "; write inf",
            _ when names.Count == 0 => "; write a number, or define it under 'parameters'",
            _ when names.Count <= NamesWorthListing => $"; here you can use {string.Join(", ", names)}",
            _ => $"; here you can use names such as {string.Join(", ", names.Take(NamesWorthListing))}",
        };
        return source.Error($"unknown name '{source}'{mend}");
    }

    private ExpressionException UnknownFunction(CallNode call)
    {
        List<string> functions = [.. Operators.FunctionNames.Union(vocabulary.Functions).Union(Arrays.Functions)];
        var mend = Spelling.Hint(call.Name, functions) switch
        {
            _ when scope.ParameterNames.Contains(call.Name) => $"; to multiply, write {call.Name} * (...)",
            _ when call.Name == "ln" => "; the natural logarithm is 'log'",
            _ when call.Name == "pow" => "; write a ^ b",
            { Length: > 0 } hint => hint,
            _ => $"; the functions are {string.Join(", ", functions)}",
        };
        return call.Source.Error($"unknown function '{call.Source with { End = call.Source.Start + call.Name.Length }}'{mend}");
    }
}
