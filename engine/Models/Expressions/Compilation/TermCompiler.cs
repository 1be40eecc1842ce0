using System.Linq.Expressions;
using static System.Linq.Expressions.Expression;

namespace Simulazione.Models.Expressions.Compilation;

/// <summary>
/// Turns terms into the body of one delegate. The code means what <see cref="Term.Evaluate"/> does, but testing NaN is a fault.
/// </summary>
internal abstract class TermCompiler<TMachine>(CodePlan plan)
    where TMachine : Machine
{
    private readonly ParameterExpression constants = Parameter(typeof(double[]));
    private readonly List<ParameterExpression> locals = [];
    // Where the plan is a shape, the number that its first term has in the model.
    private readonly ParameterExpression first = Parameter(typeof(int));
    private ParameterExpression? position;

    protected ParameterExpression Self { get; } = Parameter(typeof(TMachine));

    protected abstract Expression Read(Variable variable);

    protected abstract Expression ReadElement(int array, Expression index);

    protected abstract Expression Length(int array);

    protected virtual Expression Special(ModelTerm term) => throw new ArgumentOutOfRangeException(nameof(term));

    protected virtual bool CanBeNaN(Term term) => !term.IsLogical && !CodePlan.IsLiteral(term);

    protected Func<TMachine, TResult> Compile<TResult>(Expression body) => Lambda<Func<TMachine, TResult>>(Whole(body), Self).Compile();

    protected Func<TMachine, double[], int, double> CompileShape(Expression body) =>
        Lambda<Func<TMachine, double[], int, double>>(Block(locals, body), Self, constants, first).Compile();

    protected Action<TMachine> Compile(List<Expression> steps) =>
        Lambda<Action<TMachine>>(Whole(Block([.. steps, Empty()])), Self).Compile();

    protected ParameterExpression Local(Type type)
    {
        locals.Add(Variable(type));
        return locals[^1];
    }

    /// <summary>Calls a method of the machine.</summary>
    protected Expression Ask(string method, params Expression[] arguments) => Call(Self, typeof(TMachine).GetMethod(method)!, arguments);

    protected Expression NumberOf(Term term) => plan.IsShape ? Add(first, Constant(plan.NumberOf(term))) : Constant(plan.NumberOf(term));

    protected Expression ReferentOf(Term term) => plan.IsShape
        ? Call(typeof(double), nameof(double.ConvertToIntegerNative), [typeof(int)], ConstantOf(term))
        : Constant(term.Referent!.Value);

    protected Expression Stream(Expression input) => ArrayIndex(Property(Self, nameof(Machine.Streams)), input);

    protected Expression Defined(Term term) => CanBeNaN(term) || term.Parts().Exists(part => part is KnownArray or RunningTotal)
        ? Ask(nameof(Machine.Defined), Number(term), NumberOf(term))
        : Number(term);

    protected Expression Finite(Term term) => term.IsLogical ? Number(term) : Ask(nameof(Machine.Finite), Number(term), NumberOf(term));

    protected Expression PositionOf(Element element) =>
        Ask(nameof(Machine.Position), Number(element.Index), Length(element.Subject), NumberOf(element));

    protected Expression Number(Term term) => term switch
    {
        Constant constant => CodePlan.IsLiteral(constant) ? Constant(constant.Value) : ConstantOf(term),
        Variable variable => Read(variable),
        Positions => Convert(position!, typeof(double)),
        WholeArray array => ReadElement(array.Subject, position!),
        Element element => ReadElement(element.Subject, PositionOf(element)),
        KnownArray array => ArrayIndex(ValuesOf(array), position!),
        KnownElement known =>
            ArrayIndex(ValuesOf(known.Array), Ask(nameof(Machine.Position), Number(known.Index), LengthOf(known.Subject), NumberOf(term))),
        Reduction reduction => Reduce(reduction),
        BestPosition best => Choose(best),
        RunningTotal total => Accumulate(total),
        Bounded { Bounds.IsWhole: var isWhole } => Ask(
            isWhole ? nameof(Machine.WholeWithinBounds) : nameof(Machine.WithinBounds), [.. term.Operands.Select(Number), NumberOf(term)]),
        LiveVariate variate => Vary(variate),

        // By way of an integer, the processor needs no branch, which a coin toss would mispredict half the time.
        Operation operation when operation.Operator.IsLogical() =>
            Convert(Condition(Truth(term), Constant(1), Constant(0)), typeof(double)),
        Operation { Operator: Operator.If, Operands: var parts } => Condition(Truth(parts[0]), Number(parts[1]), Number(parts[2])),
        Operation operation => Apply(operation.Operator, [.. operation.Operands.Select(Number)]),
        _ => Special((ModelTerm)term),
    };

    protected Expression Truth(Term term) => term switch
    {
        Operation { Operator: Operator.Not } => Not(Truth(term.Operands[0])),
        Operation { Operator: Operator.And } => AndAlso(Truth(term.Operands[0]), Truth(term.Operands[1])),
        Operation { Operator: Operator.Or } => OrElse(Truth(term.Operands[0]), Truth(term.Operands[1])),
        Operation { Operator: var op } when op.IsComparison() => Apply(op, Defined(term.Operands[0]), Defined(term.Operands[1])),
        _ => NotEqual(Defined(term), Constant(0.0)),
    };

    /// <summary>A loop over an array's positions, within which a whole array means its element.</summary>
    protected Expression ForEach(int array, Func<Expression, Expression> body)
    {
        var outer = position;
        var index = position = Local(typeof(int));
        var step = body(index);
        position = outer;
        var end = Label();
        return Block(
            Assign(index, Constant(0)),
            Loop(IfThenElse(LessThan(index, LengthOf(array)), Block(step, PreIncrementAssign(index)), Break(end)), end));
    }

    protected static Expression Apply(Operator op, params Expression[] operands) => op switch
    {
        Operator.Add => Add(operands[0], operands[1]),
        Operator.Subtract => Subtract(operands[0], operands[1]),
        Operator.Multiply => Multiply(operands[0], operands[1]),
        Operator.Divide => Divide(operands[0], operands[1]),
        Operator.Negate => Subtract(Constant(0.0), operands[0]),
        Operator.Less => LessThan(operands[0], operands[1]),
        Operator.LessOrEqual => LessThanOrEqual(operands[0], operands[1]),
        Operator.Greater => GreaterThan(operands[0], operands[1]),
        Operator.GreaterOrEqual => GreaterThanOrEqual(operands[0], operands[1]),
        Operator.Equal => Equal(operands[0], operands[1]),
        Operator.NotEqual => NotEqual(operands[0], operands[1]),
        Operator.Remainder or Operator.Power or Operator.Round => Call(typeof(Arithmetic), op.ToString(), null, operands),
        Operator.Ceil => Call(typeof(Math), nameof(Math.Ceiling), null, operands),
        _ => Call(typeof(Math), op.ToString(), null, operands),
    };

    private BlockExpression Whole(Expression body) =>
        Block([constants, .. locals], Assign(constants, Property(Self, nameof(Machine.Constants))), body);

    private BinaryExpression ConstantOf(Term term) => ArrayIndex(constants, Constant(plan.NumberOf(term)));

    private Expression LengthOf(int subject) => subject < 0 ? Constant(~subject) : Length(subject);

    private BinaryExpression ValuesOf(KnownArray array) => ArrayIndex(Property(Self, nameof(Machine.KnownArrays)), NumberOf(array));

    private BlockExpression Vary(LiveVariate variate)
    {
        var values = Local(typeof(double[]));
        return Block(
        [
            Assign(values, Ask(nameof(Machine.LawParameters), NumberOf(variate))),
            .. variate.Parameters.Select((parameter, i) => Assign(ArrayAccess(values, Constant(i)), Number(parameter))),
            Ask(nameof(Machine.LawVariate), Number(variate.Operands[^1]), NumberOf(variate)),
        ]);
    }

    // Worked out once in a call, when first needed: x / sum(x) then takes linear time.
    private BlockExpression Reduce(Reduction reduction)
    {
        var (result, isKnown) = (Local(typeof(double)), Local(typeof(bool)));
        var neutral = reduction.Operator switch
        {
            Operator.Min => double.PositiveInfinity,
            Operator.Max => double.NegativeInfinity,
            _ => 0,
        };
        var loop = ForEach(reduction.Subject, _ => Assign(result, Apply(reduction.Operator, result, Number(reduction.Operands[0]))));
        return Block(IfThen(Not(isKnown), Block(Assign(result, Constant(neutral)), loop, Assign(isKnown, Constant(true)))), result);
    }

    private BlockExpression Choose(BestPosition best)
    {
        var (found, record, next, isKnown) = (Local(typeof(int)), Local(typeof(double)), Local(typeof(double)), Local(typeof(bool)));
        var loop = ForEach(best.Subject, index => Block(
            Assign(next, Defined(best.Operands[0])),
            IfThen(
                OrElse(Equal(index, Constant(0)), Apply(best.Operator, next, record)), Block(Assign(record, next), Assign(found, index)))));
        return Block(IfThen(Not(isKnown), Block(loop, Assign(isKnown, Constant(true)))), Convert(found, typeof(double)));
    }

    // The loop around it runs once and upwards, though an 'if' may skip positions, so the total only ever has to catch up.
    private BlockExpression Accumulate(RunningTotal running)
    {
        var (total, wanted, end) = (Local(typeof(double)), position!, Label());
        var added = position = Local(typeof(int));
        var step = Block(AddAssign(total, Number(running.Operands[0])), PreIncrementAssign(added));
        position = wanted;
        return Block(Loop(IfThenElse(LessThanOrEqual(added, wanted), step, Break(end)), end), total);
    }
}
