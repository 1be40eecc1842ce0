using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;

namespace Simulazione.Models.EventGraphs.Description;

/// <summary>What the expressions and statements of one event can say.</summary>
internal class GraphVocabulary(GraphNames names, Scope scope, IReadOnlyList<string> takes) : ArrayVocabulary
{
    private readonly Dictionary<string, int> arguments = GraphNames.Numbered(takes);

    public override IEnumerable<string> Names => arguments.Keys.Concat(names.StateNumbers.Keys).Append("t");

    public override IEnumerable<string> Functions => [.. base.Functions, "draw", "push", "pop"];

    // An event graph's names are all plain, and an empty answer spares every event a search.
    public override IReadOnlyList<string> OddNames => [];

    public override Term? Name(NameNode name) => name.Name switch
    {
        var text when arguments.TryGetValue(text, out var position) => new Argument(name.Source, position),
        var text when names.StateNumbers.TryGetValue(text, out var slot) => names.States[slot].IsArray
            ? new WholeArray(name.Source, slot, names.States[slot].Initial.Count)
            : new Variable(name.Source, slot),
        "t" => new Clock(name.Source),
        var text when scope.ParameterNames.Contains(text) => null,
        var text when names.Inputs.ContainsKey(text) => throw name.Source.Error($"'{text}' is a random input; write draw({text})"),
        var text when names.Lists.ContainsKey(text) =>
            throw name.Source.Error($"'{text}' is a list; write size({text}) or pop({text}), or {text}[0] to read its oldest value"),
        _ => null,
    };

    public override Term? Call(CallNode call, Resolver resolver) => call.Name switch
    {
        "draw" => new Draw(call.Source, Subject(call, 1, names.Inputs, "input", "draw(gap)")),
        "pop" => new Pop(call.Source, Subject(call, 1, names.Lists, "list", "pop(waiting)")),
        "size" when call.Arguments is [NameNode name] && !names.StateNumbers.ContainsKey(name.Name)
            && (names.Lists.ContainsKey(name.Name) || !scope.ParameterNames.Contains(name.Name)) =>
            new ListSize(call.Source, Subject(call, 1, names.Lists, "list", "size(waiting)")),
        "push" => throw call.Source.Error("push has no value; write it as an action of its own under 'do'"),
        _ => base.Call(call, resolver),
    };

    public override Term? Element(IndexNode element, Resolver resolver)
    {
        if (!names.Lists.TryGetValue(element.Array.Name, out var list))
        {
            return base.Element(element, resolver);
        }

        var index = resolver.Checked(element.Index);
        return index is Constant { Value: var value } && !(value >= 0 && double.IsInteger(value))
            ? throw index.Source.Error($"a list's values are numbered from 0, the oldest, and '{index.Source}' is no such number")
            : new ListItem(element.Source, list, index);
    }

    public Statement Statement(string text, SourcePlace place)
    {
        var resolver = new Resolver(scope, this);
        var (target, update, value) = Parser.ParseStatement(text, scope, this);
        Formula Resolved(SyntaxNode node) => new(Single(resolver.Checked(node)), place);
        switch (target ?? value)
        {
            case NameNode name when target is not null && Name(name) is not (Variable or JobAttribute):
                throw NotAssignable(name);
            case IndexNode { Array.Name: var line } when target is not null && names.Lists.ContainsKey(line):
                throw target.Source.Error($"the values in a list can only be read; change it with push({line}, x) and pop({line})");
            case IndexNode { Array: var array } when target is not null && Name(array) is null:
                throw NotAssignable(array);
            case NameNode or IndexNode when target is not null:
                return new Statement(Resolved(target), Resolved(value), update);
            case CallNode { Name: "push" } push when target is null:
                var list = new ListEnd(push.Source, Subject(push, 2, names.Lists, "list", "push(waiting, t)"));
                return new Statement(new Formula(list, place), Resolved(push.Arguments[1]));
            case CallNode { Name: "pop" } when target is null:
                return new Statement(null, Resolved(value));
            case OperatorNode { Operator: Operator.Equal } when target is null:
                throw value.Source.Error("'==' compares; write a single '=' to change a state variable");
            case var other:
                _ = resolver.Resolve(other);
                throw other.Source.Error(
                    $"'{other.Source}' changes nothing; write an action such as queue = queue + 1 or push(waiting, t)");
        }
    }

    protected bool Takes(string name) => arguments.ContainsKey(name);

    private static int Subject(CallNode call, int count, Dictionary<string, int> known, string kind, string example)
    {
        call.RequireArguments(count, example);
        var first = call.Arguments[0].Source;
        if (call.Arguments[0] is NameNode name && known.TryGetValue(name.Name, out var number))
        {
            return number;
        }

        var mend = Spelling.Hint(first.Whole, known.Keys) is { Length: > 0 } hint
            ? hint
            : $"; declare it under '{kind}s', and use it as in {example}";
        throw first.Error($"unknown {kind} '{first}'{mend}");
    }

    private ExpressionException NotAssignable(NameNode name) => name.Source.Error(Name(name) switch
    {
        WholeArray => $"'{name.Name}' is an array; set one element, as in {name.Name}[0] = 1",
        Clock => "the time 't' cannot be set; schedule an event with 'after'",
        HostReading => $"'{name.Name}' can only be read; keep what you change under 'state', or in an attribute of your own",
        Argument => $"'{name.Name}' is passed to this event and cannot be changed; keep what changes under 'state'",
        _ when scope.ParameterNames.Contains(name.Name) =>
            $"'{name.Name}' is a parameter and cannot be changed; keep what changes under 'state'",
        _ => $"unknown state variable '{name.Source}'" +
            (Spelling.Hint(name.Name, names.StateNumbers.Keys) is { Length: > 0 } hint ? hint : "; give it a starting value under 'state'"),
    });
}
