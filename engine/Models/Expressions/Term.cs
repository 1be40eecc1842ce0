using Simulazione.Models.Seam;

namespace Simulazione.Models.Expressions;

/// <summary>An expression with its names resolved, its units checked and its constant parts worked out. Immutable.</summary>
internal abstract class Term(Excerpt source, double? timePower, params Term[] operands)
{
    private protected readonly Term[] operands = operands;

    public Excerpt Source { get; } = source;

    /// <summary>As in <see cref="Quantity"/>, or null when it is not known.</summary>
    public double? TimePower { get; } = timePower;

    public IReadOnlyList<Term> Operands => operands;

    /// <summary>Whether it is always 1 or 0.</summary>
    public virtual bool IsLogical => false;

    /// <summary>Whether it is known before the run to be a time on the clock.</summary>
    public virtual ClockTime Clock => ClockTime.None;

    /// <summary>The number of the variable, input, station or resource that it reads, if its code is the same for any of them.</summary>
    public virtual int? Referent => null;

    public Dimension Dimension => IsLogical ? Dimension.Share : TimePower switch
    {
        1 => Dimension.Time,
        -1 => Dimension.Rate,
        _ => Dimension.Number,
    };

    /// <param name="values">By <see cref="Variable.Slot"/>.</param>
    public virtual double Evaluate(ReadOnlySpan<double> values) =>
        throw new InvalidOperationException($"'{Source}' needs a running model, and must be compiled.");

    /// <summary>This term and all those within it.</summary>
    public List<Term> Parts()
    {
        List<Term> parts = [this];
        for (var i = 0; i < parts.Count; i++)
        {
            parts.AddRange(parts[i].operands);
        }

        return parts;
    }

    /// <summary>The variables that it uses, each once.</summary>
    public IEnumerable<int> Slots() => Parts().OfType<Variable>().Select(variable => variable.Slot).Distinct();
}

internal sealed class Constant(Excerpt source, Quantity quantity) : Term(source, quantity.TimePower)
{
    public Quantity Quantity { get; } = quantity;

    public double Value => Quantity.Value;

    public override ClockTime Clock => Quantity.Clock;

    public override double Evaluate(ReadOnlySpan<double> values) => Value;
}

/// <summary>A value that is supplied later: the time, a metric, a state variable.</summary>
internal sealed class Variable(Excerpt source, int slot, double? timePower = null, bool isLogical = false) : Term(source, timePower)
{
    public int Slot { get; } = slot;

    public override bool IsLogical => isLogical;

    public override int? Referent => Slot;

    public override double Evaluate(ReadOnlySpan<double> values) => values[Slot];
}

/// <summary>An operator or a built-in function. <c>if</c>, <c>and</c> and <c>or</c> evaluate only the operands they need.</summary>
internal sealed class Operation(Excerpt source, double? timePower, Operator op, params Term[] arguments)
    : Term(source, timePower, arguments)
{
    public Operator Operator { get; } = op;

    public override bool IsLogical { get; } = op.IsLogical() || op switch
    {
        Operator.Multiply or Operator.Min or Operator.Max => arguments[0].IsLogical && arguments[1].IsLogical,
        Operator.If => IsZeroOrOne(arguments[1]) && IsZeroOrOne(arguments[2]),
        _ => false,
    };

    public override double Evaluate(ReadOnlySpan<double> values)
    {
        var first = operands[0].Evaluate(values);
        return Operator switch
        {
            _ when double.IsNaN(first) => first,
            Operator.If => operands[first != 0 ? 1 : 2].Evaluate(values),
            Operator.And when first == 0 => 0,
            Operator.Or when first != 0 => 1,
            _ when operands.Length == 1 => Arithmetic.Apply(Operator, first),
            _ => Arithmetic.Apply(Operator, first, operands[1].Evaluate(values)),
        };
    }

    private static bool IsZeroOrOne(Term term) => term.IsLogical || term is Constant { Source.Whole: "0" or "1" };
}
