using Simulazione.Models.Seam;

namespace Simulazione.Models.Tests.EventGraphs;

public class GraphAnalysisTests
{
    [Theory]
    [InlineData("x = x + 1", true)]
    [InlineData("x += draw(gap)", true)]
    [InlineData("x = x + t - pop(line)", true)]
    [InlineData("x = t + draw(gap)", true)]
    [InlineData("x = x + draw(step)", false)]
    [InlineData("x = x + 1 - (x > 3)", false)]
    [InlineData("x = min(x + 1, 5)", false)]
    [InlineData("x = t - pop(line)", false)]
    public void Counters_and_stored_times_have_no_steady_mean(string action, bool grows) =>
        Assert.Equal(grows, Model(action).Catalog.Metrics.Single(metric => metric.Name == "x.mean").GrowsWithTime);

    [Theory]
    [InlineData("x = x + 1", null)]
    [InlineData("x = t - pop(line) > 3", null)]
    [InlineData("x = sin(t)", "'sin(t)' depends on the time of day")]
    [InlineData("x = pop(line) > 3", "depends on the time of day")]
    [InlineData("x = t", "'x' only grows")]
    [InlineData("x += x < 5", "'x' only grows")]
    public void Regeneration_is_offered_only_where_cycles_are_alike(string action, string? reason)
    {
        var refusal = Model(action).LongRun.NoRegeneration;
        Assert.Equal(reason is null, refusal is null);
        Assert.Contains(reason ?? "", refusal ?? "");
    }

    [Theory]
    [InlineData("{a: {schedule: [b]}, b: }", "the events run out")]
    [InlineData("{a: {schedule: [{event: a, after: 1}], stop: t > 5}}", "'a' stops")]
    public void A_graph_that_ends_has_no_steady_state(string events, string reason) =>
        Assert.Contains(reason, new SeamRun($"event_graph: {{start: [a], events: {events}}}").Model.LongRun.NoSteadyState);

    [Fact]
    public void A_wait_is_a_time_and_leads_the_metrics()
    {
        var main = Assert.Single(
            new SeamRun(SeamRun.Gallery("event-graphs", "single-server")).Model.Catalog.Metrics, metric => metric.IsMain);
        Assert.Equal(("wait.mean", Dimension.Time, false), (main.Name, main.Dimension, main.CanBeNegative));
    }

    [Fact]
    public void A_cycle_of_one_server_is_a_busy_period_and_the_idle_one_after_it()
    {
        // In M/M/1 at load 0.8, one customer in five finds the system empty; the number in a busy period has variance 180.
        const int Cycles = 50_000;
        var run = new SeamRun(SeamRun.Gallery("event-graphs", "single-server"));
        Assert.All(Enumerable.Range(0, Cycles), _ => Assert.Equal(Outcome.Reached, run.Simulator.RunCycle(long.MaxValue)));
        var metrics = run.Collect();
        Assert.Equal(metrics["arrive.count"], metrics["finish.count"]);
        Assert.Equal(5, metrics["arrive.count"] / Cycles, 4 * Math.Sqrt(180.0 / Cycles));
    }

    [Fact]
    public void The_diagram_dashes_a_cancelling_edge()
    {
        var diagram = new SeamRun(SeamRun.Gallery("event-graphs", "closing-time")).Model.Draw();
        var names = diagram.Nodes.ToDictionary(node => node.Id, node => node.Name);
        var dashed = Assert.Single(diagram.Edges, edge => edge.IsDashed);
        Assert.Equal(("close", "arrive"), (names[dashed.From], names[dashed.To]));
        Assert.Contains(diagram.Edges, edge => (names[edge.From], names[edge.To], edge.Label) == ("begin", "finish", "after work"));
    }

    private static IModel Model(string action) => new SeamRun($$$"""
        event_graph:
          state: {x: 0}
          lists: [line]
          inputs: {gap: {exponential: {mean: 1}}, step: {uniform: {min: -1, max: 1}} }
          start: [a]
          events: {a: {do: ["push(line, t)", "{{{action}}}"], schedule: [{event: a, after: draw(gap)}]}}
        """).Model;

    [Theory]
    [InlineData("n += level", true)]
    [InlineData("level = draw(demand)", false)]
    [InlineData("level += 1", false)]
    public void Batch_means_are_declined_when_a_starting_event_draws_a_level_that_nothing_changes(string later, bool isDeclined)
    {
        var longRun = new SeamRun($$$"""
            event_graph:
              state: {level: 0, n: 0}
              inputs: {demand: {uniform: {min: 1, max: 2}} }
              start: [open]
              events:
                open: {do: [level = draw(demand)], schedule: [day]}
                day: {do: [{{{later}}}], schedule: [{event: day, after: 1}]}
            """).Model.LongRun;

        Assert.Equal(isDeclined, longRun.NoBatchMeans is not null);
    }

    [Fact]
    public void The_time_until_a_counter_reaches_its_threshold_is_a_time_scale()
    {
        var longRun = new SeamRun("""
            event_graph:
              state: {made: 0}
              start: [make]
              events: {make: {do: [made += 2], observe: {worn: made > 1e5}, schedule: [{event: make, after: 3}]}}
            """).Model.LongRun;

        Assert.Equal(1.5e5, longRun.TimeScale, 1e-6);
    }
}
