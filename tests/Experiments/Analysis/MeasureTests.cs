using Simulazione.Experiments.Findings;
using static Simulazione.Experiments.Tests.Trial;

namespace Simulazione.Experiments.Tests.Analysis;

public class MeasureTests
{
    // Waits are 0, 2.3 and 3.3.
    private const string ThreeParts = """
        network:
          sources: {parts: {times: [0, 3, 4], to: desk}}
          stations: {desk: {service: {sequence: {values: [5.3, 2, 3]}}}}
        run: {length: 20, replications: 1}
        """;

    [Theory]
    [InlineData("quantile(desk.wait, 0.5)", 2.3)]
    [InlineData("quantile(desk.wait, 0.9)", 3.3)]
    [InlineData("quantile(desk.wait, 0.2)", 0)]
    [InlineData("tail(desk.wait, 2.3)", 1.0 / 3)]
    [InlineData("maximum(desk.number)", 3)]
    [InlineData("probability(desk.number, 0)", 9.7 / 20)]
    [InlineData("variance(desk.wait)", (((2.3 * 2.3) + (3.3 * 3.3)) / 3) - (5.6 * 5.6 / 9))]
    [InlineData("2 * desk.wait + tail(desk.wait, 0)", (2 * 5.6 / 3) + (2.0 / 3))]
    public void One_replication_gives_the_hand_trace_and_no_interval(string measure, double expected)
    {
        var estimate = Point(ThreeParts, $"measures: {{it: '{measure}'}}").Metrics["it"];
        Assert.Equal(expected, estimate.Mean!.Value, 1e-9);
        Assert.Equal((null, null, null), (estimate.Low, estimate.High, estimate.StandardError));
    }

    [Theory]
    [InlineData("run: {length: 5000, warmup: 200, replications: 40}")]
    [InlineData("run: {method: regenerative, replications: 40000}")]
    [InlineData("run: {method: batch_means, length: 200000, warmup: 200}")]
    public void Measures_match_the_laws_of_the_single_server_queue(string run)
    {
        var metrics = Point(Queue(0.5), run, """
            measures:
              slow: quantile(desk.response, 0.95)
              late: tail(desk.wait, 2)
              spread: variance(desk.number)
              empty: probability(desk.number, 0)
              free: quantile(desk.wait, 0.4)
              crowd: quantile(desk.number, 0.9)
              share: desk.wait / desk.response
            """).Metrics;
        Near(2 * Math.Log(20), metrics["slow"]);
        Near(0.5 * Math.Exp(-1), metrics["late"]);
        Near(2, metrics["spread"]);
        Near(0.5, metrics["empty"]);
        Near(0.5, metrics["share"]);
        Assert.Equal(0.5, metrics["share"].Exact!.Value, 1e-12);
        Assert.Equal((0, 0, 3, 3), (metrics["free"].Low, metrics["free"].High, metrics["crowd"].Low, metrics["crowd"].High));
    }

    [Fact]
    public void An_atom_that_rounding_has_blurred_stays_an_atom()
    {
        var metrics = Point(
            Queue(2, service: "0.1"),
            "run: {length: 20000, warmup: 10, replications: 5}",
            "measures: {median: 'quantile(desk.response, 0.5)', waited: 'tail(desk.response, 0.1)'}").Metrics;
        Assert.Equal(0.1, metrics["median"].Mean!.Value, 1e-8);
        Near(0.2, metrics["waited"]);
    }

    [Fact]
    public void Correlated_parts_of_a_measure_cancel_in_its_error()
    {
        var metrics = Point(Normal("{a: z, b: z + 3}"), "run: {replications: 1000}", "measures: {gap: b - a, sum: a + b}").Metrics;
        Assert.Equal((3, 0), (metrics["gap"].Mean, metrics["gap"].StandardError));
        Assert.Equal(2 * metrics["a"].StandardError!.Value, metrics["sum"].StandardError!.Value, 1e-9);
    }

    [Fact]
    public void A_large_mean_does_not_blur_a_quantile_or_a_variance()
    {
        var metrics =
            Point(Normal("{x: 1e9 + z}"), "run: {replications: 50000}", "measures: {q: 'quantile(x, 0.975)', v: variance(x)}").Metrics;
        Near(1e9 + 1.959964, metrics["q"], 2e-11);
        Near(1, metrics["v"]);
    }

    [Fact]
    public void An_event_never_seen_has_the_exact_binomial_bound_which_formulas_inherit()
    {
        var point = Point(Normal("{far: z > 9}"), "run: {replications: 1000}", "measures: {cost: 50 * far}");
        var bound = 1 - Math.Pow(0.025, 1 / 1000.0);
        Assert.Equal((0, 0), (point.Metrics["far"].Mean, point.Metrics["far"].Low));
        Assert.Equal(bound, point.Metrics["far"].High!.Value, 1e-12);
        Assert.Equal(50 * bound, point.Metrics["cost"].High!.Value, 1e-10);
        Warns(point, "Never observed");
    }

    [Fact]
    public void A_rare_share_has_an_interval_above_zero_and_longer_on_the_far_side()
    {
        var rare = Point(Normal("{rare: z > 2.5}"), "run: {replications: 1000}").Metrics["rare"];
        Assert.InRange(rare.Low!.Value, 1e-5, rare.Mean!.Value);
        Assert.True(rare.High - rare.Mean > 1.3 * (rare.Mean - rare.Low));
    }

    [Fact]
    public void A_quantile_beyond_the_data_has_no_upper_end() =>
        Assert.Null(Point(Normal("{x: z}"), "run: {replications: 200}", "measures: {q: 'quantile(x, 0.9999)'}").Metrics["q"].High);

    [Fact]
    public void Replications_without_an_observation_are_left_out_and_counted()
    {
        var response = Point(Queue(1, "servers: inf", service: "0.5"), "run: {length: 1.5, replications: 4000, average: runs}")
            .Metrics["desk.response"];
        Assert.Equal(0.5, response.Mean!.Value, 1e-9);
        Assert.Equal(4000 / Math.E, response.LeftOut, 4 * Math.Sqrt(4000 / Math.E * (1 - (1 / Math.E))));
    }

    [Fact]
    public void A_terminating_run_has_the_long_run_value_apart_from_exact_ones()
    {
        var wait = Point(Queue(0.5), "run: {length: 10, replications: 5}").Metrics["desk.wait"];
        Assert.Null(wait.Exact);
        Assert.Equal(1, wait.LongRun!.Value, 1e-12);
    }

    [Theory]
    [InlineData("x < 2", Verdict.Passed)]
    [InlineData("2 < x", Verdict.Failed)]
    [InlineData("x >= 1", Verdict.Undecided)]
    [InlineData("x == 2", Verdict.Failed)]
    [InlineData("y > x", Verdict.Passed)]
    [InlineData("far < 1%", Verdict.Passed)]
    [InlineData("far < 0.01%", Verdict.Undecided)]
    internal void An_expectation_goes_by_the_interval(string expectation, Verdict verdict)
    {
        var model = Normal("{x: 1 + z, y: 1.001 + z, far: z > 9}");
        var results = Run(model, "run: {replications: 1000, confidence: 99.99%}", $"expect: ['{expectation}']");
        Assert.Equal(verdict, Assert.Single(results.Expectations).Verdict);
        Assert.Equal(verdict == Verdict.Passed, results.MeetsExpectations);
    }
}
