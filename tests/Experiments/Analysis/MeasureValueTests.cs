using Simulazione.Experiments.Findings;
using Simulazione.Models.Seam;
using static Simulazione.Experiments.Tests.Trial;

namespace Simulazione.Experiments.Tests.Analysis;

public class MeasureValueTests
{
    private const string Short = "run: {length: 500, replications: 10}";

    public static TheoryData<string, string, string> EveryKind => new()
    {
        { Queue(0.5), "desk.wait", Short },
        { Graph(0.5), "queue.mean", Short },
        { "markov: {birth_death: {birth: 1, death: 2, max: 5}}", "n.mean", Short },
        { "fluid: {input: {exponential: {mean: 1}}, capacity: 2}", "buffer.level", Short },
        { Normal("{x: 1 + z}"), "x", "run: {replications: 1000}" },
    };

    [Theory]
    [MemberData(nameof(EveryKind))]
    public void A_measure_without_a_value_leaves_no_answer_to_trust(string model, string metric, string run)
    {
        var results = Run(model, $"measures: {{odd: sqrt(-1 - {metric}), huge: {metric} / 0}}", run);
        Assert.Equal((Status.PrecisionNotReached, false), (results.Points[0].Status, results.IsTrustworthy));
        Assert.StartsWith($"'odd' has no value: sqrt(-1 - {metric}) is not a finite number where", results.Points[0].Warnings[0]);
        Assert.EndsWith("There is no value for 'huge' either.", results.Points[0].Warnings[0]);
    }

    [Theory]
    [InlineData("measures: {p: \"quantile(desk.wait, 0.9)\"}", "no observation for the quantile of desk.wait")]
    [InlineData("measures: {twice: 2 * desk.wait}", "no observation for desk.wait")]
    [InlineData("experiment: {sweep: {run.seed: [1]}, select: {minimize: desk.wait}}", "'desk.wait' has no value")]
    public void A_formula_over_what_never_happened_says_so(string keys, string reason) =>
        Assert.Contains(reason, Point(Queue(1e-12), keys, Short).Warnings[0]);

    [Fact]
    public void Solving_tells_a_measure_without_a_value_from_one_that_theory_does_not_cover()
    {
        Status StatusOf(string formula) => Experiment.Solve(Load(Queue(0.5), $"measures: {{m: '{formula}'}}")).Points[0].Status;
        Assert.Equal(Status.PrecisionNotReached, StatusOf("log(-desk.wait)"));
        Assert.Equal(Status.Ok, StatusOf("quantile(desk.wait, 0.9)"));
    }

    [Theory]
    [MemberData(nameof(EveryKind))]
    public void A_comparison_of_a_mean_is_no_share_and_is_warned_of(string model, string metric, string run)
    {
        var results = Run(model, $"measures: {{slow: {metric} > 0.01}}", run);
        Assert.Equal((1, Dimension.Number), (results.Points[0].Metrics["slow"].Mean, results.Metrics["slow"].Dimension));
        Assert.Contains($"In 'slow', {metric} > 0.01 is tested once", Assert.Single(results.Warnings));
    }

    [Theory]
    [InlineData("100 * (desk.wait > 3)", 1)]
    [InlineData("if(desk.wait > 3, 1, 0)", 1)]
    [InlineData("not (desk.wait > 3 or desk.number > 3)", 1)]
    [InlineData("if(desk.number > 0, desk.wait / desk.number, 0)", 0)]
    [InlineData("desk.wait * (2 > 1)", 0)]
    public void Only_a_comparison_of_estimates_that_gives_the_value_is_warned_of(string formula, int warnings) =>
        Assert.Equal(warnings, Run(Queue(0.5), $"measures: {{m: '{formula}'}}", Short).Warnings.Count);

    [Fact]
    public void A_bare_state_variable_is_refused_with_both_mends() =>
        Assert.Contains("write queue.mean, or tail(queue, limit)", Refusal(Graph(0.5), "measures: {m: queue > 3}"));

    [Fact]
    public void A_comparison_that_the_run_cannot_decide_has_both_values_in_its_interval()
    {
        var close = Point(Normal("{x: z, y: 1.001 * z}"), "measures: {m: x > y}", "run: {replications: 100}").Metrics["m"];
        Assert.Equal((0, 1), (close.Low, close.High));
    }
}
