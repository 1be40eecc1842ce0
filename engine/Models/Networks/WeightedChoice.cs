using System.Runtime.CompilerServices;

namespace Simulazione.Models.Networks;

/// <summary>Picks an index by inversion, so that one uniform makes the same choice in designs with nearly the same probabilities.</summary>
internal sealed class WeightedChoice
{
    private const int FewChoices = 8;

    // The last is left out: it is 1 but for rounding.
    private readonly double[] thresholds;

    public WeightedChoice(IReadOnlyList<double> weights)
    {
        var total = weights.Sum();
        var sum = 0.0;
        thresholds = [.. weights.SkipLast(1).Select(weight => (sum += weight) / total)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pick(double uniform)
    {
        var (index, rest) = (0, thresholds.Length);
        while (rest > FewChoices)
        {
            var half = rest / 2;
            index += half * (thresholds[index + half - 1] <= uniform ? 1 : 0);
            rest -= half;
        }

        foreach (var threshold in thresholds.AsSpan(index, rest))
        {
            index += threshold <= uniform ? 1 : 0;
        }

        return index;
    }
}
