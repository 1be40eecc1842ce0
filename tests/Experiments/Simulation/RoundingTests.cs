using static Simulazione.Experiments.Tests.Trial;

namespace Simulazione.Experiments.Tests.Simulation;

public class RoundingTests
{
    [Theory]
    [InlineData("0.1", "0.3", 3)]
    [InlineData("0.1", "1000", 10_000)]
    [InlineData("draw(gap)", "0.3", 3)]
    [InlineData("period", "2.1", 3)]
    [InlineData("one / 10", "0.3", 3)]
    public void An_event_due_at_the_end_of_the_run_happens(string delay, string length, int count)
    {
        var point = Point($$"""
            event_graph:
              state: {x: 0, one: 1, period: {{(delay == "period" ? "0.7" : "0")}} }
              inputs: {gap: 0.1}
              start: [{event: a, after: {{delay}} }]
              events: {a: {do: ["x += 1"], schedule: [{event: a, after: {{delay}} }]} }
            run: {length: {{length}}, replications: 2}
            """);
        Assert.Equal(count, point.Metrics["x.max"].Mean);
    }

    [Fact]
    public void Events_due_at_the_same_nominal_instant_go_by_priority()
    {
        var point = Point("""
            event_graph:
              state: {ticks: 0, seen: 0}
              start: [{event: tick, after: 0.1, priority: 1}, {event: look, after: 0.3}]
              events:
                tick: {do: ["ticks += 1"], schedule: [{event: tick, after: 0.1, priority: 1}]}
                look: {do: ["seen = ticks"]}
            run: {length: 1, replications: 2}
            """);
        Assert.Equal(3, point.Metrics["seen.max"].Mean);
    }

    [Fact]
    public void A_buffer_in_tenths_behaves_as_one_in_whole_numbers()
    {
        var (tenths, whole) = (Buffer("0.3", "0.1", "0.2"), Buffer("3", "1", "2"));
        Assert.Equal(whole, tenths);

        static double?[] Buffer(string burst, string capacity, string level)
        {
            var point = Point($$"""
                fluid: {input: {discrete: {values: [0, {{burst}}], probabilities: [0.75, 0.25]} }, capacity: {{capacity}} }
                measures: {busy: "tail(buffer.level, 0)", at: "probability(buffer.level, {{level}})", over: "tail(buffer.level, {{level}})"}
                run: {length: 2000, replications: 4}
                """);
            return [point.Metrics["busy"].Mean, point.Metrics["at"].Mean, point.Metrics["over"].Mean];
        }
    }

    [Fact]
    public void An_input_that_just_fills_the_buffer_loses_nothing()
    {
        var point = Point("fluid: {input: {trace: [0.4, 0, 0]}, capacity: 0.1, buffer: 0.3}", "run: {length: 3}");
        Assert.Equal(0, point.Metrics["buffer.loss_ratio"].Mean);
    }

    [Theory]
    [InlineData("1", "3.1", "ends before the 4 that")]
    [InlineData("0.7", "2.1", null)]
    public void A_run_needs_every_slot_that_it_enters(string every, string length, string? warning)
    {
        var point = Point($$"""
            network:
              sources: {b: {counts: {input: {trace: [1, 1, 2]}, every: {{every}} }, to: u} }
              stations: {u: {service: 0.1} }
            run: {length: {{length}} }
            """);
        var found = point.Warnings.Count(text => text.Contains(warning ?? "ends before", StringComparison.Ordinal));
        Assert.Equal(warning is null ? 0 : 1, found);
    }
}
