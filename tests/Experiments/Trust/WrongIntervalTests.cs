using Simulazione.Experiments.Findings;
using static Simulazione.Experiments.Tests.Trial;

namespace Simulazione.Experiments.Tests.Trust;

public class WrongIntervalTests
{
    private const string Variables = "monte_carlo:\n  variables: {u: {uniform: {min: 0, max: 1}}, z: {normal: {mean: 0, sd: 1}}, "
        + "w: {normal: {mean: 100, sd: 10}}, x: {exponential: {mean: 1}}}";

    [Theory]
    [InlineData("w / u", false)]
    [InlineData("1 / (1 - u)", false)]
    [InlineData("w / z", false)]
    [InlineData("(w - u) / u", false)]
    [InlineData("1 / (x - u)", false)]
    [InlineData("exp(x)", false)]
    [InlineData("u ^ -0.75", false)]
    [InlineData("z / w", true)]
    [InlineData("x / (x + u)", true)]
    [InlineData("min(1 / u, 10)", true)]
    [InlineData("1 / (u + 0.1)", true)]
    public void An_output_without_a_variance_gets_no_interval(string output, bool hasInterval)
    {
        var point = Point(Variables, $"  outputs: {{y: '{output}'}}", "run: {replications: 20000}");
        Assert.Equal((hasInterval, hasInterval), (point.Status == Status.Ok, point.Metrics["y"].High is not null));
    }

    [Fact]
    public void A_difference_of_means_without_intervals_has_none()
    {
        var results = Run(
            "parameters: {k: 1}",
            Variables,
            "  outputs: {y: k / u, light: k * u}",
            "experiment: {sweep: {k: [1, 2]}}",
            "run: {replications: 2000}");
        Assert.Equal([("y", false), ("light", true)], results.Comparisons.Select(row => (row.Metric, row.Difference.High is not null)));
    }

    [Fact]
    public void An_overtilted_proposal_is_no_answer()
    {
        var point = Point(
            Normal("{y: z > 3}"),
            "variance_reduction: {importance_sampling: {z: {normal: {mean: 8, sd: 1}}}}",
            "run: {replications: 20000}");
        Assert.Equal(Status.PrecisionNotReached, point.Status);
    }

    [Theory]
    [InlineData("exp(3 * z)", null, false)]
    [InlineData("5 + exp(1.5 * z) ^ 2", null, false)]
    [InlineData("exp(1.3 * z)", null, true)]
    [InlineData("min(exp(3 * z), 100)", null, true)]
    [InlineData("z > 3", 0.2, false)]
    [InlineData("z > 3", 0.5, true)]
    public void A_tail_that_the_samples_cannot_reach_is_no_answer(string output, double? proposedDeviation, bool isAnswered)
    {
        var proposal = proposedDeviation is { } sd ? $"importance_sampling: {{z: {{normal: {{mean: 3, sd: {sd}}}}}}}" : "";
        var points = Run(
            Normal($"{{y: '{output}'}}"),
            "parameters: {trial: 1}",
            "experiment: {sweep: {trial: {from: 1, to: 40}}}",
            $"variance_reduction: {{common_random_numbers: false, {proposal} }}",
            "run: {replications: 20000}").Points;
        Assert.InRange(points.Count(point => (point.Status == Status.Ok) != isAnswered), 0, 3);
    }

    [Fact]
    public void A_control_that_explains_all_leaves_room_for_what_was_not_met()
    {
        var y = Point(Variables, "  outputs: {y: 'min(x, 12)'}", "variance_reduction: {control_variates: [x]}", "run: {replications: 1000}")
            .Metrics["y"];
        Assert.InRange(1 - Math.Exp(-12), y.Low!.Value, y.High!.Value);
        Assert.InRange(y.High.Value - y.Low.Value, 0, 0.01);
    }

    [Fact]
    public void An_exact_value_far_outside_the_interval_leaves_expectations_undecided()
    {
        var results = Run(Queue(0.95), "expect: [desk.wait < 10]", "run: {warmup: 1, length: 50, replications: 200}");
        Assert.Equal((Status.PrecisionNotReached, Verdict.Undecided), (results.Points[0].Status, results.Expectations[0].Verdict));
    }

    [Fact]
    public void A_quantile_far_from_0_is_read_from_finer_bins()
    {
        var quantile = Point(
            Variables,
            "  outputs: {y: 'if(u < 0.5, 1e4, 0) + x'}",
            "measures: {high: 'quantile(y, 0.95)'}",
            "run: {replications: 50000}").Metrics["high"];
        Near(1e4 + Math.Log(10), quantile, 3e-6);
        Assert.InRange(quantile.High!.Value - quantile.Low!.Value, 0.04, 0.12);
    }
}
