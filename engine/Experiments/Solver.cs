using Simulazione.Experiments.Comparing;
using Simulazione.Experiments.Control;
using Simulazione.Experiments.Wording;

namespace Simulazione.Experiments;

/// <summary>The results that theory alone gives.</summary>
internal sealed class Solver(Scenario scenario)
{
    private readonly Design baseline = PointSetup.Of(scenario.Points[scenario.Baseline]).Design;

    // Null where theory cannot tell, and infinite for a point that is not feasible.
    private readonly double?[] costs = new double?[scenario.Points.Count];

    public Results Solve()
    {
        var results = new ResultsBuilder(scenario, baseline, isSolution: true);
        Workers.For(scenario.Points.Count, Environment.ProcessorCount, (index, _) =>
        {
            var setup = PointSetup.Of(scenario.Points[index]);
            var descriptions = MetricDescriptions.Of(setup);
            results.Add(index, Solve(index, setup, descriptions), descriptions);
        });
        if (scenario.Search is not null)
        {
            results.Warnings.Add("These are the values of the file's own design. 'run' searches for the best one.");
            return results.Build(selection: null);
        }

        return results.Build(baseline.Selection is { } goal ? Select(goal, results.Warnings) : null);
    }

    private Claim ClaimOf(Condition condition, Theory theory) => Claim.Of(
        condition,
        formula => theory.Of(formula) is { } value ? new Figure(Estimator.Certain(value), new Interval(value, value)) : Figure.Unknown,
        baseline.Run.Confidence);

    private PointFindings Solve(int index, PointSetup setup, OrderedDictionary<string, MetricInfo> descriptions)
    {
        var (point, run, longRun) = (scenario.Points[index], setup.Run, setup.Model.LongRun);
        var solution = setup.Model.Solve(new Horizon(run.Warmup ?? 0, run.WarmupRule is null ? run.Length : null, run.Drain));
        var theory = new Theory(setup, solution, takesLongRun: true);
        var metrics = new OrderedDictionary<string, Estimate>();
        foreach (var name in descriptions.Keys)
        {
            if (theory.Of(name) is { } exact)
            {
                metrics[name] = new Estimate { Exact = exact };
            }
        }

        var isTerminating = !setup.IsMonteCarlo && !Approach.Of(setup).IsSteady;
        var hasLongRunValues = solution.LongRun.Keys.Any(name => metrics.ContainsKey(name) && !solution.AtHorizon.ContainsKey(name));
        var isUnstable = longRun.Stability == Stability.Unstable && !(isTerminating && solution.AtHorizon.Count > 0);
        var trouble = isUnstable
            ? longRun.Instability ?? "The model is unstable."
            : FormulaTroubles.MissingValue(setup.Design, theory.Evaluate);
        var status = isUnstable ? Status.Unstable : trouble is null ? Status.Ok : Status.PrecisionNotReached;
        var result = new PointResult(point.Label, point.Parameters, status, metrics)
        {
            IsSteadyState = !setup.IsMonteCarlo && (!isTerminating || solution.AtHorizon.Count == 0),
            Warnings = trouble is null ? [] : [trouble],
            Notes = isTerminating && hasLongRunValues && run.HasLength ? [.. solution.Notes, OtherThanTheRun(solution)] : solution.Notes,
        };
        costs[index] = isUnstable ? double.PositiveInfinity : CostOf(setup.Design.Selection, theory);
        var compared = isUnstable ? [] : ComparedMetrics.Of(result, descriptions, scenario.Points.Count);
        var judged = setup.Design.Expectations.Select(condition => (condition.Text, Claim: ClaimOf(condition, theory)))
            .Where(found => found.Claim.Verdict != Verdict.Undecided && !(isTerminating && hasLongRunValues))
            .Select(found => new ExpectationResult(
                point.Label, found.Text, found.Claim.Verdict, new Estimate { Exact = found.Claim.Figure.Value }));
        return new PointFindings(
            result, new(compared.Select(name => KeyValuePair.Create(name, Estimator.Certain(metrics[name].Exact!.Value)))), [.. judged]);
    }

    private static string OtherThanTheRun(ExactSolution solution) =>
        (solution.AtHorizon.Count > 0 ? $"Apart from {Words.List([.. solution.AtHorizon.Keys])}, these" : "These")
        + " are long-run values. The scenario's own run measures a fixed span from the initial state, so its estimates will differ.";

    private double? CostOf(Selection? goal, Theory theory)
    {
        Verdict[] verdicts = [.. goal?.SubjectTo.Select(condition => ClaimOf(condition, theory).Verdict) ?? []];
        return goal is null || verdicts.Contains(Verdict.Failed) ? double.PositiveInfinity
            : verdicts.Contains(Verdict.Undecided) ? null
            : theory.Of(goal.Objective) * (goal.Maximises ? -1 : 1);
    }

    private SelectionResult? Select(Selection goal, List<string> warnings)
    {
        if (costs.Contains(null))
        {
            warnings.Add("Theory does not cover the objective and the constraints at every point, so nothing is selected; "
                + "'run' selects by simulation.");
            return null;
        }

        var best = costs.Min() is { } least and < double.PositiveInfinity ? scenario.Points[Array.IndexOf(costs, least)].Label : null;
        string[] infeasible =
            [.. scenario.Points.Where((_, index) => costs[index] == double.PositiveInfinity).Select(point => point.Label)];
        var explanation = best is null
            ? "No point could be selected: none is stable and meets the constraints."
            : $"{best} has the {(goal.Maximises ? "highest" : "lowest")} exact {goal.Objective.Text} of the feasible points.";
        return new SelectionResult(goal.Objective.Text, goal.Maximises, best, null, [], infeasible, explanation);
    }
}
