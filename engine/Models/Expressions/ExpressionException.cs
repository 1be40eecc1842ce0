namespace Simulazione.Models.Expressions;

/// <summary>A mistake in an expression. The message says how to mend it.</summary>
internal sealed class ExpressionException(int offset, string message) : Exception(message)
{
    /// <summary>Where the mistake is in the expression's text, counting from 0.</summary>
    public int Offset { get; } = offset;
}
