using Simulazione.Models.Seam;

namespace Simulazione.Models.Expressions;

/// <summary>
/// Follows powers of time through an expression. A bare number fits anywhere, since it is taken to be in the scenario's unit.
/// </summary>
internal static class Units
{
    public static double TimePower(Dimension dimension) => dimension switch
    {
        Dimension.Time => 1,
        Dimension.Rate => -1,
        _ => 0,
    };

    /// <summary>The power of time in an operation's result, or null when it cannot be known.</summary>
    public static double? Of(Operator op, Term[] operands, Excerpt source)
    {
        var (first, last) = (operands[0], operands[^1]);
        switch (op)
        {
            case Operator.Add or Operator.Subtract or Operator.Remainder or Operator.Min or Operator.Max:
                return Shared(first, last, source);
            case Operator.If:
                return Shared(operands[1], last, source);
            case Operator.Negate or Operator.Abs or Operator.Floor or Operator.Ceil or Operator.Round:
                return first.TimePower;
            case Operator.Sqrt:
                return first.TimePower / 2;
            case Operator.Power when last.TimePower is not (null or 0) && last is Constant:
                throw last.Source.Error($"'{last.Source}' is {Describe(last.TimePower.Value)}, but an exponent must be a plain number");

            // A bare factor of a variable may carry a unit of its own, as a price per minute of waiting does.
            case Operator.Multiply or Operator.Divide or Operator.Power when first is not Constant || last is not Constant:
                return null;
            case Operator.Multiply:
                return first.TimePower + last.TimePower;
            case Operator.Divide:
                return first.TimePower - last.TimePower;
            case Operator.Power:
                return first.TimePower == 0 ? 0 : first.TimePower * ((Constant)last).Value;
            default:
                _ = op.IsComparison() ? Shared(first, last, source) : null;
                return 0;
        }
    }

    /// <summary>A clock time stays one when a duration is added to it, and the difference of two is a duration.</summary>
    public static ClockTime ClockOf(Operator op, Term[] operands)
    {
        var (first, last) = (operands[0].Clock != ClockTime.None, operands[^1].Clock != ClockTime.None);
        return op switch
        {
            Operator.If when operands[0] is Constant condition => operands[condition.Value != 0 ? 1 : 2].Clock,
            Operator.Add or Operator.Min or Operator.Max when first || last => ClockTime.Derived,
            Operator.Subtract when first && !last => ClockTime.Derived,
            _ => ClockTime.None,
        };
    }

    public static void Require(Term term, Dimension expected)
    {
        var wanted = TimePower(expected);
        if (term.TimePower is not { } power || power == 0 || power == wanted)
        {
            return;
        }

        var mend = wanted switch
        {
            0 => "leave out the unit",
            _ when power == -wanted =>
                $"write {Describe(wanted)} such as {(wanted > 0 ? "20 min" : "6/h")}, or 1 / ({term.Source}) for its inverse",
            _ => "check the units of its parts",
        };
        throw term.Source.Error($"'{term.Source}' is {Describe(power)}, but {Describe(wanted)} belongs here; {mend}");
    }

    private static double? Shared(Term a, Term b, Excerpt source)
    {
        if (a.TimePower is not { } left || b.TimePower is not { } right)
        {
            return null;
        }

        if (left == right)
        {
            return left;
        }

        if (left != 0 && right != 0)
        {
            throw source.Error($"'{a.Source}' is {Describe(left)} but '{b.Source}' is {Describe(right)}; give both the same kind of unit");
        }

        return (left == 0 ? a : b) is Constant ? left + right : null;
    }

    public static string Describe(double power) => power switch
    {
        0 => "a plain number",
        1 => "a time",
        -1 => "a rate",
        _ => FormattableString.Invariant($"a time to the power {power}"),
    };
}
