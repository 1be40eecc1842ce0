namespace Simulazione.Probability.Distributions;

internal static class Bisection
{
    /// <summary>
    /// The least double in [low, high] at which a monotone condition holds, or high if there is none. Each step halves the number of
    /// doubles between the ends, so it takes at most 64 steps at any scale and finds a jump exactly.
    /// </summary>
    public static double First(Func<double, bool> holds, double low, double high)
    {
        var (first, last) = (Rank(Math.Max(low, double.MinValue)), Rank(high));
        while (first < last)
        {
            var middle = first + (long)((ulong)(last - first) / 2);
            (first, last) = holds(FromRank(middle)) ? (first, middle) : (middle + 1, last);
        }

        return FromRank(last);
    }

    private static long Rank(double x) => Math.Sign(x) * BitConverter.DoubleToInt64Bits(Math.Abs(x));

    private static double FromRank(long rank) => Math.CopySign(BitConverter.Int64BitsToDouble(Math.Abs(rank)), rank);
}
