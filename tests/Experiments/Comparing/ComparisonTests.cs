using Simulazione.Experiments.Comparing;
using Simulazione.Experiments.Control;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using Simulazione.Experiments.Work;
using Simulazione.Probability.Estimation;
using static Simulazione.Experiments.Tests.Trial;

namespace Simulazione.Experiments.Tests.Comparing;

public class ComparisonTests
{
    private const string Staffing = """
        parameters: {agents: 3}
        measures: {cost: agents + 4 * desk.queue_length}
        run: {precision: {of: [cost], relative: 5%}}
        """;

    [Fact]
    public void Common_numbers_stay_in_step_when_the_run_is_chosen_for_each_point()
    {
        const string Faster = "parameters: {mu: 1}\nexperiment: {sweep: {mu: [1, 1.02]}}\nrun: {precision: {relative: 5%}}";
        var model = Queue(0.6, service: "{exponential: {rate: mu}}");
        var common = Run(model, Faster).Comparisons.Single(found => found.Metric == "desk.response").Difference;
        var apart = Run(model, Faster, "variance_reduction: {common_random_numbers: false}").Comparisons.Single(
            found => found.Metric == "desk.response");
        Near((1 / 0.42) - (1 / 0.4), common);
        Assert.Equal((1 / 0.42) - (1 / 0.4), common.Exact!.Value, 1e-9);
        Assert.True(common.VarianceRatio > 30);
        Assert.InRange(apart.Difference.VarianceRatio!.Value, 0.5, 2.5);
    }

    [Fact]
    public void Differences_share_the_risk_by_Bonferroni()
    {
        var results = Run(
            Normal("{x: a * z}"), "parameters: {a: 1}\nexperiment: {sweep: {a: [1, 2, 3, 4, 5, 6]}}\nrun: {replications: 20}");
        var difference = results.Comparisons[^1].Difference;
        Assert.Equal(5 * results.Points[0].Metrics["x"].StandardError!.Value, difference.StandardError!.Value, 1e-8);
        Assert.Equal(Student.Critical(0.99, 19), ((difference.High - difference.Mean) / difference.StandardError)!.Value, 1e-6);
    }

    [Fact]
    public void Effects_recover_the_terms_of_a_known_response()
    {
        var effects = Run(
            Normal("{y: 3 * a + 5 * a * b + c + z}"),
            "parameters: {a: 0, b: 0, c: 0}\nrun: {replications: 10}",
            "experiment: {sweep: {a: [-1, 1], b: [-1, 0, 1], c: [0, 4]}}").Effects;
        Assert.Equal(
            [("a", 6), ("b", 0), ("c", 4), ("a b", 10), ("a c", 0), ("b c", 0)],
            effects.Select(effect => (string.Join(' ', effect.Factors), Math.Round(effect.Effect.Mean!.Value, 9))));
    }

    [Fact]
    public void Unstable_points_are_a_finding_and_the_best_stable_one_is_selected()
    {
        var results = Run(
            Queue(2, "servers: agents"), Staffing, "experiment: {sweep: {agents: [2, 3, 4, 5, 6]}, select: {minimize: cost}}");
        Assert.Equal(("agents=4", "agents=3", true), (results.Selection!.Selected, results.Baseline, results.IsTrustworthy));
        Assert.Equal(["agents=2"], results.Selection.Infeasible);
    }

    [Fact]
    public void Constraints_rule_out_the_cheaper_points()
    {
        // Erlang C gives waits of 0.44, 0.087 and 0.020.
        const string Experiment = "experiment: {sweep: {agents: [3, 4, 5, 6]}, select: {minimize: agents, subject_to: [desk.wait < 0.08]}}";
        Assert.Equal("agents=5", Run(Queue(2, "servers: agents"), Staffing, Experiment).Selection!.Selected);
    }

    [Fact]
    public void Selection_is_right_as_often_as_it_promises_in_the_hardest_case()
    {
        // The best leads by just the indifference, and the first round alone would find it in three trials of four.
        // With this many trials, a procedure that is right only 88% of the time almost surely fails.
        const int Trials = 400;
        var right = Enumerable.Range(1, Trials).Count(seed => SelectedWithoutCharts(Load(
            Normal("{x: z + 0.04 * (k == 3)}"),
            "parameters: {k: 1}\nvariance_reduction: {common_random_numbers: false}",
            $"run: {{seed: {seed}, precision: {{absolute: 1, procedure: two_stage}}}}",
            "experiment: {sweep: {k: [1, 2, 3, 4]}, select: {maximize: x, indifference: 0.04}}")) == "k=3");
        Assert.InRange(right, (0.95 * Trials) - (3 * Math.Sqrt(Trials * 0.95 * 0.05)), Trials);
    }

    [Fact]
    public void A_fixed_count_that_cannot_decide_names_the_contenders()
    {
        var results = Run(
            Normal("{x: z + 0.001 * k}"),
            "parameters: {k: 1}\nvariance_reduction: {common_random_numbers: false}\nrun: {replications: 10}",
            "experiment: {sweep: {k: [1, 2]}, select: {maximize: x, indifference: 0.001}}");
        Assert.Single(results.Selection!.Contenders);
        Assert.All(results.Points, point => Assert.Equal(10, point.Replications));
    }

    [Fact]
    public void The_best_point_is_carried_through_a_sweep_too_large_for_one_wave()
    {
        var results = Run(
            Normal("{x: z + abs(k - 700)}"),
            "parameters: {k: 1}\nrun: {replications: 4}",
            "experiment: {sweep: {k: {from: 1, to: 1100, step: 1}}, select: {minimize: x, indifference: 0.1}}");
        Assert.Equal(("k=700", 1100, 1099), (results.Selection!.Selected, results.Points.Count, results.Comparisons.Count));
    }

    [Fact]
    public void Solving_gives_exact_values_alone_and_selects_by_them()
    {
        var scenario = Load(Queue(2, "servers: agents"), Staffing, "experiment: {sweep: {agents: [2, 3, 4]}, select: {minimize: cost}}");
        var results = Experiment.Solve(scenario);
        Assert.Equal([Status.Unstable, Status.Ok, Status.Ok], results.Points.Select(point => point.Status));
        Assert.Equal(3 + (4 * 8.0 / 9), results.Points[1].Metrics["cost"].Exact!.Value, 1e-12);
        Assert.Equal("agents=4", results.Selection!.Selected);
        Assert.DoesNotContain("\"mean\"", Json(results));
    }

    [Fact]
    public void Solving_says_when_the_scenario_runs_something_else()
    {
        var point = Experiment.Solve(Load(Queue(0.5), "run: {length: 10}")).Points[0];
        Assert.Contains(point.Notes, note => note.Contains("fixed span", StringComparison.Ordinal));
    }

    private static string? SelectedWithoutCharts(Scenario scenario)
    {
        var (options, count) = (new RunOptions { Threads = 1 }, scenario.Points.Count);
        PointRun[] runs = [.. Enumerable.Range(0, count).Select(index => new PointRun(scenario, index, options))];
        var selector = new Selector(runs[0].Setup.Design.Selection!, count, runs[0].Setup.Run.Confidence);
        new PointScheduler(runs, new Rounds(new LocalExecutor(scenario, 1), options, count), 1).Run(selector);
        return selector.Leader?.Point.Label;
    }
}
