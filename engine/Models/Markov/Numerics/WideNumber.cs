using System.Runtime.CompilerServices;

namespace Simulazione.Models.Markov.Numerics;

/// <summary>
/// A number from 0 up with a double's precision and a far wider range, for products such as 0.5^100000 or 5000!.
/// It has no subtraction, so what is worked out with it keeps its relative accuracy.
/// </summary>
internal readonly struct WideNumber
{
    private const int StepBits = 512;
    private const double Step = 1.3407807929942597E+154;
    private const double HalfStep = 1.157920892373162E+77;

    // The value is mantissa × Step^steps, with the mantissa 0 or within a half step of 1.
    private readonly double mantissa;
    private readonly long steps;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WideNumber(double mantissa, long steps)
    {
        (this.mantissa, this.steps) = mantissa switch
        {
            > HalfStep => (mantissa * (1 / Step), steps + 1),
            < 1 / HalfStep => (mantissa * Step, steps - 1),
            _ => (mantissa, steps),
        };
    }

    public static implicit operator WideNumber(double value)
    {
        // The ends of a double's range are two steps away.
        var once = new WideNumber(value, 0);
        return new WideNumber(once.mantissa, once.steps);
    }

    public static explicit operator double(WideNumber value) => Math.ScaleB(value.mantissa, (int)Math.Clamp(value.steps, -4, 4) * StepBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideNumber operator *(WideNumber left, WideNumber right) => new(left.mantissa * right.mantissa, left.steps + right.steps);

    public static WideNumber operator /(WideNumber left, WideNumber right) => new(left.mantissa / right.mantissa, left.steps - right.steps);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideNumber operator +(WideNumber left, WideNumber right) =>
        left.steps == right.steps ? new(left.mantissa + right.mantissa, left.steps) : AddUnlike(left, right);

    /// <summary>left × right + sum, brought back into range once instead of twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideNumber MultiplyAdd(WideNumber left, WideNumber right, WideNumber sum) =>
        left.steps + right.steps == sum.steps ? new((left.mantissa * right.mantissa) + sum.mantissa, sum.steps) : (left * right) + sum;

    public static WideNumber Sum(IEnumerable<WideNumber> terms) => terms.Aggregate(default(WideNumber), (sum, term) => sum + term);

    /// <summary>The ratio as a double: 0 or infinite where it is beyond that range.</summary>
    public double Over(WideNumber whole) => (double)(this / whole);

    private static WideNumber AddUnlike(WideNumber left, WideNumber right)
    {
        if (left.mantissa == 0 || right.mantissa == 0)
        {
            return left.mantissa == 0 ? right : left;
        }

        var (large, small) = left.steps > right.steps ? (left, right) : (right, left);
        return large.steps - small.steps > 1 ? large : new(large.mantissa + (small.mantissa * (1 / Step)), large.steps);
    }
}
