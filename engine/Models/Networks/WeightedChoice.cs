using System.Runtime.CompilerServices;

namespace Simulazione.Models.Networks;

/// <summary>Picks an index by inversion, so that one uniform makes the same choice in designs with nearly the same probabilities.</summary>
internal readonly struct WeightedChoice
{
    private const int FewThresholds = 3;

    // The last threshold is left out: it is 1 but for rounding. A few are kept here, where they need no look-up and no loop.
    private readonly double[]? many;
    private readonly double first;
    private readonly double second;
    private readonly double third;

    public WeightedChoice(IReadOnlyList<double> weights)
    {
        var (total, sum, thresholds) = (weights.Sum(), 0.0, new double[Math.Max(FewThresholds, weights.Count - 1)]);
        for (var index = 0; index < thresholds.Length; index++)
        {
            thresholds[index] = index < weights.Count - 1 ? (sum += weights[index]) / total : double.PositiveInfinity;
        }

        (first, second, third, many) = (thresholds[0], thresholds[1], thresholds[2], thresholds.Length > FewThresholds ? thresholds : null);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pick(double uniform) => many is null
        ? (first <= uniform ? 1 : 0) + (second <= uniform ? 1 : 0) + (third <= uniform ? 1 : 0)
        : Search(many, uniform);

    // Halves without a branch, since which half holds the uniform cannot be predicted.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Search(double[] thresholds, double uniform)
    {
        var (index, rest) = (0, thresholds.Length);
        while (rest > 1)
        {
            var half = rest / 2;
            index += half * (thresholds[index + half - 1] <= uniform ? 1 : 0);
            rest -= half;
        }

        return index + (thresholds[index] <= uniform ? 1 : 0);
    }
}
