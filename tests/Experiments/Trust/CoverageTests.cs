using Simulazione.Benchmarks.Coverage;
using Simulazione.Experiments.Findings;
using static Simulazione.Experiments.Tests.Trial;

namespace Simulazione.Experiments.Tests.Trust;

/// <summary>A quick part of the coverage study.</summary>
public class CoverageTests
{
    // Each bound is about three standard errors below 95%.
    [Theory]
    [InlineData("days of 3", 100, 0.88)]
    [InlineData("a long job", 20, 0.8)]
    [InlineData("Pareto", 10, 0.7)]
    [InlineData("a disaster", 20, 0.8)]
    [InlineData("after a delay", 10, 0.7)]
    public void Intervals_cover_where_a_run_can_look_precise_and_be_wrong(string name, int trials, double least)
    {
        var model = Assert.Single(KnownModel.Traps(), model => model.Name.Contains(name, StringComparison.Ordinal));
        Assert.InRange(model.Measure("", "", trials, seed: 1).Coverage, least, 1);
    }

    [Fact]
    public void Healthy_runs_are_seldom_doubted()
    {
        var points = Run(
            Queue(0.5),
            "parameters: {trial: 1}",
            "experiment: {sweep: {trial: {from: 1, to: 400}}}",
            "variance_reduction: {common_random_numbers: false}",
            "run: {warmup: 100, length: 500, replications: 10}").Points;
        Assert.InRange(points.Count(point => point.Status != Status.Ok), 0, 3);
    }
}
