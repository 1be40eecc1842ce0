using MathNet.Numerics;

namespace Simulazione.Probability.Fitting;

/// <summary>Tells from the values how they were rounded.</summary>
internal static class Rounding
{
    private const int Neighbourhood = 5;

    // Decimal places, and seconds or minutes counted in a larger unit.
    private static readonly double[] Denominators = [1, 10, 60, 100, 1e3, 1440, 3600, 1e4, 6e4, 86_400, 1e5, 1e6];

    /// <summary>The largest step that divides all the differences, or 0.</summary>
    public static double StepOf(Group[] groups)
    {
        foreach (var denominator in Denominators)
        {
            if (Array.TrueForAll(groups, group => IsWhole(group.Value * denominator)))
            {
                var steps = groups.Select(group => (long)Math.Round((group.Value - groups[0].Value) * denominator));
                return steps.Aggregate(0L, Euclid.GreatestCommonDivisor) / denominator;
            }
        }

        return 0;
    }

    /// <summary>The commonest value, if it is far commoner than its neighbours: people answer 50 and 80, not 49 and 81.</summary>
    public static Group? Heap(Sample sample)
    {
        var top = sample.Groups.MaxBy(group => group.Count);
        var near = sample.Groups.Where(group => Math.Abs(group.Value - top.Value) <= (Neighbourhood + 0.5) * sample.Resolution);
        var around = near.Sum(group => group.Count) - top.Count;
        var isFine = sample.Edges is null && 2 * Neighbourhood * sample.Resolution < sample.Spread;
        return isFine && top.Count >= Math.Max(8, 0.05 * sample.Count) && top.Count > around ? top : null;
    }

    private static bool IsWhole(double value) => Math.Abs(value) < 1e13 && Math.Abs(value - Math.Round(value)) <= 1e-14 * Math.Abs(value);
}
