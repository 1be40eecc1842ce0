using Simulazione.Experiments.Control;
using Simulazione.Experiments.Search.Space;
using Simulazione.Models;

namespace Simulazione.Experiments.Search.Sampling;

/// <summary>Reads the objective and the constraints of one design: from arithmetic alone, from theory, or from its runs.</summary>
internal sealed class GoalReader(Position position, PointSetup setup)
{
    /// <summary>
    /// A queue that grows linearly is 1.8 times as long in the last quarter of a search's run as in the second, and a stable one is
    /// equally long in both.
    /// </summary>
    private const double Growth = 1.35;

    private Selection Goal => setup.Design.Selection!;

    private int Sign => Goal.Maximises ? -1 : 1;

    private MetricFormula[] Formulas => [Goal.Objective, .. Goal.SubjectTo.SelectMany(condition => condition.Sides)];

    /// <summary>Whether a constraint or an objective that reads only parameters rules the design out.</summary>
    public bool CannotBeat(double cost)
    {
        var arithmetic = new Theory(setup, ExactSolution.None(""), takesLongRun: false);
        return Sign * arithmetic.Of(Goal.Objective) > cost + (1e-12 * Math.Abs(cost))
            || Goal.SubjectTo.Any(condition => ClaimOf(condition, arithmetic).Verdict == Verdict.Failed);
    }

    /// <summary>Null unless theory shows that the design has no answer.</summary>
    public Evaluation? RuledOutByTheory() => Approach.Of(setup).IsSteady && setup.Model.LongRun.Stability == Stability.Unstable
        ? Unstable(setup.Model.LongRun.Instability ?? "The model is unstable.")
        : null;

    /// <summary>Null unless theory gives all that the goal reads.</summary>
    public Evaluation? FromTheory()
    {
        // A run of a given length only comes near the steady state, and it is that run which the file asks about.
        var (run, isSteady) = (setup.Run, Approach.Of(setup).IsSteady);
        if (isSteady && (run.HasLength || setup.Model.LongRun.Stability != Stability.Stable))
        {
            return null;
        }

        var solution = setup.Model.Solve(new Horizon(run.Warmup ?? 0, run.Length, run.Drain));
        var theory = new Theory(setup, solution, isSteady || setup.IsMonteCarlo) { Withheld = solution.OutOfReach };
        return Formulas.Any(formula => theory.Of(formula) is null)
            ? null
            : Read(Estimator.Certain(theory.Of(Goal.Objective)!.Value), condition => [ClaimOf(condition, theory)]) with { IsExact = true };
    }

    public Evaluation FromRuns(OutputData output)
    {
        if (output.Halt is { } halt)
        {
            return halt.Fault is { } place
                ? new Evaluation(position, Standing.Invalid) { Trouble = new Problem(place, halt.Trouble!) }
                : Unstable(halt.Trouble ?? "A run could not be finished.");
        }

        if (setup.Model.LongRun.Stability != Stability.Stable && Array.Find(MetricHistory.AllOf(setup, output), Grows) is { } growing)
        {
            return Unstable($"{growing.Metric.Name} keeps growing.");
        }

        if (InfiniteMeans.ReadBy(Formulas, setup, output.Plan) is [var infinite, ..])
        {
            return Unstable($"The mean of {infinite.Metric} {(infinite.IsCertain ? "is" : "may be")} infinite.");
        }

        var analyst = new Analyst(setup, output, new IntervalPolicy());
        return Read(analyst.Of(Goal.Objective).Estimator, condition => Claim.AllOf(condition, analyst));
    }

    /// <summary>Takes the logarithm of the work that piled up as the cost, so that a descent leads towards stable designs.</summary>
    public Evaluation FromBacklog(OutputData output)
    {
        var levels = output.Halt is null ? MetricHistory.AllOf(setup, output).Where(history => history.Metric.ShowsCongestion) : [];
        Estimator[] late = [.. levels.Select(history => history.Late).Where(level => double.IsFinite(level.Value))];
        return late.Length == 0
            ? Unstable("A run could not be finished.")
            : new Evaluation(position, Standing.Sound) { Cost = Estimator.Apply(parts => Math.Log(2 + parts.Sum(Math.Abs)), late) };
    }

    private static bool Grows(MetricHistory history) => history.Metric.ShowsCongestion
        && Math.Abs(history.Late.Value) > Growth * Math.Abs(history.Early.Value)
        && (history.Late.Freedom < 1 || MetricHistory.Differ(history.Late, history.Early, 200));

    private Claim ClaimOf(Condition condition, Theory theory) => Claim.Of(
        condition,
        formula => theory.Of(formula) is { } value ? new Figure(Estimator.Certain(value), new Interval(value, value)) : Figure.Unknown,
        setup.Run.Confidence);

    private Evaluation Unstable(string reason) => new(position, Standing.Unstable) { Trouble = new Problem(setup.Design.Place, reason) };

    private Evaluation Read(Estimator objective, Func<Condition, IEnumerable<Claim>> claimsOf)
    {
        if (!double.IsFinite(objective.Value + objective.Variance))
        {
            return Unstable($"{Goal.Objective.Text} has no finite value.");
        }

        OrderedDictionary<ConstraintKey, Constraint> constraints = [];
        foreach (var (index, condition) in Goal.SubjectTo.Index())
        {
            foreach (var claim in claimsOf(condition))
            {
                var value = claim.Figure.Estimator;
                if (!double.IsFinite(value.Value + value.Variance) || (claim.Relation == Relation.NotEqual && !claim.HoldsAtTheMean))
                {
                    return Unstable($"'{condition.Text}' cannot be met.");
                }

                bool[] sides = claim.Relation switch
                {
                    _ when double.IsInfinity(claim.Bound) => [],
                    Relation.Less or Relation.AtMost => [true],
                    Relation.Greater or Relation.AtLeast => [false],
                    Relation.Equal => [true, false],
                    _ => [],
                };
                foreach (var isUpper in sides)
                {
                    constraints[new(index, claim.Period ?? 0, isUpper)] = new Constraint(value, claim.Bound, isUpper, claim.Relation);
                }
            }
        }

        return new Evaluation(position, Standing.Sound) { Cost = Estimator.Sum([objective], [Sign]), Constraints = constraints };
    }
}
