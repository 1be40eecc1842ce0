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
    public void Poll()
    {
        var anchor = Best;
        Consider(evaluator.Evaluate([.. Exchanges.MostPromising(model, space, anchor, ranking.Caution)], level, CostToBeat));
        foreach (var relaxation in anchor.HasNoisyConstraint && !space.HasFineChoice ? Relaxations : [])
        {
            Try(new Subproblem(model, space, anchor, ranking.Caution) { IsCurved = false, Relaxation = relaxation }.Solve(), 1, isCurved: false);
        }
    }

    /// <summary>
    /// Evaluates a design and, if it breaks a constraint, mends it: the planes are moved to pass through it, and the program is solved
    /// again. This is a second-order correction (Fletcher 1982).
    /// </summary>
    private Evaluation Try(Position position, double reach = 1, bool isCurved = true)
    {
        var latest = evaluator.Evaluate([position], level)[0];
        var best = latest;
        for (var repairs = 0; repairs < MostRepairs && latest.IsSound && !ranking.IsFeasible(latest) && !(latest.Cost.Value > CostToBeat); repairs++)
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
