using System.Numerics;

namespace Simulazione.Models.Networks.Pools;

/// <summary>
/// A set of small numbers that finds its lowest in logarithmic time: bits, with a bit above for every word that is not empty.
/// </summary>
internal sealed class NumberSet
{
    private readonly ulong[][] levels;

    public NumberSet(int size)
    {
        var built = new List<ulong[]>();
        do
        {
            size = Math.Max(1, (size + 63) / 64);
            built.Add(new ulong[size]);
        }
        while (size > 1);
        levels = [.. built];
    }

    public bool IsEmpty => levels[^1][0] == 0;

    public int Lowest
    {
        get
        {
            var number = 0;
            for (var level = levels.Length - 1; level >= 0; level--)
            {
                number = (64 * number) + BitOperations.TrailingZeroCount(levels[level][number]);
            }

            return number;
        }
    }

    public bool Contains(int number) => (levels[0][number >> 6] & (1UL << number)) != 0;

    public void Set(int number, bool isMember)
    {
        foreach (var words in levels)
        {
            ref var word = ref words[number >> 6];
            word = isMember ? word | (1UL << number) : word & ~(1UL << number);
            (number, isMember) = (number >> 6, word != 0);
        }
    }
}
