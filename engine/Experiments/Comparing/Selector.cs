using Simulazione.Experiments.Control;

namespace Simulazione.Experiments.Comparing;

/// <summary>Selects the best feasible point by Kim and Nelson's procedure, doubling the work of those still in the running.</summary>
/// <param name="final">Null unless the points are the finalists of a search.</param>
internal sealed class Selector(Selection goal, int points, double confidence, FinalRules? final = null)
{
    private const double DefaultIndifference = 0.01;

    private static readonly Feasibility Unconfirmed = new(Verdict.Passed, IsJudgedByMean: true);

    private readonly HashSet<int> dropped = [];
    private readonly SortedDictionary<int, string> infeasible = [];
    private readonly SortedDictionary<int, string> infinite = [];
    private readonly SortedDictionary<int, string> setAside = [];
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
        candidates.RemoveAll(candidate => candidate.Run.Point.Label == final?.Outsider);

        // These are set aside, not dropped: one may yet be the best there is, if all the others fail. Those of earlier runs stay so.
        var hasBetterHope = final is not null && candidates.Exists(candidate => candidate.Feasibility != Unconfirmed);
        foreach (var candidate in candidates)
        {
            setAside.Remove(candidate.Run.Index);
            if (hasBetterHope && candidate.Feasibility == Unconfirmed)
            {
                setAside[candidate.Run.Index] = candidate.Run.Point.Label;
            }
        }

        candidates.RemoveAll(candidate => setAside.ContainsKey(candidate.Run.Index));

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
        foreach (var run in running.Where(run => CanGrow(run) && (running.Count > 1 || best is null)))
        {
            run.AskFor(2);
        }
    }

    public SelectionResult Result(List<string> warnings)
    {
        string[] contenders = [.. running.Where(run => run != Leader).Select(run => run.Point.Label)];
        string[] ruledOut = [.. infeasible.Union(setAside).OrderBy(point => point.Key).Select(point => point.Value)];
        var selected = Leader?.Point.Label;
        var explanation = SelectionWording.Explain(goal, selected, contenders, indifference ?? 0, confidence);
        warnings.AddRange(selected is null || contenders.Length > 0 ? [explanation] : []);
        warnings.AddRange(isLeaderJudgedByMean ? [SelectionWording.TooCloseToConstraint(selected!)] : []);
        return new(goal.Objective.Text, goal.Maximises, selected, indifference, contenders, ruledOut, explanation)
        {
            Infinite = [.. infinite.Values],
        };
    }

    private static bool Trails(Estimator gap, KimNelson procedure) => gap.Value >= procedure.Allowance(gap);

    private bool CanGrow(PointRun run) => run.CanGrow && !(run.Events >= final?.MostEvents);

    /// <summary>Null, after ruling the point out, if it has no finite objective or breaks a constraint.</summary>
    private Candidate? Admit(PointRun run)
    {
        var infiniteMean = Feasibility.InfiniteMeanOf(run);
        var exact = final?.Exact.GetValueOrDefault(run.Point.Label);
        if (exact is { IsFeasible: true } && run.Failure is null)
        {
            return new Candidate(run, Estimator.Certain(exact.Cost), new Feasibility(Verdict.Passed));
        }

        if (run is { Analyst: { } analyst, IsUnsettled: false } && infiniteMean is null && exact is null
            && analyst.Of(run.Setup.Design.Selection!.Objective).Estimator is var objective && double.IsFinite(objective.Value)
            && Feasibility.Of(run, Risk / points, CanGrow(run)) is { Verdict: not Verdict.Failed } feasibility)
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
