using Simulazione.Experiments.Analysis;
using Simulazione.Experiments.Control;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using Simulazione.Models.Seam;
using Simulazione.Probability.Estimation;

namespace Simulazione.Experiments.Comparing;

/// <summary>Selects the best feasible point by Kim and Nelson's procedure, doubling the work of those still in the running.</summary>
internal sealed class Selector(Selection goal, int points, double confidence)
{
    private const double DefaultIndifference = 0.01;

    /// <summary>A constraint still undecided when it is known to this share of its bound is as good as on it.</summary>
    private const double ConstraintTolerance = 0.0025;

    private readonly HashSet<int> dropped = [];
    private readonly SortedDictionary<int, string> infeasible = [];
    private readonly SortedDictionary<int, string> infinite = [];
    private readonly HashSet<int> doubtful = [];
    private List<PointRun> running = [];
    private double? indifference;

    public PointRun? Leader { get; private set; }

    // Constraints take half of the risk.
    private double Risk => (1 - confidence) / (goal.SubjectTo.Count > 0 ? 2 : 1);

    /// <summary>A mean that the objective or a constraint reads, and that is or may be infinite at this point.</summary>
    public static InfiniteMean? InfiniteMeanOf(PointRun run)
    {
        if (run is not { Study.Design.Selection: { } own, Analyst: { } analyst })
        {
            return null;
        }

        List<MetricFormula> formulas = [own.Objective, .. own.SubjectTo.SelectMany(condition => new[] { condition.Left, condition.Right })];
        return InfiniteMeans.ReadBy(formulas, run.Study, analyst.Tally.Plan).MaxBy(mean => mean.IsCertain);
    }

    /// <summary>Drops the points that can be dropped, and has the rest ask for more work if more than one is left.</summary>
    public void Review(IReadOnlyList<PointRun> runs)
    {
        List<(PointRun Run, Evidence Cost, Verdict Feasibility)> field = [];
        foreach (var run in runs.Where(run => !dropped.Contains(run.Bench.Point)))
        {
            var (cost, infiniteMean) = (CostOf(run), InfiniteMeanOf(run));
            if (infiniteMean is { IsCertain: true })
            {
                infinite[run.Bench.Point] = run.Point.Label;
            }

            var feasibility = double.IsFinite(cost.Value) && infiniteMean is null ? FeasibilityOf(run) : Verdict.Failed;
            if (feasibility == Verdict.Failed)
            {
                infeasible[run.Bench.Point] = run.Point.Label;
                dropped.Add(run.Bench.Point);
                continue;
            }

            field.Add((run, cost, feasibility));
        }

        var (leader, least, _) = field.Where(entry => entry.Feasibility == Verdict.Passed).DefaultIfEmpty()
            .MinBy(entry => entry.Cost?.Value ?? 0);
        if (leader is not null)
        {
            indifference = goal.Indifference
                ?? Figure.Rounded(DefaultIndifference * Math.Max(Math.Abs(least.Value), 10 * least.StandardError), 2);
            var procedure = new KimNelson(points, Risk, indifference ?? 0);
            dropped.UnionWith(field.Where(entry => entry.Run != leader && Trails(entry.Cost.Minus(least), procedure))
                .Select(entry => entry.Run.Bench.Point));
        }

        Leader = leader;
        running = [.. field.Select(entry => entry.Run).Where(run => !dropped.Contains(run.Bench.Point))];
        foreach (var run in running.Where(run => run.CanGrow && (running.Count > 1 || leader is null)))
        {
            run.AskFor(2);
        }
    }

    public SelectionResult Result(List<string> warnings)
    {
        string[] contenders = [.. running.Where(run => run != Leader).Select(run => run.Point.Label)];
        var (objective, best) = (goal.Objective.Text, goal.Maximises ? "highest" : "lowest");
        var among = goal.SubjectTo.Count > 0 ? " among the points that meet the constraints" : "";
        var explanation = Leader switch
        {
            null => "No point could be selected: none is stable, has a finite objective and meets the constraints.",
            _ when contenders.Length > 0 =>
                $"{Leader.Point.Label} has the {best} estimate of {objective}{among}, but {Words.List(contenders)} could not be "
                + "ruled out with the work allowed. Allow more replications, or give a larger 'indifference'.",
            _ => $"{Leader.Point.Label} has the {best} {objective}{among}, or is within {Words.Number(indifference ?? 0)} of it, "
                + $"with {Words.Percent(confidence)} confidence (Kim and Nelson's procedure).",
        };
        warnings.AddRange(Leader is null || contenders.Length > 0 ? [explanation] : []);
        if (Leader is not null && doubtful.Contains(Leader.Bench.Point))
        {
            warnings.Add(
                $"{Leader.Point.Label} is too close to a constraint to be sure of it: its mean meets it, but its interval does not.");
        }

        return new SelectionResult(
            objective, goal.Maximises, Leader?.Point.Label, indifference, contenders, [.. infeasible.Values], explanation)
        {
            Infinite = [.. infinite.Values],
        };
    }

    private static bool Trails(Evidence gap, KimNelson procedure) => gap.Value >= procedure.Allowance(gap);

    private Evidence CostOf(PointRun run) => run.Analyst is { } analyst && !run.IsUnsettled
        ? Evidence.Sum([analyst.Of(run.Study.Design.Selection!.Objective).Evidence], [goal.Maximises ? -1 : 1])
        : Evidence.Unknown;

    private Verdict FeasibilityOf(PointRun run)
    {
        var (verdict, conditions) = (Verdict.Passed, run.Study.Design.Selection!.SubjectTo);
        doubtful.Remove(run.Bench.Point);
        foreach (var condition in conditions)
        {
            var claim = Claim.Of(condition, run.Analyst!.Of, confidence);

            // Bonferroni over all points and constraints.
            var (own, joint) = (claim.Figure.Interval, Interval.ByStudent(claim.Figure.Evidence, 1 - (Risk / (points * conditions.Count))));
            var found = claim.VerdictOver(new Interval(Math.Min(own.Low, joint.Low), Math.Max(own.High, joint.High)));
            var isHopeless = !run.CanGrow || claim.Figure.HalfWidth <= ConstraintTolerance * Math.Abs(claim.Bound) || claim.Bound == 0;
            if (found == Verdict.Undecided && isHopeless)
            {
                found = claim.HoldsAtTheMean ? Verdict.Passed : Verdict.Failed;
                doubtful.UnionWith(claim.Verdict == Verdict.Undecided ? [run.Bench.Point] : []);
            }

            verdict = verdict == Verdict.Failed || found == Verdict.Passed ? verdict : found;
        }

        return verdict;
    }
}
