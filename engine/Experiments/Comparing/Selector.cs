using Simulazione.Experiments.Control;

namespace Simulazione.Experiments.Comparing;

/// <summary>Selects the best feasible point by Kim and Nelson's procedure, doubling the work of those still in the running.</summary>
internal sealed class Selector(Selection goal, int points, double confidence)
{
    private const double DefaultIndifference = 0.01;

    private readonly HashSet<int> dropped = [];
    private readonly SortedDictionary<int, string> infeasible = [];
    private readonly SortedDictionary<int, string> infinite = [];
    private List<PointRun> running = [];
    private double? indifference;
    private bool isLeaderJudgedByMean;

    public PointRun? Leader { get; private set; }

    // If there are constraints, they take half of the risk.
    private double Risk => (1 - confidence) / (goal.SubjectTo.Count > 0 ? 2 : 1);

    /// <summary>Drops the points that can be dropped, and has the rest ask for more work if more than one is left.</summary>
    public void Review(IReadOnlyList<PointRun> runs)
    {
        var candidates = runs.Where(run => !dropped.Contains(run.Index)).Select(Admit).OfType<Candidate>().ToList();
        var best = candidates.Where(candidate => candidate.Feasibility.Verdict == Verdict.Passed).MinBy(candidate => candidate.Cost.Value);
        if (best is not null)
        {
            indifference = goal.Indifference
                ?? Figure.Rounded(DefaultIndifference * Math.Max(Math.Abs(best.Cost.Value), 10 * best.Cost.StandardError), 2);
            var procedure = new KimNelson(points, Risk, indifference ?? 0);
            dropped.UnionWith(candidates.Where(other => other != best && Trails(other.Cost.Minus(best.Cost), procedure))
                .Select(other => other.Run.Index));
        }

        (Leader, isLeaderJudgedByMean) = (best?.Run, best is { Feasibility.IsJudgedByMean: true });
        running = [.. candidates.Select(candidate => candidate.Run).Where(run => !dropped.Contains(run.Index))];
        foreach (var run in running.Where(run => run.CanGrow && (running.Count > 1 || best is null)))
        {
            run.AskFor(2);
        }
    }

    public SelectionResult Result(List<string> warnings)
    {
        string[] contenders = [.. running.Where(run => run != Leader).Select(run => run.Point.Label)];
        var selected = Leader?.Point.Label;
        var explanation = SelectionWording.Explain(goal, selected, contenders, indifference ?? 0, confidence);
        warnings.AddRange(selected is null || contenders.Length > 0 ? [explanation] : []);
        warnings.AddRange(isLeaderJudgedByMean ? [SelectionWording.TooCloseToConstraint(selected!)] : []);
        return new(goal.Objective.Text, goal.Maximises, selected, indifference, contenders, [.. infeasible.Values], explanation)
        {
            Infinite = [.. infinite.Values],
        };
    }

    private static bool Trails(Estimator gap, KimNelson procedure) => gap.Value >= procedure.Allowance(gap);

    /// <summary>Null, after ruling the point out, if it has no finite objective or breaks a constraint.</summary>
    private Candidate? Admit(PointRun run)
    {
        var infiniteMean = Feasibility.InfiniteMeanOf(run);
        if (run is { Analyst: { } analyst, IsUnsettled: false } && infiniteMean is null
            && analyst.Of(run.Setup.Design.Selection!.Objective).Estimator is var objective && double.IsFinite(objective.Value)
            && Feasibility.Of(run, Risk / points) is { Verdict: not Verdict.Failed } feasibility)
        {
            return new Candidate(run, Estimator.Sum([objective], [goal.Maximises ? -1 : 1]), feasibility);
        }

        dropped.Add(run.Index);
        infeasible[run.Index] = run.Point.Label;
        if (infiniteMean is { IsCertain: true })
        {
            infinite[run.Index] = run.Point.Label;
        }

        return null;
    }

    /// <param name="Cost">The objective, negated if it is to be maximised.</param>
    private sealed record Candidate(PointRun Run, Estimator Cost, Feasibility Feasibility);
}
