namespace Simulazione.Models.Expressions;

/// <summary>The operators and the built-in functions.</summary>
internal enum Operator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Negate,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
    Not,
    If,
    Min,
    Max,
    Abs,
    Sqrt,
    Exp,
    Log,
    Log10,
    Floor,
    Ceil,
    Round,
    Sin,
    Cos,
}

internal static class Operators
{
    public static IReadOnlyList<string> FunctionNames { get; } =
        ["if", "min", "max", "abs", "sqrt", "exp", "log", "log10", "floor", "ceil", "round", "sin", "cos"];

    public static Operator? FindFunction(string name)
    {
        for (var i = 0; i < FunctionNames.Count; i++)
        {
            if (FunctionNames[i] == name)
            {
                return Operator.If + i;
            }
        }

        return null;
    }

    public static bool IsComparison(this Operator op) => op is >= Operator.Less and <= Operator.NotEqual;

    /// <summary>Whether the result is 1 or 0.</summary>
    public static bool IsLogical(this Operator op) => op is >= Operator.Less and <= Operator.Not;
}
