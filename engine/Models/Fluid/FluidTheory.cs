using MathNet.Numerics;
using Simulazione.Models.Seam;
using Simulazione.Probability.Distributions;

namespace Simulazione.Models.Fluid;

/// <summary>The mean level of an unlimited buffer with independent normal or Poisson input, by Spitzer's identity: Σ E[Sₙ⁺] / n.</summary>
internal static class FluidTheory
{
    private const int MostTerms = 200_000;

    public static ExactSolution Solve(FluidBuffer buffer)
    {
        var level = !buffer.IsLimited && buffer.Spare > 0 && buffer.Input.IsMemoryless ? MeanLevel(buffer) : null;
        var solution = level is { } mean
            ? new ExactSolution(
                new Dictionary<string, double> { ["buffer.level"] = mean },
                new Dictionary<string, double>(),
                ["The mean level is Spitzer's sum for a random walk that is held at 0."])
            : ExactSolution.None(
                "A buffer's mean level has a formula here only when it is unlimited, with independent normal or Poisson "
                    + "input and spare capacity.");
        return buffer.CellSize is { } size
            ? solution with
            {
                Notes =
                [
                    .. solution.Notes,
                    $"The capacity, {buffer.Capacity:G6} cells a slot, is {buffer.Capacity * size:G6} bytes a slot on the line.",
                ],
            }
            : solution;
    }

    private static double? MeanLevel(FluidBuffer buffer)
    {
        Func<double, double>? excess = buffer.Input.Marginal switch
        {
            Normal law => slots => NormalExcess(-slots * buffer.Spare, Math.Sqrt(slots * law.Variance)),
            Poisson { Mean: > 0 } law => slots => PoissonExcess(slots * law.Mean, slots * buffer.Capacity),
            _ => null,
        };
        var sum = 0.0;
        for (var slots = 1; excess is not null && slots <= MostTerms; slots++)
        {
            var term = excess(slots);
            sum += term / slots;
            if (term <= 1e-13 * sum)
            {
                return sum;
            }
        }

        return null;
    }

    private static double NormalExcess(double mean, double sd) =>
        (sd * Math.Exp((-Elementary.Square(mean / sd) / 2) - Elementary.LogRootTwoPi))
        + (mean * SpecialFunctions.Erfc(-mean / sd / Math.Sqrt(2)) / 2);

    private static double PoissonExcess(double mean, double threshold)
    {
        var (law, whole) = (new Poisson(mean), Math.Floor(threshold));
        return (mean * law.Mass(whole)) + ((mean - threshold) * law.Survival(whole));
    }
}
