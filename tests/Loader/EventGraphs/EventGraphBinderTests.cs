namespace Simulazione.Loader.Tests.EventGraphs;

public class EventGraphBinderTests
{
    [Theory]
    [InlineData("{do: queu = 1}", 13, "did you mean 'queue'?")]
    [InlineData("{do: rate = 1}", 13, "is a parameter and cannot be changed")]
    [InlineData("{do: t = 1}", 13, "cannot be set")]
    [InlineData("{do: busy = 1}", 13, "busy[0] = 1")]
    [InlineData("{do: 'busy[2] = 1'}", 19, "from 0 to 1")]
    [InlineData("{do: queue = busy}", 21, "sum(busy)")]
    [InlineData("{do: queue == 1}", 13, "a single '='")]
    [InlineData("{do: queue + 1}", 13, "changes nothing")]
    [InlineData("{do: {queue: 1}}", 13, "\"queue = 1\"")]
    [InlineData("{do: queue = gap}", 21, "write draw(gap)")]
    [InlineData("{do: queue = draw(gapp)}", 26, "did you mean 'gap'?")]
    [InlineData("{do: queue = size(lines)}", 26, "did you mean 'line'?")]
    [InlineData("{observe: {queue: 1}}", 19, "already the time average")]
    [InlineData("{schedule: [servee]}", 20, "did you mean 'serve'?")]
    [InlineData("{schedule: [serve]}", 20, "takes [i], but this edge passes 0")]
    [InlineData("{schedule: [{event: a, with: [1]}]}", 37, "takes no values")]
    [InlineData("{schedule: [watch]}", 20, "has a 'when'")]
    [InlineData("{schedule: [{event: a, after: -1}]}", 38, "'a' schedules an event with a negative delay")]
    [InlineData("{schedule: [{event: a, after: 6/h}]}", 38, "is a rate")]
    [InlineData("{schedule: [{event: a, after: {exponential: {mean: 1}}}]}", 38, "under 'inputs'")]
    [InlineData("{takes: [queue]}", 17, "already means something")]
    public void A_mistake_in_an_event_has_one_message_at_its_column(string body, int column, string mend)
    {
        var message = Assert.Single(Load(body).Diagnostics).Render();
        Assert.Contains($":13:{column}: ", message);
        Assert.Contains(mend, message);
    }

    [Fact]
    public void An_event_that_nothing_leads_to_gets_a_warning()
    {
        var result = Load("{}");
        Assert.NotNull(result.Scenario);
        Assert.Contains("'a' never runs", Assert.Single(result.Diagnostics).Render());
    }

    [Fact]
    public void A_graph_needs_a_start() =>
        Assert.Contains("nothing ever happens", Assert.Single(ScenarioLoader.Load("event_graph: {events: {a: }}").Diagnostics).Render());

    [Fact]
    public void Only_an_input_that_is_a_whole_delay_is_kept_from_being_negative()
    {
        var model = ScenarioLoader.Load("""
            event_graph:
              state: {x: 0}
              inputs: {gap: &law {normal: {mean: 5, sd: 1}}, step: *law}
              start: [a]
              events: {a: {do: x += draw(step), schedule: [{event: a, after: draw(gap)}]}}
            """).Require().Points[0].Build().Model;
        Assert.Equal([0, double.NegativeInfinity], model.Catalog.Inputs.Select(input => input.Distribution.Minimum));
    }

    private static LoadResult Load(string body) => ScenarioLoader.Load($$$"""
        time_unit: min
        parameters: {rate: 1}
        run: {length: 10}
        event_graph:
          state: {queue: 0, busy: [0, 0]}
          lists: [line]
          inputs: {gap: {exponential: {rate: rate}} }
          start: [{event: serve, with: [0]}]
          events:
            serve: {takes: [i]}
            watch: {when: queue > 5, do: queue = 0}

            a: {{{body}}}
        """);
}
