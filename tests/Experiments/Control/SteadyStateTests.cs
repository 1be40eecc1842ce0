using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using static Simulazione.Experiments.Tests.Trial;

namespace Simulazione.Experiments.Tests.Control;

public class SteadyStateTests
{
    private const string FivePerCent = "precision: {of: [desk.wait], relative: 5%}";

    [Fact]
    public void With_no_run_section_the_main_metrics_reach_one_per_cent()
    {
        var point = Point(Queue(0.5));
        var wait = point.Metrics["desk.wait"];
        Near(1, wait);
        Assert.InRange(wait.High!.Value - wait.Mean!.Value, 0.002, 0.01 * wait.Mean.Value);
        Assert.Equal((Status.Ok, true, 1.0), (point.Status, point.IsSteadyState, Math.Round(wait.Exact!.Value, 9)));
        Assert.Empty(point.Warnings);
        Assert.DoesNotContain("desk.arrivals", point.Metrics.Keys);
    }

    [Theory]
    [InlineData("warmup: mser")]
    [InlineData("warmup: welch")]
    [InlineData("method: batch_means")]
    [InlineData("method: batch_means, batches: 10")]
    [InlineData("method: batch_means, batches: law_carson")]
    [InlineData("replications: 6")]
    public void Every_method_forgets_a_crowded_start(string run)
    {
        var point = Point(Queue(0.5, "initial: 300"), $"run: {{{run}, {FivePerCent}}}");
        Near(1, point.Metrics["desk.wait"], 0.026);

        // 300 jobs drain at a net rate of a half.
        Assert.True(point.Warmup > 600);
        Assert.Equal(point.Warmup, point.WarmupCurve!.Cut);
        Assert.Equal(Status.Ok, point.Status);
    }

    [Fact]
    public void Regeneration_takes_a_count_of_cycles_or_a_length()
    {
        var point = Point(Queue(0.5), "run: {method: regenerative, replications: 50000}");
        Near(1, point.Metrics["desk.wait"]);
        Assert.Equal(50_000, point.Cycles);

        // A cycle lasts 1/(λ(1 − ρ)) = 4 on average.
        Assert.InRange(Point(Queue(0.5), "run: {method: regenerative, length: 200000}").Cycles!.Value, 45_000, 57_000);
    }

    [Fact]
    public void Warm_up_and_length_are_whole_periods_of_a_schedule()
    {
        var point = Point(Queue("{values: [0.1, 0.9], every: 3.5, period: 7}"), "run: {precision: {relative: 10%}}");
        Assert.Equal((0, 0), (point.Warmup!.Value % 7, point.Length!.Value % 7));
        Near(0.5, point.Metrics["desk.utilization"]);
    }

    [Fact]
    public void A_model_with_nothing_random_gets_the_error_of_its_finite_run()
    {
        var point = Point("network: {sources: {jobs: {interarrival: 7, to: desk}}, stations: {desk: {service: 3}}}");
        Assert.Equal(RunMethod.BatchMeans, point.Method);
        Assert.InRange(
            3.0 / 7, point.Metrics["desk.utilization"].Low!.Value - 1e-12, point.Metrics["desk.utilization"].High!.Value + 1e-12);
    }

    [Theory]
    [InlineData("")]
    [InlineData("run: {length: 1000, warmup: 100, replications: 5}")]
    [InlineData("run: {method: batch_means, length: 1000}")]
    [InlineData("run: {method: regenerative}")]
    public void An_overloaded_model_gets_no_steady_state_interval(string run)
    {
        var results = Run(Queue(1.05), run);
        Assert.Equal(Status.Unstable, results.Points[0].Status);
        Assert.All(results.Points[0].Metrics.Values, estimate => Assert.Equal(Estimate.Unknown, estimate));
        Assert.False(results.IsTrustworthy);
    }

    [Fact]
    public void An_overloaded_span_from_the_start_is_answered_with_a_warning()
    {
        var point = Point(Queue(2), "run: {length: 100, replications: 50}");
        Near(200, point.Metrics["desk.arrivals"]);
        Assert.Equal(Status.Ok, point.Status);
        Warns(point, "overloaded");
    }

    [Fact]
    public void Growth_is_found_from_the_trend_where_theory_is_silent()
    {
        var point = Point(Graph(1.2), "run: {length: 2000, warmup: 200, replications: 10}");
        Assert.Equal(Status.Unstable, point.Status);
        Warns(point, "queue.mean keeps growing");
    }

    [Fact]
    public void A_stable_model_that_is_still_warming_up_is_not_called_unstable()
    {
        var point = Point(Graph(0.8), "run: {length: 40, warmup: 1, replications: 2000}");
        Assert.Equal(Status.PrecisionNotReached, point.Status);
        Warns(point, "warm-up is too short");
    }

    [Fact]
    public void Runs_that_settle_at_different_levels_are_not_called_unsettled()
    {
        var point = Point("""
            event_graph:
              state: {rate: 0, level: 0}
              inputs: {u: {uniform: {min: 1, max: 9}}, noise: {exponential: {mean: 1}}}
              start: [{event: choose}]
              events:
                choose: {do: ["rate = draw(u)"], schedule: [{event: tick}]}
                tick: {do: ["level = 0.9 * level + rate * draw(noise)"], schedule: [{event: tick, after: 1}]}
            run: {length: 20, warmup: 1, replications: 30}
            """);
        Assert.StartsWith("The warm-up is too short", Assert.Single(point.Warnings), StringComparison.Ordinal);
        Assert.InRange(point.Events, 2000, 1_000_000);
    }

    [Fact]
    public void A_run_that_is_too_short_is_shown_up_by_theory() =>
        Warns(Point(Queue(0.9), "run: {length: 20, warmup: 1, replications: 10}"), "far outside");

    [Fact]
    public void Correlated_batches_are_warned_of() =>
        Warns(Point(Queue(0.95), "run: {method: batch_means, batches: 50, length: 3000, warmup: 2000}"), "correlated");

    [Fact]
    public void A_model_that_does_not_settle_within_the_cap_gets_no_interval()
    {
        var point = Point(Queue(0.99), "run: {precision: {max_events: 100000}}");
        Assert.Equal((Status.PrecisionNotReached, null), (point.Status, point.Metrics["desk.wait"].High));
        Assert.InRange(point.Events, 1, 100_000);
    }
}
