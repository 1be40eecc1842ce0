using Simulazione.Experiments.Findings;

namespace Simulazione.Experiments.Tests.Control;

/// <summary>A model whose events run out has no steady state, and a closed network has one.</summary>
public sealed class RunningOutTests
{
    [Theory]
    [InlineData("", "close: {cancel: [{event: arrive}]}", 600)]
    [InlineData(", if: t < 600", "close: {}", 600)]
    [InlineData(", if: open", "close: {do: [open = 0]}", 600)]
    [InlineData(", if: seen < 150000", "close: {}", 150_000)]
    [InlineData(", if: draw(chance) > 1 / 2000", "close: {}", 2000)]
    public void A_graph_whose_events_run_out_is_run_to_its_end(string condition, string close, double arrivals)
    {
        var point = Trial.Point(Shop($"after: draw(gap){condition}", close), $"run: {{replications: {(arrivals > 1e4 ? 2 : 200)}}}");

        Assert.Equal((Status.Ok, false), (point.Status, point.IsSteadyState));
        Assert.Equal(arrivals, point.Metrics["finish.count"].Mean!.Value, 1 + (4 * point.Metrics["finish.count"].StandardError!.Value));
    }

    [Fact]
    public void A_delay_that_becomes_infinite_ends_the_events() =>
        Assert.False(Trial.Point(Shop("after: \"if(seen < 50000, draw(gap), inf)\""), "run: {replications: 2}").IsSteadyState);

    [Fact]
    public void A_warm_up_does_not_make_a_steady_state_of_events_that_ran_out()
    {
        var shop = Shop("after: draw(gap), if: t < 600");

        Assert.False(Trial.Point(shop, "run: {warmup: 100, length: 1000, replications: 5}").IsSteadyState);
        Assert.Contains("no steady state", Trial.Refusal(shop, "run: {method: batch_means}"));
        Assert.Contains("no steady state", Trial.Refusal(shop, "run: {warmup: mser, length: 1000}"));
    }

    [Fact]
    public void Ticks_at_which_nothing_happens_any_more_are_no_steady_state() => Assert.Contains("'length'", Trial.Refusal("""
        event_graph:
          step: 1
          state: {next: 0, lit: 0}
          inputs: {gap: {exponential: {mean: 3}}}
          events:
            flip: {when: t >= next and t < 600, do: [next = t + 1 + draw(gap), lit = 1 - lit]}
        run: {replications: 2, precision: {max_events: 2e7}}
        """));

    [Fact]
    public void A_graph_that_might_run_out_but_does_not_keeps_its_steady_state()
    {
        var point = Trial.Point(Shop("after: draw(gap), if: queue < 1000"), "run: {precision: {relative: 3%}}");

        // M/D/1 at load 1/2 has a mean queue of 0.5² / (2 × 0.5).
        Assert.True(point.IsSteadyState);
        Trial.Near(0.25, point.Metrics["queue.mean"]);
    }

    // With n jobs and equal rates the ring is a symmetric walk on 0 to n, so it completes n / (n + 1) jobs in a unit of time.
    // A job that is blocked adds one state to the walk, beyond the capacity.
    [Theory]
    [InlineData("population: 5", "", "capacity: 1, when_full: block,", 2.0 / 3)]
    [InlineData("population: 4", "", "capacity: 4,", 4.0 / 5)]
    [InlineData("population: 4", "capacity: 4,", "capacity: 2, when_full: block,", 3.0 / 4)]
    [InlineData("population: 9", "capacity: 2, when_full: block,", "", 2.0 / 3)]
    [InlineData("rate: 1, limit: 3", "", "capacity: 3,", 3.0 / 4)]
    public void A_closed_network_with_a_capacity_has_a_steady_state(string jobs, string first, string second, double throughput)
    {
        var point = Trial.Point(Ring(jobs, first, second), "run: {precision: {relative: 2%}}");

        Assert.Equal((Status.Ok, true), (point.Status, point.IsSteadyState));
        Trial.Near(throughput, point.Metrics["b.throughput"]);
    }

    [Fact]
    public void A_closed_network_that_loses_jobs_says_where() => Assert.Contains(
        "The jobs that 'b' refuses are lost for good", Trial.Refusal(Ring("population: 4", "", "capacity: 2,"), "run: {warmup: mser}"));

    private static string Ring(string jobs, string first, string second) => $$$"""
        network:
          sources:
            jobs: { {{{jobs}}}, to: a}
          stations:
            a: { {{{first}}} service: {exponential: {mean: 1}}, to: b}
            b: { {{{second}}} service: {exponential: {mean: 1}}, to: a}
        """;

    private static string Shop(string nextArrival, string close = "close: {}") => $$$"""
        event_graph:
          state: {queue: 0, idle: 1, open: 1, seen: 0}
          inputs: {gap: {exponential: {mean: 1}}, chance: {uniform: {min: 0, max: 1}} }
          start: [{event: arrive, after: draw(gap)}, {event: close, after: 600}]
          events:
            arrive: {do: [queue += 1, seen += 1], schedule: [{event: arrive, {{{nextArrival}}} }]}
            begin: {when: queue > 0 and idle > 0, do: [queue -= 1, idle = 0], schedule: [{event: finish, after: 0.5}]}
            finish: {do: [idle = 1]}
            {{{close}}}
        """;
}
