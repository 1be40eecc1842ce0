namespace Simulazione.Models.Expressions.Compilation;

/// <summary>A term that only compiled code can evaluate.</summary>
/// <param name="subject">The number of the array, list or input that it is about.</param>
internal abstract class ModelTerm(Excerpt source, int subject, double? timePower = null, params Term[] parts)
    : Term(source, timePower, parts)
{
    public int Subject { get; } = subject;
}

/// <summary>A whole array, which stands for each of its elements in turn.</summary>
internal class WholeArray(Excerpt source, int array, int length, double? timePower = null, bool isLogical = false)
    : ModelTerm(source, array, timePower)
{
    public int Length { get; } = length;

    public override bool IsLogical => isLogical;
}

/// <summary><c>index(x)</c>: 0, 1, 2 and so on, as many as the array has elements.</summary>
internal sealed class Positions(Excerpt source, WholeArray array) : WholeArray(source, array.Subject, array.Length);

internal sealed class Element(Excerpt source, WholeArray array, Term index) : ModelTerm(source, array.Subject, array.TimePower, index)
{
    public WholeArray Array { get; } = array;

    public Term Index => Operands[0];

    public override bool IsLogical => Array.IsLogical;
}

/// <summary>The sum, least or greatest of an array expression.</summary>
/// <param name="array">One of the arrays in the expression; all have its length.</param>
internal sealed class Reduction(Excerpt source, Operator op, WholeArray array, Term elements)
    : ModelTerm(source, array.Subject, elements.TimePower, elements)
{
    public Operator Operator { get; } = op;

    public override bool IsLogical => Operator != Operator.Add && Operands[0].IsLogical;
}
