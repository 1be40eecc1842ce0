using System.Numerics;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Estimation;

/// <summary>
/// Direction numbers of a Sobol sequence: one primitive polynomial over GF(2) for each dimension, by rising degree. Any odd starting
/// numbers give a Sobol sequence; these are pseudo-random, which avoids the poor projections of all ones.
/// </summary>
internal static class SobolDirections
{
    public const int MostDimensions = 1024;
    private const int Digits = 32;

    private static readonly List<uint[]> Known = [];
    private static uint lastPolynomial = 1;

    /// <summary>Fewer than asked for where they would pass <see cref="MostDimensions"/>.</summary>
    public static uint[][] Of(int first, int count)
    {
        var end = (int)Math.Min(MostDimensions, (long)first + count);
        lock (Known)
        {
            while (Known.Count < end)
            {
                Known.Add(Known.Count == 0 ? [.. Enumerable.Range(1, Digits).Select(digit => 1u << (Digits - digit))] : Next());
            }

            return first < end ? [.. Known[first..end]] : [];
        }
    }

    private static uint[] Next()
    {
        do
        {
            lastPolynomial += 2;
        }
        while (!IsPrimitive(lastPolynomial));

        var degree = BitOperations.Log2(lastPolynomial);
        var numbers = new uint[Digits];
        for (var digit = 0; digit < degree; digit++)
        {
            numbers[digit] = ((uint)SplitMix.Mix((lastPolynomial * SplitMix.Golden) + (ulong)digit) | 1) << (Digits - 1 - digit);
        }

        for (var digit = degree; digit < Digits; digit++)
        {
            numbers[digit] = numbers[digit - degree] >> degree;
            for (var back = 1; back <= degree; back++)
            {
                numbers[digit] ^= ((lastPolynomial >> (degree - back)) & 1) * numbers[digit - back];
            }
        }

        return numbers;
    }

    // Primitive means that the powers of x run through every residue but 0.
    private static bool IsPrimitive(uint polynomial)
    {
        var top = 1u << BitOperations.Log2(polynomial);
        var (power, order) = (1u, 0u);
        do
        {
            power <<= 1;
            power ^= (power & top) != 0 ? polynomial : 0;
            order++;
        }
        while (power != 1);
        return order == top - 1;
    }
}
