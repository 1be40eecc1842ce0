using Simulazione.Experiments.Findings;
using static Simulazione.Experiments.Tests.Trial;

namespace Simulazione.Experiments.Tests.Analysis;

public class InfiniteMeanTests
{
    private const string Heavy = "{pareto: {shape: 1.8, scale: 1}}";
    private const string Steady = "run: {warmup: 100, length: 2000, replications: 10}";

    [Theory]
    [InlineData("desk.wait < 1000", 1, Steady, "Failed")]
    [InlineData("1000 > system.number", 1, Steady, "Failed")]
    [InlineData("cost < 1000", 1, Steady, "Failed")]
    [InlineData("desk.wait < 1000", 2, Steady, "Undecided")]
    [InlineData("desk.utilization < 0.9", 1, Steady, "Passed")]
    [InlineData("median < 1000", 1, Steady, "Passed")]
    [InlineData("desk.wait < 1000", 1, "run: {length: 100, replications: 20}", "Passed")]
    public void An_expectation_on_an_infinite_mean_wait_does_not_pass(string expectation, int servers, string run, string verdict)
    {
        const string Measures = """measures: {cost: 2 * desk.response, median: "quantile(desk.response, 0.5)"}""";
        var results = Run(Queue(0.1, $"servers: {servers}", Heavy), Measures, $"expect: [{expectation}]", run);
        Assert.Equal(verdict, Assert.Single(results.Expectations).Verdict.ToString());
    }

    [Theory]
    [InlineData("minimize: desk.wait")]
    [InlineData("maximize: profit")]
    [InlineData("minimize: shape, subject_to: [desk.wait < 1000]")]
    public void A_point_with_an_infinite_mean_is_ruled_out_and_a_finite_one_selected(string goal)
    {
        // The heavy tail has the far smaller scale, so its estimates look the best.
        var results = Run(
            Queue(0.1, "servers: 1", "{pareto: {shape: shape, scale: shape^4 / 1000}}"),
            "parameters: {shape: 6}\nmeasures: {profit: 10 - desk.wait}",
            "experiment: {sweep: {shape: [1.8, 6]}, select: {" + goal + "}}",
            Steady);
        Assert.True(results.Points[0].Metrics["desk.wait"].Mean < results.Points[1].Metrics["desk.wait"].Mean);
        Assert.Equal(("shape=6", true), (results.Selection!.Selected, results.IsTrustworthy));
        Assert.Equal(["shape=1.8"], results.Selection.Infinite);
    }

    [Theory]
    [InlineData("[1]")]
    [InlineData("[2, 3]")]
    public void Nothing_is_selected_when_every_mean_is_or_may_be_infinite(string servers)
    {
        var results = Run(
            Queue(0.1, "servers: n", Heavy),
            "parameters: {n: 1}\nexperiment: {sweep: {n: " + servers + "}, select: {minimize: desk.wait}}",
            Steady);
        Assert.Equal((null, false), (results.Selection!.Selected, results.IsTrustworthy));
        Assert.All(results.Points, point => Warns(point, "cannot be selected"));
    }

    [Fact]
    public void An_expectation_on_an_infinite_mean_level_fails()
    {
        var results = Run($"fluid: {{input: {Heavy}, capacity: 10}}", "expect: [buffer.level < 1000]", Steady);
        Assert.Equal(Verdict.Failed, Assert.Single(results.Expectations).Verdict);
    }
}
