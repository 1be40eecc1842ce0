using Simulazione.Models.Seam;

namespace Simulazione.Models.Tests.EventGraphs;

public class GraphSimulatorTests
{
    // Arrivals at 0, 2, 4, ...; services of 3 begin at 0, 3, 6, 9.
    private const string SlowServer = """
        event_graph:
          state: {idle: 1, queue: 0}
          lists: [arrived]
          start: [arrive]
          events:
            arrive: {do: ["queue += 1", "push(arrived, t)"], schedule: [{event: arrive, after: 2}, {event: begin, if: idle, priority: 1}]}
            begin: {do: ["queue -= 1", "idle = 0"], observe: {wait: t - pop(arrived)}, schedule: [{event: finish, after: 3}]}
            finish: {do: ["idle = 1"], schedule: [{event: begin, if: queue > 0, priority: 1}]}
        """;

    [Fact]
    public void Metrics_follow_a_hand_trace_span_by_span()
    {
        var run = new SeamRun(SlowServer, traced: true).Until(5);
        Assert.Equal("arrive@0 begin@0 arrive@2 finish@3 begin@3 arrive@4", run.History);
        Assert.Equal("idle=0 queue=1 size(arrived)=1", run.Trace[^1].Detail);
        var first = run.Collect();
        Assert.Equal([0.4, 1, 1, 0.5, 3, 0.2], Pick(first, "queue.mean queue.max queue.final wait.mean arrive.count finish.rate"));
        var second = run.Until(10).Collect();
        Assert.Equal([1.2, 2, 2, 2.5, 3, 0.4], Pick(second, "queue.mean queue.max queue.final wait.mean arrive.count finish.rate"));
    }

    [Fact]
    public void Observers_see_each_level_for_as_long_as_it_held()
    {
        var seen = new Dictionary<string, Histogram>();
        new SeamRun(SlowServer, observe: series => seen[series.Name] = []).Until(10).Collect();
        Assert.Equal([(0, 3), (1, 6), (2, 1)], seen["queue"].Select(entry => (entry.Key, entry.Value)));
        Assert.Equal([0, 1, 2, 3], seen["wait"].Keys);
    }

    [Fact]
    public void Starting_again_forgets_everything()
    {
        var run = new SeamRun(SlowServer);
        var first = run.Until(101).Collect();
        run.Until(150).Simulator.Start(101);
        Assert.Equal(first, run.Until(101).Collect());
    }

    [Fact]
    public void Ties_go_by_priority_and_then_by_the_order_scheduled() => Assert.Equal(
        "high@1 a@1 urgent@1 b@1 later@1 last@1 low@1",
        History("""
            start: [{event: low, after: 1, priority: -1}, {event: a, after: 1}, {event: b, after: 1}, {event: high, after: 1, priority: 2}]
            events: {a: {schedule: [later, {event: urgent, priority: 0.5}, {event: last, after: 0}]},
              b: , high: , low: , later: , last: , urgent: }
            """));

    [Fact]
    public void Cancelling_removes_all_pending_occurrences_but_not_later_ones() => Assert.Equal(
        "spare@0.5 ring@1 reset@2 ring@6",
        History("""
            start: [{event: ring, after: 1}, {event: ring, after: 3}, {event: ring, after: 9}, {event: reset, after: 2},
              {event: spare, after: 0.5}, {event: ring, after: 2}, {event: ring, after: inf}]
            events: {ring: , spare: {cancel: [{event: ring, if: t > 1}]}, reset: {cancel: [ring], schedule: [{event: ring, after: 4}]}}
            """));

    [Fact]
    public void An_activity_waits_for_the_events_of_its_instant_and_repeats() => Assert.Equal(
        "take@0 echo@0 give@1 give@1 take@1 echo@1 take@1 echo@1",
        History("""
            state: {stock: 1}
            start: [{event: give, after: 1}, {event: give, after: 1, priority: -5}]
            events: {give: {do: stock += 1}, take: {when: stock > 0, do: stock -= 1, schedule: [echo]}, echo: }
            """));

    [Fact]
    public void A_fixed_step_runs_what_is_due_at_the_next_tick() => Assert.Equal(
        "b@0.1 a@0.3 wake@0.5 b@0.6 b@1.1",
        History(
            """
            step: 0.1
            state: {awake: 0}
            start: [{event: a, after: 0.3}, {event: b, after: 0.001}]
            events: {a: , b: {schedule: [{event: b, after: 0.41}]}, wake: {when: t > 0.45 and not awake, do: awake = 1}}
            """,
            until: 1.1));

    [Fact]
    public void Arrays_have_metrics_for_their_sum_and_their_elements()
    {
        var run = Graph("""
            state: {load: {count: 3, value: 1}}
            start: [{event: add, after: 2, with: [0, 4]}, {event: add, after: 6, with: [2, -1]}]
            events: {add: {takes: [i, amount], do: ["load[i] += 100", "load[i] = load[i] - 100 + amount"], observe: {top: max(load)}}}
            """).Until(10);
        Assert.Equal(
            [5.8, 7, 6, 4.2, 5, 0.6, 0, 5],
            Pick(run.Collect(), "load.mean load.max load.final load[0].mean load[0].max load[2].mean load[2].final top.mean"));
    }

    [Fact]
    public void A_stop_ends_the_replication_and_its_time_averages()
    {
        var run = Graph("""
            state: {n: 0}
            start: [tick]
            events: {tick: {do: n += 1, schedule: [{event: tick, after: 2}], stop: n == 3}}
            """);
        Assert.Equal(Outcome.Ended, run.Simulator.Advance(new Goal(100)));
        Assert.Equal(Outcome.Ended, run.Simulator.Advance(new Goal(200)));
        Assert.Equal([1.5, 3], Pick(run.Collect(), "n.mean n.final"));
    }

    [Fact]
    public void Each_limit_of_a_goal_is_met()
    {
        var simulator = new SeamRun(SlowServer).Simulator;
        Assert.Equal((Outcome.Reached, 4, 3), (simulator.Advance(new Goal(Departures: 4)), simulator.Events, simulator.Now));
        Assert.Equal((Outcome.Reached, 7, 6), (simulator.Advance(new Goal(Departures: 3)), simulator.Events, simulator.Now));
        Assert.Equal(Outcome.OutOfEvents, simulator.Advance(new Goal(MaxEvents: 5000)));
        Assert.InRange(simulator.Events, 5000, 7000);
        Assert.Equal(Outcome.Ended, Graph("start: [a]\nevents: {a: }").Simulator.Advance(new Goal(Departures: 5)));
    }

    [Theory]
    [InlineData("{schedule: [{event: a, after: x - 3}]}", "in event 'b' at time 7.5: 'a' is scheduled with a negative delay, -1")]
    [InlineData("{do: pop(line)}", "in event 'b' at time 7.5: pop finds the list 'line' empty")]
    [InlineData("{do: ['push(line, 1)', 'x = line[1]']}", "in event 'b' at time 7.5: index 1 is out of range for the list 'line'")]
    [InlineData("{do: 'v[x] = 1'}", "in event 'b' at time 7.5: index 2 is out of range for 'v'; use a whole number from 0 to 1")]
    [InlineData("{observe: {o: 'v[x / 4]'}}", "in event 'b' at time 7.5: index 0.5 is out of range")]
    [InlineData("{do: x = sqrt(-x)}", "in event 'b' at time 7.5: 'sqrt(-x)' has no value")]
    [InlineData("{schedule: [{event: a, if: log(-x) > 0}]}", "in event 'b' at time 7.5: 'log(-x)' has no value")]
    [InlineData("{observe: {o: 1 / (x - 2)}}", "in event 'b' at time 7.5: '1 / (x - 2)' is infinite")]
    [InlineData("{schedule: [b]}", "an endless loop at time 7.5: 'b' runs again and again")]
    [InlineData("{schedule: [b, b]}", "an endless loop at time 7.5: 'b' runs again and again")]
    public void A_fault_names_the_event_the_line_and_the_time(string body, string message)
    {
        var run = Graph(
            $"state: {{x: 2, v: [0, 0]}}\nlists: [line]\nstart: [a]\nevents:\n  a: {{schedule: [{{event: b, after: 7.5}}]}}\n  b: {body}");
        var fault = Assert.Throws<ModelFaultException>(() => run.Until(10));
        Assert.StartsWith(message, fault.Message);
        Assert.Equal(7, fault.Place.Line);
    }

    [Fact]
    public void An_activity_that_never_falsifies_its_condition_is_a_loop() => Assert.Contains(
        "turn its 'when' false", Assert.Throws<ModelFaultException>(() => Graph("events: {spin: {when: t == 0}}").Until(1)).Message);

    [Theory]
    [InlineData("{do: 'push(line, t)', schedule: [{event: a, after: 1}]}", "'line'")]
    [InlineData("{schedule: [{event: a, after: 1}, {event: far, after: 1e9}]}", "'far'")]
    public void What_piles_up_without_end_is_named(string body, string culprit)
    {
        var simulator = Graph($"lists: [line]\nstart: [a]\nevents: {{a: {body}, far: }}").Simulator;
        Assert.Equal(Outcome.Overgrown, simulator.Advance(new Goal(1e8)));
        Assert.Contains(culprit, simulator.Trouble);
    }

    [Fact]
    public void Events_allocate_nothing_even_when_cancelled_far_ahead()
    {
        var simulator = Graph("""
            lists: [line]
            inputs: {gap: {exponential: {mean: 1}}}
            start: [{event: ping, with: [0]}]
            events:
              ping:
                takes: [n]
                do: ["push(line, n)"]
                cancel: [timeout]
                schedule: [{event: ping, after: draw(gap), with: [pop(line) + 1]}, {event: timeout, after: 1e9, with: [n]}]
              timeout: {takes: [n]}
            """).Simulator;
        simulator.Advance(new Goal(Departures: 10_000));
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(Outcome.Reached, simulator.Advance(new Goal(Departures: 3_000_000)));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000);
    }

    private static SeamRun Graph(string body, bool traced = false) => new("event_graph:\n  " + body.ReplaceLineEndings("\n  "), traced);

    private static string History(string body, double until = 100) => Graph(body, traced: true).Until(until).History;

    private static IEnumerable<double> Pick(Dictionary<string, double> metrics, string names) =>
        names.Split(' ').Select(name => metrics[name]);

    private sealed class Histogram : SortedDictionary<double, double>, ISeriesObserver
    {
        public void Record(double value, double weight) => this[value] = this.GetValueOrDefault(value) + weight;
    }
}
