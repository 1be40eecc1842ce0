namespace Simulazione.Models.Expressions.Compilation;

/// <summary>A term that, as a rule, only compiled code can evaluate.</summary>
/// <param name="subject">The number of the array, list or input that it is about.</param>
internal abstract class ModelTerm(Excerpt source, int subject, double? timePower = null, params Term[] parts)
    : Term(source, timePower, parts)
{
    public int Subject { get; } = subject;

    /// <summary>What its code depends on besides its <see cref="Term.Referent"/>.</summary>
    public virtual long Variety => 0;
}

/// <summary>An array, which stands for each of its elements in turn.</summary>
/// <param name="subject">The number of a model's array of the same length, or else the complement of the length.</param>
internal abstract class ArrayTerm(Excerpt source, int subject, int length, double? timePower, params Term[] parts)
    : ModelTerm(source, subject, timePower, parts)
{
    public int Length { get; } = length;
}

/// <summary>One of the model's own arrays.</summary>
internal class WholeArray(Excerpt source, int array, int length, double? timePower = null, bool isLogical = false)
    : ArrayTerm(source, array, length, timePower)
{
    public override bool IsLogical => isLogical;
}

/// <summary><c>index(x)</c>: 0, 1, 2 and so on, as many as the array has elements.</summary>
internal sealed class Positions(Excerpt source, ArrayTerm array) : WholeArray(source, array.Subject, array.Length);

/// <summary>An array that is known before the run: a list parameter, or arithmetic on such.</summary>
internal sealed class KnownArray(Excerpt source, QuantityList list)
    : ArrayTerm(source, ~list.Values.Length, list.Values.Length, list.TimePower)
{
    public QuantityList List { get; } = list;

    public double[] Values => List.Values;

    public override ClockTime Clock => List.Clock;
}

/// <summary><c>cumsum(x)</c>: the sum of the elements up to each position.</summary>
/// <param name="array">One of the arrays in the expression; all have its length.</param>
internal sealed class RunningTotal(Excerpt source, ArrayTerm array, Term elements)
    : ArrayTerm(source, array.Subject, array.Length, elements.TimePower, elements);

internal sealed class Element(Excerpt source, WholeArray array, Term index) : ModelTerm(source, array.Subject, array.TimePower, index)
{
    public WholeArray Array { get; } = array;

    public Term Index => Operands[0];

    public override bool IsLogical => Array.IsLogical;
}

/// <summary>An element of a known array, at an index that is not known.</summary>
internal sealed class KnownElement(Excerpt source, KnownArray array, Term index)
    : ModelTerm(source, array.Subject, array.TimePower, index, array)
{
    public KnownArray Array { get; } = array;

    public Term Index => Operands[0];

    /// <summary>An index out of range has no value.</summary>
    public override double Evaluate(ReadOnlySpan<double> values) =>
        Index.Evaluate(values) is var index && Arrays.IsIndexOf(Array, index) ? Array.Values[(int)index] : double.NaN;
}

/// <summary>One number that is made from all the elements of an array expression.</summary>
/// <param name="array">One of the arrays in the expression; all have its length.</param>
internal abstract class ArraySummary(Excerpt source, Operator op, ArrayTerm array, Term elements, double? timePower)
    : ModelTerm(source, array.Subject, timePower, elements)
{
    private IReadOnlyList<Term>? each;

    public Operator Operator { get; } = op;

    public override double Evaluate(ReadOnlySpan<double> values)
    {
        each ??= Arrays.Elements(Operands[0]);
        var numbers = new double[each.Count];
        for (var i = 0; i < numbers.Length; i++)
        {
            numbers[i] = each[i].Evaluate(values);
        }

        return Of(numbers);
    }

    /// <param name="numbers">At least one.</param>
    public abstract double Of(double[] numbers);
}

/// <summary>The sum, least or greatest of an array expression.</summary>
internal sealed class Reduction(Excerpt source, Operator op, ArrayTerm array, Term elements)
    : ArraySummary(source, op, array, elements, elements.TimePower)
{
    public override bool IsLogical => Operator != Operator.Add && Operands[0].IsLogical;

    public override double Of(double[] numbers) => numbers.Aggregate((soFar, next) => Arithmetic.Apply(Operator, soFar, next));
}

/// <summary><c>argmin(x)</c> or <c>argmax(x)</c>: the first position of the least or the greatest element.</summary>
/// <param name="op">How an element compares with the best so far when it takes its place.</param>
internal sealed class BestPosition(Excerpt source, Operator op, ArrayTerm array, Term elements)
    : ArraySummary(source, op, array, elements, 0)
{
    public override double Of(double[] numbers) => Array.Exists(numbers, double.IsNaN)
        ? double.NaN
        : Array.IndexOf(numbers, Operator == Operator.Less ? numbers.Min() : numbers.Max());
}
