namespace Simulazione.Models.Expressions.Analysis;

/// <summary>
/// How a term moves with the clock in the long run: as offset + slope × t, plus parts that repeat. It accepts sums, constant factors,
/// rounding, remainders, sines and comparisons with a fixed time. Anything else that the clock enters is unknown.
/// </summary>
/// <param name="Offset">NaN when it depends on the state or on a draw.</param>
/// <param name="SettlesAt">The time after which every comparison of the clock with a constant keeps its answer.</param>
internal sealed record ClockPattern(
    double Slope, double Offset, IReadOnlyList<double> Periods, double SettlesAt = 0, bool IsUnknown = false)
{
    /// <summary>Whether the term stays within bounds, and repeats or settles.</summary>
    public bool IsSteady => !IsUnknown && Slope == 0;

    private bool IsConstant => Slope == 0 && Periods.Count == 0 && !double.IsNaN(Offset);

    private bool IsRemembered => Slope == 0 && Periods.Count == 0 && double.IsNaN(Offset);

    public static ClockPattern Of(Term term, Func<Term, bool> isClock)
    {
        if (term is Constant || isClock(term))
        {
            return term is Constant constant ? new(0, constant.Value, []) : new(1, 0, []);
        }

        ClockPattern[] parts = [.. term.Operands.Select(operand => Of(operand, isClock))];
        var level = new ClockPattern(
            0,
            double.NaN,
            [.. parts.SelectMany(part => part.Periods).Distinct()],
            parts.Select(part => part.SettlesAt).DefaultIfEmpty().Max(),
            parts.Any(part => part.IsUnknown));
        return (term as Operation)?.Operator is { } op ? Apply(op, parts, level)
            : parts.All(part => part.Slope == 0) ? level
            : level with { IsUnknown = true };
    }

    /// <param name="level">The pattern of a result that does not drift, and keeps what its operands have.</param>
    private static ClockPattern Apply(Operator op, ClockPattern[] parts, ClockPattern level) => (op, parts) switch
    {
        (Operator.If, [{ IsConstant: true } condition, var yes, var no]) =>
            (condition.Offset != 0 ? yes : no) with { SettlesAt = level.SettlesAt },
        (Operator.If, [{ Slope: 0 }, var yes, var no]) when yes.Slope == no.Slope => level with { Slope = yes.Slope },
        (_, [{ IsConstant: true } only]) => level with { Offset = Arithmetic.Apply(op, only.Offset) },
        (_, [{ IsConstant: true } left, { IsConstant: true } right]) =>
            level with { Offset = Arithmetic.Apply(op, left.Offset, right.Offset) },
        _ when parts.All(part => part.Slope == 0) => level,

        // The clock less something that the model remembers is a span, such as a job's age.
        (Operator.Subtract, [_, { IsRemembered: true }] or [{ IsRemembered: true }, _]) => level,
        (Operator.Add, [var left, var right]) => level with { Slope = left.Slope + right.Slope, Offset = left.Offset + right.Offset },
        (Operator.Subtract, [var left, var right]) => Difference(left, right, level),
        (Operator.Negate, [var only]) => Scaled(only, -1, level),
        (Operator.Multiply, [var moving, { IsConstant: true } factor]) => Scaled(moving, factor.Offset, level),
        (Operator.Multiply, [{ IsConstant: true } factor, var moving]) => Scaled(moving, factor.Offset, level),
        (Operator.Divide, [var moving, { IsConstant: true } divisor]) => Scaled(moving, 1 / divisor.Offset, level),
        (Operator.Remainder, [var moving, { IsConstant: true } modulus]) => level.Repeating(modulus.Offset / moving.Slope),
        (Operator.Sin or Operator.Cos, [var angle]) => level.Repeating(2 * Math.PI / angle.Slope),
        (Operator.Floor or Operator.Ceil or Operator.Round, [var moving]) =>
            level.Repeating(1 / moving.Slope) with { Slope = moving.Slope, Offset = moving.Offset },
        (_, [var left, var right]) when op.IsComparison() || op is Operator.Min or Operator.Max => Contest(op, left, right, level),
        _ => level with { IsUnknown = true },
    };

    // In t − 24 × floor(t / 24) the slopes cancel but for rounding.
    private static ClockPattern Difference(ClockPattern left, ClockPattern right, ClockPattern level) =>
        Math.Abs(left.Slope - right.Slope) < 1e-12 * Math.Abs(left.Slope)
            ? level with { Offset = left.Offset - right.Offset }
            : level with { Slope = left.Slope - right.Slope, Offset = left.Offset - right.Offset };

    private static ClockPattern Scaled(ClockPattern moving, double factor, ClockPattern level) =>
        level with { Slope = factor * moving.Slope, Offset = factor * moving.Offset };

    // Of two values that drift apart, one stays the larger from the time when they cross.
    private static ClockPattern Contest(Operator op, ClockPattern left, ClockPattern right, ClockPattern level)
    {
        var crossing = (right.Offset - left.Offset) / (left.Slope - right.Slope);
        if (!double.IsFinite(crossing))
        {
            return op.IsComparison() ? level : level with { Slope = left.Slope == right.Slope ? left.Slope : 0 };
        }

        var settlesAt = Math.Max(level.SettlesAt, crossing);
        return op.IsComparison()
            ? new ClockPattern(0, Arithmetic.Apply(op, left.Slope, right.Slope), [], settlesAt, level.IsUnknown)
            : ((left.Slope > right.Slope) == (op == Operator.Max) ? left : right) with { SettlesAt = settlesAt };
    }

    private ClockPattern Repeating(double period) =>
        double.IsFinite(period) && period != 0 ? this with { Periods = [.. Periods, Math.Abs(period)] } : this;
}
