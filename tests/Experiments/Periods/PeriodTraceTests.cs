using Simulazione.Experiments.Findings;
using static Simulazione.Experiments.Tests.Trial;

namespace Simulazione.Experiments.Tests.Periods;

/// <summary>Runs with nothing random, worked out by hand.</summary>
public class PeriodTraceTests
{
    // The jobs are served during 0–4, 4–8, 8–12, 12–16 and 19–23.
    private static string Desk(string keys = "servers: 1") => $$"""
        network:
          sources: {jobs: {times: [0, 1, 5, 10, 19], to: desk} }
          stations: {desk: {service: 4, {{keys}} } }

        """;

    [Theory]
    [InlineData("servers: 1")]
    [InlineData("capacity: 9")]
    public void A_job_counts_where_it_arrived_and_time_where_it_passed(string keys)
    {
        var point = Point(Desk(keys), "run: {length: 20, periods: 5, replications: 1}");
        Is(point, "desk.arrivals", 2, 1, 1, 1);
        Is(point, "desk.wait", 1.5, 3, 2, null);
        Is(point, "system.end_time", 8, 12, 16, null);
        Is(point, "desk.unfinished", 0, 0, 0, 1);
        Is(point, "desk.queue_length", 0.6, 0.6, 0.4, 0);
        Is(point, "desk.throughput", 0.2, 0.2, 0.2, 0.2);
        Is(point, "desk.servers", 1, 1, 1, 1);
        Assert.DoesNotContain("desk.servers", point.Metrics.Keys);
        Warns(point, "In period 3, over 5% of the jobs were unfinished");
    }

    [Theory]
    [InlineData("servers: 1")]
    [InlineData("capacity: 9")]
    public void Draining_finishes_the_last_periods_jobs_in_overtime_and_leaves_its_time_averages(string keys)
    {
        var point = Point(Desk(keys), "run: {length: 20, drain: true, periods: [15], replications: 1}");
        Is(point, "desk.served", 4, 1);
        Is(point, "desk.overtime", 0, 3);
        Is(point, "desk.utilization", 1, 0.4);
        Is(point, "system.end_time", 16, 23);
        Assert.Equal(3, Point(Desk(keys), "run: {length: 20, drain: true, replications: 1}").Metrics["desk.overtime"].Mean);
    }

    [Fact]
    public void Where_there_are_shifts_only_work_after_them_is_overtime()
    {
        var point = Point(
            Desk("servers: {values: [1, 0, 1], at: [0, 14, 18]}"), "run: {length: 20, drain: true, periods: 5, replications: 1}");
        Is(point, "desk.overtime", 0, 0, 1, 1);
        Is(point, "desk.servers", 1, 1, 0.8, 0.4);
    }

    [Fact]
    public void Jobs_of_the_warm_up_are_in_no_period_but_one_that_arrives_as_it_ends_is_in_the_first()
    {
        var point = Point(Desk(), "measures: {worst: maximum(desk.wait)}", "run: {warmup: 5, length: 12, periods: 5, replications: 1}");
        Assert.Equal([(5, 10), (10, 15), (15, 17)], point.Periods.Select(period => (period.From, period.To)));
        Is(point, "desk.served", 1, 1, 0);
        Is(point, "worst", 3, 2, null);
        Assert.Equal(3, point.Metrics["desk.served"].Mean);
    }

    [Fact]
    public void What_a_station_observes_of_a_job_counts_where_the_job_arrived()
    {
        var point = Point(
            Desk("on_start: {observe: {waited: job.waited}}, on_finish: {observe: {stay: job.age}}"),
            "measures: {longest: maximum(stay)}",
            "run: {length: 20, drain: true, periods: 4, replications: 1}");
        Is(point, "waited.mean", 1.5, 3, 2, null, 0);
        Is(point, "longest", 7, 7, 6, null, 4);
        Assert.Equal((1.6, 5.6), (point.Metrics["waited.mean"].Mean, point.Metrics["stay.mean"].Mean));
    }

    [Fact]
    public void An_arrival_on_a_boundary_is_not_moved_by_rounding()
    {
        const string Ticks =
            "network: {sources: {jobs: {interarrival: 0.1, first: 0, to: desk}}, stations: {desk: {service: 0.25, servers: 3}}}";
        var point = Point(Ticks, "run: {length: 5.95, drain: true, periods: 0.1, replications: 1}");
        Is(point, "desk.served", [.. Enumerable.Repeat<double?>(1, 60)]);
    }

    [Fact]
    public void The_service_level_counts_a_job_that_has_begun_and_those_that_never_do()
    {
        // With this patience the second job gives up at 3, and the others begin at once.
        var point = Point(
            Desk("patience: 2"), "measures: {level: 'served_within(desk, 0)'}", "run: {length: 20, periods: 10, replications: 1}");
        Is(point, "level", 2.0 / 3, 1);
        Is(point, "desk.abandon_wait", 2, null);
        Assert.Equal(0.8, point.Metrics["level"].Mean);
    }

    [Theory]
    [InlineData("b", 2)]
    [InlineData("{fork: {b: 1, c: 1}}", 3)]
    public void A_jobs_waits_add_up_along_the_way_that_took_longest(string route, double second)
    {
        // The second job waits 1 at a, and then 1 at b or 2 at c.
        var point = Point($$"""
            network:
              sources: {jobs: {times: [0, 0], to: a} }
              stations: {a: {service: 1, to: {{route}} }, b: {service: 2}, c: {service: 3} }
            measures: {worst: maximum(system.wait)}
            run: {replications: 1}
            """);
        Assert.Equal((second / 2, second), (point.Metrics["system.wait"].Mean, point.Metrics["worst"].Mean));
    }

    [Theory]
    [InlineData("")]
    [InlineData("  step: 1")]
    public void An_event_on_a_boundary_belongs_to_the_period_that_begins(string step)
    {
        var point = Point($$"""
            event_graph:
              state: {stock: 9, late: 0}
              start: [{event: sell, after: 2}]
              events:
                sell: {do: [stock -= 1], observe: {left: stock}, schedule: [{event: sell, after: 2}]}
                ring: {when: {{(step == "" ? "stock <= 7" : "t >= 4")}} and not late, do: [late = t]}
            {{step}}
            run: {length: 11, periods: 4, replications: 1}
            """);
        Is(point, "sell.count", 1, 2, 2);
        Is(point, "left.mean", 8, 6.5, 4.5);
        Is(point, "stock.max", 9, 7, 5);
        Is(point, "late.final", 0, 4, 4);
    }

    [Fact]
    public void A_buffer_has_periods_of_whole_slots()
    {
        // The levels are 1, 0, 2, 3, 2 and 1, and 2 is lost in the fourth slot.
        var point = Point(
            "fluid: {input: {sequence: {values: [2, 0, 3, 4, 0, 0]}}, capacity: 1, buffer: 3}",
            "run: {length: 6, periods: 2, replications: 1}");
        Is(point, "buffer.level", 0.5, 2.5, 1.5);
        Is(point, "buffer.max", 1, 3, 2);
        Is(point, "buffer.loss_ratio", 0, 2.0 / 7, null);
    }

    [Fact]
    public void Each_skips_empty_periods_and_names_those_that_fail()
    {
        var results = Run(
            Desk(),
            "expect: [each(desk.wait) < 2, 4 > each(desk.wait), each(desk.wait <= desk.response - 4), 'desk.wait[1] == 3']",
            "run: {length: 20, periods: 5, replications: 1}");
        Assert.Equal([Verdict.Failed, Verdict.Passed, Verdict.Passed, Verdict.Passed], results.Expectations.Select(found => found.Verdict));
        var failed = results.Expectations[0];
        Assert.Equal([1, 2], failed.Each!.Failed);
        Assert.Equal(("desk.wait", 3, null), (failed.Each.Expression, failed.Value.Mean, failed.Each.Values[3].Mean));
    }

    [Fact]
    public void A_timeline_books_a_wait_at_the_arrival()
    {
        var wait = Point(Desk(), "run: {length: 48, replications: 1}").Timelines.Single(line => line.Metric == "desk.wait");
        Assert.Equal([0, 1, 5, 10, 19], Enumerable.Range(0, 48).Where(window => wait.Mean[window] is not null));
        Assert.Equal(3, wait.Mean[5]);
    }

    [Fact]
    public void The_users_own_names_win_over_new_metrics()
    {
        var point = Point(
            Desk(),
            "measures: {desk.served: 2 * desk.arrivals, both: desk.served + 7}",
            "run: {length: 20, periods: 10, replications: 1}");
        Assert.Equal(17, point.Metrics["both"].Mean);
        Is(point, "desk.served", 6, 4);
    }

    private static void Is(PointResult point, string metric, params double?[] expected) =>
        Assert.Equal(expected.Select(Rounded), point.Periods.Select(period => Rounded(period.Metrics[metric].Mean)));

    private static double? Rounded(double? value) => value is { } number ? Math.Round(number, 9) : null;
}
