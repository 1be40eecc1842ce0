using System.Runtime.CompilerServices;
using Simulazione.Probability.Distributions;

namespace Simulazione.Models;

/// <summary>
/// Keeps ties that rounding would break: three gaps of 0.1 must end at the same instant as a service of 0.3. Every time is multiplied by
/// the fixed durations' common denominator, where adding them is exact, and rounded there to 48 bits. The default grid does nothing.
/// </summary>
internal readonly struct TimeGrid
{
    private const long LargestDenominator = 10_000_000;
    private const long DroppedBits = 31;

    private readonly long denominator;

    private TimeGrid(long denominator) => this.denominator = denominator;

    public bool IsActive => denominator != 0;

    /// <summary>A value that is no simple fraction ties with nothing, and halves and quarters are exact as they are.</summary>
    public static TimeGrid For(IEnumerable<double> fixedTimes)
    {
        var common = 1L;
        foreach (var time in fixedTimes)
        {
            var odd = DenominatorOf(Math.Abs(time));
            odd >>= (int)long.TrailingZeroCount(odd);
            var multiple = common / GreatestCommonDivisor(common, odd) * odd;
            common = multiple <= LargestDenominator ? multiple : common;
        }

        return common == 1 ? default : new TimeGrid(common);
    }

    /// <summary>The values that a law takes again and again.</summary>
    public static IEnumerable<double> FixedValuesOf(Distribution law) => law.Atoms()?.Select(atom => atom.Value) ?? [];

    /// <summary>Never reverses the order of two times, and leaves its own results as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Snap(double time)
    {
        if (!IsActive)
        {
            return time;
        }

        var bits = BitConverter.DoubleToInt64Bits(time * denominator);
        return BitConverter.Int64BitsToDouble((bits + ((DroppedBits + 1) / 2)) & ~DroppedBits) / denominator;
    }

    // The first convergent of the continued fraction that matches but for rounding; 1 if none does.
    private static long DenominatorOf(double value)
    {
        var (previous, current, rest) = (0.0, 1.0, value % 1);
        while (current <= LargestDenominator && double.IsFinite(value))
        {
            var scaled = value * current;
            if (Math.Abs(scaled - Math.Round(scaled)) <= 1e-15 * scaled)
            {
                return (long)current;
            }

            (previous, current, rest) = (current, (Math.Floor(1 / rest) * current) + previous, 1 / rest % 1);
        }

        return 1;
    }

    private static long GreatestCommonDivisor(long one, long other) => other == 0 ? one : GreatestCommonDivisor(other, one % other);
}
