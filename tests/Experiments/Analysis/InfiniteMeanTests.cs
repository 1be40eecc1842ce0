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

    [Fact]
    public void An_expectation_on_an_infinite_mean_level_fails()
    {
        var results = Run($"fluid: {{input: {Heavy}, capacity: 10}}", "expect: [buffer.level < 1000]", Steady);
        Assert.Equal(Verdict.Failed, Assert.Single(results.Expectations).Verdict);
    }
}
