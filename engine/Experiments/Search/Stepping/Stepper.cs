using Simulazione.Experiments.Search.Sampling;
using Simulazione.Experiments.Search.Space;

namespace Simulazione.Experiments.Search.Stepping;

/// <summary>
/// Tries the steps that one local model suggests, and keeps the best design that it meets. A step costs one design and a new stencil costs
/// two for each choice, so the model is used for all that it is worth.
/// </summary>
internal sealed class Stepper(LocalModel model, SearchSpace space, IEvaluator evaluator, int level, Ranking ranking, Evaluation start)
{
    private const int MostRepairs = 3;
    private const int MostHalvings = 4;
    private const int MostDoublings = 6;
    private const int MostScreened = 6;

    private static readonly double[] Reaches = [1, 4, 16, 64, 1024];
    private static readonly double[] Relaxations = [0.1, 0.25, 0.5];

    public Evaluation Best { get; private set; } = start;

    private double? CostToBeat => ranking.IsFeasible(Best) ? Best.Cost.Value : null;

    public void Consider(IEnumerable<Evaluation> designs) => Best = ranking.Best(Best, designs);

    /// <summary>Widens the trust region for as long as that pays, and shortens the step if even the first does not.</summary>
    public void TakeModelSteps(Evaluation anchor)
    {
        var problem = new Subproblem(model, space, anchor, ranking.Caution);
        var hasBends = model.Constraints.Any(constraint => constraint.Response.Curvature > 0);
        foreach (var isCurved in hasBends ? new[] { true, false } : [true])
        {
            var (reached, proposed) = (anchor, anchor.Position);
            foreach (var reach in Reaches)
            {
                proposed = (problem with { Reach = reach, IsCurved = isCurved }).Solve();
                var result = Try(proposed, reach, isCurved);
                if (!ranking.Prefers(result, reached))
                {
                    break;
                }

                reached = result;
            }

            for (var halvings = 1; halvings <= MostHalvings && isCurved && reached == anchor; halvings++)
            {
                reached = ranking.Best(anchor, Try(space.Along(anchor.Position, proposed, Math.ScaleB(1, -halvings))));
            }
        }
    }

    /// <summary>
    /// Goes on along the line from an earlier design through the best. This is the method of parallel tangents (Shah, Buehler and
    /// Kempthorne 1964), which follows a valley that lies across the choices.
    /// </summary>
    public void Extend(Position earlier)
    {
        var through = Best.Position;
        for (var doublings = -1; doublings < MostDoublings; doublings++)
        {
            var before = Best;
            Try(space.Along(earlier, through, 1 + Math.ScaleB(1, doublings)));
            if (Best == before)
            {
                return;
            }
        }
    }

    /// <summary>Tries the nearest designs, and cheaper ones that the model thinks just infeasible, since it may be wrong.</summary>
    /// <param name="screeningLevel">If it is lower, the nearest designs are tried there first, and only the best go on.</param>
    public void Poll(int screeningLevel)
    {
        var anchor = Best;
        Position[] nearest = [.. Exchanges.MostPromising(model, space, anchor, ranking.Caution)];
        Consider(evaluator.Evaluate(screeningLevel < level ? Screened(nearest, screeningLevel) : nearest, level, CostToBeat));
        foreach (var relaxation in anchor.HasNoisyConstraint && !space.HasFineChoice ? Relaxations : [])
        {
            var relaxed = new Subproblem(model, space, anchor, ranking.Caution) { IsCurved = false, Relaxation = relaxation };
            Try(relaxed.Solve(), isCurved: false);
        }
    }

    // With common random numbers, a small sample tells well how a design differs from the best, though not where either lies.
    private Position[] Screened(Position[] positions, int screeningLevel)
    {
        var reference = evaluator.Evaluate([Best.Position], screeningLevel)[0];
        var designs = evaluator.Evaluate(positions, screeningLevel, CostToBeat).Where(design => design.IsSound);
        return [.. designs.OrderBy(design => Math.Max(0, Excess(design))).ThenBy(design => design.Cost.Value).ThenBy(Excess)
            .Take(MostScreened).Select(design => design.Position)];

        double Excess(Evaluation design) => Best.Constraints.Max(own =>
            design.Constraints.TryGetValue(own.Key, out var moved) && reference.Constraints.TryGetValue(own.Key, out var unmoved)
                ? (own.Value.Excess + moved.Excess - unmoved.Excess) / own.Value.Scale
                : double.MinValue);
    }

    /// <summary>
    /// Evaluates a design and, if it breaks a constraint, mends it: the planes are moved to pass through it, and the program is solved
    /// again. This is a second-order correction (Fletcher 1982).
    /// </summary>
    private Evaluation Try(Position position, double reach = 1, bool isCurved = true)
    {
        var latest = evaluator.Evaluate([position], level)[0];
        var best = latest;
        bool IsWorthMending() => latest.IsSound && !ranking.IsFeasible(latest) && !(latest.Cost.Value > CostToBeat);
        for (var repairs = 0; repairs < MostRepairs && IsWorthMending(); repairs++)
        {
            var repair = new Subproblem(model, space, latest, ranking.Caution)
            {
                Reach = reach,
                IsCurved = isCurved,
                Inertia = 0.1,
                Overshoot = 0.1 * (1 << (2 * repairs)),
            };
            latest = evaluator.Evaluate([repair.Solve()], level)[0];
            best = ranking.Best(best, latest);
        }

        Consider([best]);
        return best;
    }
}
