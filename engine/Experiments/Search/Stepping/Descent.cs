using Simulazione.Experiments.Search.Sampling;
using Simulazione.Experiments.Search.Space;

namespace Simulazione.Experiments.Search.Stepping;

/// <summary>Where a descent ended.</summary>
/// <param name="Radii">Those that suit a stencil there.</param>
/// <param name="Model">The last that was fitted, at or near the design; null if none was.</param>
internal sealed record LocalOptimum(Evaluation Design, IReadOnlyList<long> Radii, LocalModel? Model = null);

/// <summary>
/// A trust-region search for a local optimum on one fixed sample of random numbers, which makes the problem deterministic.
/// </summary>
/// <param name="tolerance">Gives the change in a design's cost that is too small to matter.</param>
internal sealed class Descent(SearchSpace space, IEvaluator evaluator, Func<Evaluation, double> tolerance)
{
    private const int MostIterations = 200;
    private const int MostIdleIterations = 8;
    private const int MostIdleWidenings = 2;
    private const int FirstRadiiPerRange = 8;

    public long[] FirstRadii => [.. space.Choices.Select(choice => Math.Max(1, choice.Last / FirstRadiiPerRange))];

    /// <summary>Is told of each design that a descent moves to.</summary>
    public Action<Evaluation, int>? OnMove { get; init; }

    /// <summary>
    /// With a noiseless cost, the slopes of the constraints only guide the steps, and each step is then checked. So a large stencil can do
    /// with a smaller sample than the steps.
    /// </summary>
    public int LevelOfStencil(Evaluation design, int level) =>
        design.HasNoisyCost || !design.HasNoisyConstraint ? level : Math.Min(level, Math.Max(2, level - (int)Math.Log2(space.Count)));

    /// <param name="pinned">A choice that is not to move.</param>
    public LocalOptimum From(Position start, IReadOnlyList<long> radii, int level, Ranking ranking, int? pinned = null)
    {
        var found = new LocalOptimum(evaluator.Evaluate([start], level)[0], radii);
        var (earlier, idle) = ((Position?)null, 0);
        for (var iteration = 0; iteration < MostIterations && found.Design.IsSound; iteration++)
        {
            var centre = found.Design;
            var stencilLevel = LevelOfStencil(centre, level);
            var stencil = Stencil.Around(centre.Position, found.Radii, pinned, space, evaluator, stencilLevel);
            if (evaluator.IsSpent || !stencil.Centre.IsSound)
            {
                break;
            }

            var model = new LocalModel(stencil, space);
            var stepper = new Stepper(model, space, evaluator, level, ranking, centre);
            stepper.Consider(stencilLevel == level ? stencil.Results : []);
            stepper.TakeModelSteps(centre);
            if (stepper.Best != centre)
            {
                stepper.Extend(earlier ?? centre.Position);
                earlier = centre.Position;
            }

            var slight = space.HasFineChoice ? Math.Max(tolerance(centre) / 8, model.PriceOfNoise() / 4) : 0;
            if (!IsGain(centre, stepper.Best, ranking, slight))
            {
                stepper.Poll(stencilLevel);
            }

            // While the steps are large, a coarse model will do.
            var accuracy = Math.Max(tolerance(centre), Math.Abs(centre.Cost.Value - stepper.Best.Cost.Value) / 4);
            long[] next = [.. Enumerable.Range(0, space.Count).Select(choice => model.NextRadius(choice, accuracy))];
            var isGain = IsGain(centre, stepper.Best, ranking, slight);
            var isNarrower = next.Zip(found.Radii).Any(radius => 2 * radius.First <= radius.Second);
            var isWider = next.Zip(found.Radii).Any(radius => radius.First > radius.Second);
            (found, idle) = (new LocalOptimum(stepper.Best, next, model), isGain ? 0 : idle + 1);
            OnMove?.Invoke(stepper.Best, level);

            // Without a gain, only a stencil of another size can show anything new.
            if (idle > (isNarrower ? MostIdleIterations : isWider && level == 0 ? MostIdleWidenings : 0))
            {
                break;
            }
        }

        return found;
    }

    private static bool IsGain(Evaluation before, Evaluation after, Ranking ranking, double slight)
    {
        if (after == before || !ranking.IsFeasible(before))
        {
            return ranking.Violation(after) < 0.995 * ranking.Violation(before);
        }

        var gain = before.Cost.Minus(after.Cost);
        return Ranking.CostTheSame(before, after)
            ? Ranking.Tightness(after) < Ranking.Tightness(before) - 0.03
            : gain.Value > Math.Max(gain.StandardError, slight);
    }
}
