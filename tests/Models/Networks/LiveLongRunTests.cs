using Simulazione.Loader;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Tests.Networks;

public class LiveLongRunTests
{
    private const string Uniform = "{uniform: {min: 0.8, max: 1.2}}";

    [Theory]
    [InlineData("population: 1", "d", true)]
    [InlineData("rate: 0.5", "exit", false)]
    public void Batch_means_are_declined_when_jobs_keep_their_drawn_attributes_for_ever(string arrivals, string to, bool isDeclined)
    {
        var longRun = LongRunOf(
            $"sources: {{j: {{{arrivals}, attributes: {{x: {Uniform}}}, to: d}}}}", $"stations: {{d: {{service: job.x, to: {to}}}}}");

        Assert.Equal(isDeclined, longRun.NoBatchMeans is not null);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData(", schedule: [{event: dawn, after: 24}]", false)]
    public void Batch_means_are_declined_when_a_level_is_drawn_only_at_the_start(string again, bool isDeclined)
    {
        var longRun = LongRunOf(
            $"inputs: {{demand: {Uniform}}}",
            "state: {level: 1}",
            "start: [dawn]",
            $"events: {{dawn: {{do: [level = draw(demand)]{again}}}}}",
            "sources: {j: {rate: 0.5, to: d}}",
            "stations: {d: {service: level}}");

        Assert.Equal(isDeclined, longRun.NoBatchMeans is not null);
    }

    // Half a job comes in a unit of time, and each moves the counter by 2.
    [Theory]
    [InlineData(0, "s += 2", "s > 1e5")]
    [InlineData(100_000, "s = s - 2", "0 >= s")]
    public void The_time_until_a_counter_reaches_its_threshold_is_a_time_scale(int initial, string change, string test)
    {
        var longRun = LongRunOf(
            $"state: {{s: {initial}}}",
            "sources: {j: {rate: 0.5, to: d}}",
            $"stations: {{d: {{delay: 'if({test}, 2, 1)', on_finish: {{do: [{change}]}}}}}}");

        Assert.Equal(1e5, longRun.TimeScale, 1e-6);
    }

    private static LongRunBehaviour LongRunOf(params string[] keys) =>
        ScenarioLoader.Load($"network:\n  {string.Join("\n  ", keys)}\n").Require().Points[0].Build().Model.LongRun;
}
