using MathNet.Numerics;
using Simulazione.Models.Seam;
using Simulazione.Probability.Distributions;

namespace Simulazione.Models.Fluid;

/// <summary>
/// Norros's curves for an unlimited buffer in steady state. The level exceeds x whenever the last t slots brought more than x + C·t,
/// so P(level > x) ≥ Φ̄(z), where z is the least of (x + (C − m)t) / σ(t) over t. With one scale and t not held to whole slots,
/// z = (C − m)^H x^(1−H) / (H^H (1 − H)^(1−H) √(a·m)). The Weibull approximation puts exp(−z²/2) for Φ̄(z).
/// </summary>
internal static class GaussianTail
{
    private const double LongestSpan = 1e18;

    public static IReadOnlyList<TailReference> References(FluidBuffer buffer)
    {
        if (buffer.Input is not FbmInput input || buffer.Spare <= 0 || input.VarianceOver(1) == 0)
        {
            return [];
        }

        var scope = buffer.IsLimited ? ", for an unlimited buffer" : string.Empty;
        return
        [
            new($"Norros's lower bound{scope}", x => SpecialFunctions.Erfc(LeastScore(buffer, x) / Math.Sqrt(2)) / 2),
            new($"Weibull approximation of that bound{scope}", x => Math.Exp(-Elementary.Square(LeastScore(buffer, x)) / 2)),
        ];
    }

    /// <summary>The number of slots in which the buffer most likely fills to a level.</summary>
    private static double FillingTime(FluidBuffer buffer, double level) =>
        Bisection.First(slots => Score(buffer, level, slots * 1.0001) >= Score(buffer, level, slots), 1, LongestSpan);

    private static double LeastScore(FluidBuffer buffer, double level)
    {
        var slots = FillingTime(buffer, level);
        return Math.Min(Score(buffer, level, Math.Floor(slots)), Score(buffer, level, Math.Ceiling(slots)));
    }

    private static double Score(FluidBuffer buffer, double level, double slots) =>
        (level + (buffer.Spare * slots)) / Math.Sqrt(buffer.Input.VarianceOver(slots));
}
