using System.Linq.Expressions;
using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Scheduling;
using Simulazione.Probability.Streams;
using static System.Linq.Expressions.Expression;

namespace Simulazione.Models.EventGraphs.Running;

/// <summary>Compiles one event to one delegate.</summary>
/// <param name="ranks">The rank in the calendar of each priority.</param>
internal sealed class EventCompiler(
    EventGraph graph, GraphLayout layout, CodePlan plan, Dictionary<double, EventRank> ranks, IGraphHost? host)
    : TermCompiler<GraphMachine>(plan)
{
    private readonly List<Expression> changedCells = [];

    public Action<GraphMachine> CompileStart() =>
        Compile([.. graph.Setup.Select(Act), Ask(nameof(GraphMachine.ClearTotals)), .. graph.Start.Select(Schedule)]);

    public Func<GraphMachine, double[], int, double> CompileValue(Formula formula) => CompileShape(Defined(formula.Term));

    // Peaks are noted after all the actions, so that a value between two of them is no maximum.
    public Action<GraphMachine> CompileEvent(int index)
    {
        var graphEvent = graph.Events[index];
        List<Expression> steps = [Ask(nameof(GraphMachine.Count), Constant(index)), .. graphEvent.Do.Select(Act)];
        steps.AddRange(changedCells.Select(cell => Ask(nameof(GraphMachine.NotePeak), cell)));
        steps.AddRange(changedCells.Select(Announce));
        steps.AddRange(graphEvent.Observe.Select(seen => Ask(nameof(GraphMachine.Observe), Constant(seen.Index), Finite(seen.Value.Term))));
        steps.AddRange(graphEvent.Cancel.Select(edge => Guarded(edge.If, Ask(nameof(GraphMachine.Cancel), Constant(edge.Event)))));
        steps.AddRange(graphEvent.Schedule.Select(Schedule));
        steps.Add(graphEvent.Stop is null ? Empty() : Guarded(graphEvent.Stop, Ask(nameof(GraphMachine.Stop))));
        return Compile(steps);
    }

    public Func<GraphMachine, int> CompileScan()
    {
        var found = Label(typeof(int));
        var tests = graph.Events.Index().Where(entry => entry.Item.When is not null).Select(entry => Block(
            Assign(Property(Self, nameof(GraphMachine.Running)), Constant(entry.Index)),
            Guarded(entry.Item.When, Return(found, Constant(entry.Index)))));
        return Compile<int>(Block([.. tests, Label(found, Constant(-1))]));
    }

    protected override Expression Read(Variable variable) => Ask(nameof(GraphMachine.Get), ReferentOf(variable));

    protected override Expression ReadElement(int array, Expression index) => Ask(nameof(GraphMachine.Get), CellOf(array, index));

    protected override Expression Length(int array) => Constant(graph.States[array].Initial.Count);

    // Nothing is stored without a check, so nothing stored needs one, even with 1 added or taken away.
    protected override bool CanBeNaN(Term term) => term switch
    {
        Operation { Operator: Operator.Add or Operator.Subtract, Operands: [var a, var b] } when CodePlan.IsLiteral(b) => CanBeNaN(a),
        Expressions.Variable or (ModelTerm and not Reduction) => false,
        _ => base.CanBeNaN(term),
    };

    protected override Expression Special(ModelTerm term) => host?.Read(term, Self, Number, ReferentOf) ?? term switch
    {
        Clock => Property(Self, nameof(GraphMachine.Now)),
        Draw => Call(Stream(ReferentOf(term)), nameof(VariateStream.Next), null),
        Pop => Block(AnnounceList(term.Subject), Ask(nameof(GraphMachine.Pop), Constant(term.Subject), NumberOf(term))),
        ListItem => Ask(nameof(GraphMachine.ItemOf), Constant(term.Subject), Number(term.Operands[0]), NumberOf(term)),
        ListSize => Ask(nameof(GraphMachine.Size), Constant(term.Subject)),
        _ => Ask(nameof(GraphMachine.Argument), Constant(term.Subject)),
    };

    // Only a host has values that follow the state.
    private Expression Announce(Expression cell) => host is null ? Empty() : Ask(nameof(GraphMachine.Changed), cell);

    private Expression AnnounceList(int list) => Announce(Constant(layout.ListCell(list)));

    private BinaryExpression CellOf(int array, Expression index) => Add(Constant(layout.FirstElement(array)), index);

    private Expression Guarded(Formula? condition, Expression body) => condition is null ? body : IfThen(Truth(condition.Term), body);

    private Expression Act(Statement statement)
    {
        switch (statement.Target?.Term)
        {
            case Variable variable:
                changedCells.Add(Constant(variable.Slot));
                return Ask(nameof(GraphMachine.Set), Constant(variable.Slot), NewValue(statement, Read(variable)));
            case Element element:
                var cell = Local(typeof(int));
                changedCells.AddRange(cell, Constant(element.Subject));
                return Block(
                    Assign(cell, CellOf(element.Subject, PositionOf(element))),
                    Ask(
                        nameof(GraphMachine.SetElement),
                        Constant(element.Subject),
                        cell,
                        NewValue(statement, Ask(nameof(GraphMachine.Get), cell))));
            case WholeArray array:
                return ForEach(array.Subject, index => Ask(
                    nameof(GraphMachine.SetElement), Constant(array.Subject), CellOf(array.Subject, index), Defined(statement.Value.Term)));
            case JobAttribute attribute:
                return host!.Write(attribute, Self, NewValue(statement, Number(attribute)));
            case ListEnd list:
                return Block(
                    AnnounceList(list.Subject), Ask(nameof(GraphMachine.Push), Constant(list.Subject), Defined(statement.Value.Term)));
            default:
                return Number(statement.Value.Term);
        }
    }

    private Expression NewValue(Statement statement, Expression old)
    {
        var value = statement.Value.Term;
        if (statement.Update is not { } update)
        {
            return Defined(value);
        }

        var result = Apply(update, old, Number(value));
        return CodePlan.IsLiteral(value) ? result : Ask(nameof(Machine.Defined), result, NumberOf(value));
    }

    private Expression Schedule(Edge edge)
    {
        var (delay, occurrence) = (Local(typeof(double)), Local(typeof(Occurrence)));
        var arguments = Property(occurrence, nameof(Occurrence.Arguments));
        return Guarded(edge.If, Block(
        [
            edge.After is null ? Empty() : Assign(delay, Number(edge.After.Term)),
            Assign(occurrence, Ask(nameof(GraphMachine.Reserve), Constant(edge.Event), Constant(ranks[edge.Priority]))),
            .. edge.With.Select((value, i) => Assign(ArrayAccess(arguments, Constant(i)), Defined(value.Term))),
            edge.After is null
                ? Ask(nameof(GraphMachine.ScheduleNow), occurrence)
                : Ask(nameof(GraphMachine.Schedule), occurrence, delay, NumberOf(edge.After.Term), Constant(graph.Step is not null)),
        ]));
    }
}
