using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;

namespace Simulazione.Models.EventGraphs.Analysis;

internal enum HolderKind
{
    State,
    List,
    Argument,
    Attribute,
}

/// <summary>Something that keeps a value from one event to another.</summary>
/// <param name="Event">For an argument, the event that takes it.</param>
internal sealed record Holder(HolderKind Kind, int Index, int Event = 0)
{
    /// <summary>What a term reads or writes, if it is a holder, within the given event.</summary>
    public static Holder? Of(Term? term, int graphEvent) => term switch
    {
        Variable variable => new Holder(HolderKind.State, variable.Slot),
        WholeArray and not Positions or Element => new Holder(HolderKind.State, ((ModelTerm)term).Subject),
        Pop or ListItem or ListEnd => new Holder(HolderKind.List, ((ModelTerm)term).Subject),
        JobAttribute attribute => new Holder(HolderKind.Attribute, attribute.Subject),
        Argument argument => new Holder(HolderKind.Argument, argument.Subject, graphEvent),
        _ => null,
    };
}

/// <summary>One value that an event works out, and where it goes.</summary>
/// <param name="Event">−1 for the start.</param>
/// <param name="Into">Null for a condition, a delay, an index or an observation.</param>
/// <param name="Change">For <c>x = x + a</c> or <c>x += a</c>, the operator; the value is then <c>a</c> alone.</param>
/// <param name="Observation">The observation that the value is.</param>
internal sealed record Flow(int Event, Term Value, Holder? Into = null, Operator? Change = null, int? Observation = null)
{
    public static List<Flow> AllIn(EventGraph graph)
    {
        List<Flow> flows = [.. graph.Start.SelectMany(edge => Along(edge, -1))];
        foreach (var (index, graphEvent) in graph.Events.Index())
        {
            var indices = graphEvent.Do.Select(statement => (statement.Target?.Term as Element)?.Index);
            Formula?[] conditions = [graphEvent.When, graphEvent.Stop, .. graphEvent.Cancel.Select(edge => edge.If)];
            flows.AddRange(
                conditions.Select(formula => formula?.Term).Concat(indices).OfType<Term>().Select(term => new Flow(index, term)));
            flows.AddRange(graphEvent.Do.Where(statement => statement.Target is not null).Select(statement => Of(statement, index)));
            flows.AddRange(graphEvent.Observe.Select(seen => new Flow(index, seen.Value.Term, Observation: seen.Index)));
            flows.AddRange(graphEvent.Schedule.SelectMany(edge => Along(edge, index)));
        }

        return [.. flows, .. graph.HostFormulas.Select(formula => new Flow(-1, formula.Term))];
    }

    private static IEnumerable<Flow> Along(Edge edge, int from) =>
        new[] { edge.If, edge.After }.OfType<Formula>().Select(formula => new Flow(from, formula.Term))
            .Concat(edge.With.Select((formula, i) => new Flow(from, formula.Term, new Holder(HolderKind.Argument, i, edge.Event))));

    private static Flow Of(Statement statement, int graphEvent)
    {
        var (target, value) = (statement.Target!.Term, statement.Value.Term);
        var whole = new Flow(graphEvent, value, Holder.Of(target, graphEvent), statement.Update);
        return statement.Update is null && ChangeOf(target, value) is var (op, amount) ? whole with { Value = amount, Change = op } : whole;
    }

    // x + a - b is read as x + (a - b), and x - a + b as x - (a - b).
    private static (Operator Change, Term Amount)? ChangeOf(Term target, Term value)
    {
        bool IsTarget(Term term) => term is Variable or Element or JobAttribute && term.Source.Whole == target.Source.Whole;
        return value switch
        {
            Operation { Operator: Operator.Add, Operands: [var amount, var old] } when IsTarget(old) => (Operator.Add, amount),
            Operation { Operator: Operator.Add or Operator.Subtract, Operands: [var left, var right] } sum =>
                IsTarget(left) ? (sum.Operator, right)
                : ChangeOf(target, left) is var (op, first)
                    ? (op, new Operation(value.Source, null, op == sum.Operator ? Operator.Add : Operator.Subtract, first, right))
                    : null,
            _ => null,
        };
    }
}
