using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using static Simulazione.Experiments.Tests.Trial;

namespace Simulazione.Experiments.Tests.Trust;

public class AverageTests
{
    private const string ErlangLoss = "servers: 2, capacity: 2";

    [Fact]
    public void A_short_window_gives_the_share_of_all_jobs()
    {
        var point = Point(Queue(1, ErlangLoss), "run: {warmup: 20, length: 8, replications: 4000}");
        Near(0.2, point.Metrics["desk.loss_probability"], 0.02);
        Assert.Equal((Status.Ok, Averaging.Jobs), (point.Status, point.Average));
    }

    [Fact]
    public void The_mean_of_runs_is_given_on_request_and_named()
    {
        var point = Point(Queue(1, ErlangLoss), "run: {warmup: 20, length: 8, replications: 4000, average: runs}");
        Assert.InRange(point.Metrics["desk.loss_probability"].High!.Value, 0.15, 0.19);
        Assert.Equal((Status.Ok, Averaging.Runs), (point.Status, point.Average));
        Warns(point, "Remove 'average: runs'");
    }

    [Fact]
    public void A_tilted_day_is_averaged_over_its_real_jobs()
    {
        var point = Point(
            Queue(1, "capacity: 1"),
            "variance_reduction: {importance_sampling: {jobs.interarrival: {exponential: {rate: 1.3}}}}",
            "run: {length: 3, replications: 20000}");
        Near(0.5 - ((1 - Math.Exp(-6)) / 12), point.Metrics["desk.loss_probability"], 0.02);
    }

    [Fact]
    public void Unfinished_jobs_are_counted_unless_the_run_drains()
    {
        // Of the ten that arrive by time 10, those from time 7 on are still there.
        const string Ward = "network: {sources: {jobs: {times: [1, 2, 3, 4, 5, 6, 7, 8, 9, 9.5], to: ward}}, "
            + "stations: {ward: {servers: inf, service: 3.5}}}";
        Warns(Point(Ward, "run: {length: 10}"), "40% of the jobs at ward");
        Assert.Empty(Point(Ward, "run: {length: 10, drain: true}").Warnings);
    }

    [Fact]
    public void An_event_graph_counts_the_jobs_left_in_a_list() => Warns(
        Point("""
            event_graph:
              lists: [line]
              start: [{event: arrive, after: 1}, {event: serve, after: 2}]
              events:
                arrive: {do: ["push(line, t)"], schedule: [{event: arrive, after: 1}]}
                serve: {observe: {wait: t - pop(line)}, schedule: [{event: serve, after: 2}]}
            run: {length: 10.5}
            """),
        "50% of the jobs in the list 'line'");
}
