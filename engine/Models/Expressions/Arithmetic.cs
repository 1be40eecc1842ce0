namespace Simulazione.Models.Expressions;

/// <summary>What the operators mean. NaN passes through comparisons too, so that a missing value never turns into a plausible 0.</summary>
internal static class Arithmetic
{
    public static double Apply(Operator op, double a) => op switch
    {
        Operator.Negate => 0 - a,
        Operator.Not => Truth(a == 0, a, a),
        Operator.Abs => Math.Abs(a),
        Operator.Sqrt => Math.Sqrt(a),
        Operator.Exp => Math.Exp(a),
        Operator.Log => Math.Log(a),
        Operator.Log10 => Math.Log10(a),
        Operator.Floor => Math.Floor(a),
        Operator.Ceil => Math.Ceiling(a),
        Operator.Round => Round(a),
        Operator.Sin => Math.Sin(a),
        Operator.Cos => Math.Cos(a),
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    public static double Apply(Operator op, double a, double b) => op switch
    {
        Operator.Add => a + b,
        Operator.Subtract => a - b,
        Operator.Multiply => a * b,
        Operator.Divide => a / b,
        Operator.Remainder => Remainder(a, b),
        Operator.Power => Power(a, b),
        Operator.Less => Truth(a < b, a, b),
        Operator.LessOrEqual => Truth(a <= b, a, b),
        Operator.Greater => Truth(a > b, a, b),
        Operator.GreaterOrEqual => Truth(a >= b, a, b),
        Operator.Equal => Truth(a == b, a, b),
        Operator.NotEqual => Truth(a != b, a, b),
        Operator.And => Truth(a != 0 && b != 0, a, b),
        Operator.Or => Truth(a != 0 || b != 0, a, b),
        Operator.Min => Math.Min(a, b),
        Operator.Max => Math.Max(a, b),
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    /// <summary>Halves go away from zero, as at school and in spreadsheets.</summary>
    public static double Round(double a) => Math.Round(a, MidpointRounding.AwayFromZero);

    /// <summary>Takes the divisor's sign, so that <c>(i - 1) % n</c> is an index and <c>t % 24 h</c> a time of day.</summary>
    public static double Remainder(double a, double b)
    {
        var remainder = a % b;
        return remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder + 0.0;
    }

    public static double Power(double a, double b) => b == 2 ? a * a : Math.Pow(a, b);

    private static double Truth(bool holds, double a, double b) => double.IsNaN(a) || double.IsNaN(b) ? double.NaN : holds ? 1 : 0;
}
