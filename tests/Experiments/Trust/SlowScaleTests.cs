using Simulazione.Experiments.Findings;
using static Simulazione.Experiments.Tests.Trial;

namespace Simulazione.Experiments.Tests.Trust;

public class SlowScaleTests
{
    private const string Utilization = "run: {precision: {of: [desk.utilization], relative: 5%}}";

    [Theory]
    [InlineData("if(t % 9000 < 3000, 0.2, 0.8)", 0.6)]
    [InlineData("0.5 + 0.3 * sin(2 * pi * t / 9000)", 0.5)]
    [InlineData("if(floor(t / 3000) % 3 == 0, 0.2, 0.8)", 0.6)]
    [InlineData("min(0.7, t / 3000)", 0.7)]
    public void A_rate_in_t_is_seen_whole(string rate, double mean) =>
        Near(mean, Point(Queue($"'{rate}', max_rate: 0.8"), Utilization).Metrics["desk.utilization"]);

    [Fact]
    public void A_rate_with_no_period_needs_a_length() =>
        Assert.Contains("Give a 'length'", Refusal(Queue("'0.8 * exp(-1e5 / (1 + t))', max_rate: 0.8")), StringComparison.Ordinal);

    [Fact]
    public void The_later_part_of_a_sequence_of_services_is_seen() =>
        Near(0.425, Point(Queue(0.5, service: Halves(0.2, 1.5)), Utilization).Metrics["desk.utilization"]);

    [Fact]
    public void The_later_part_of_a_fluid_input_is_seen()
    {
        // Each round loses the 1,500 that its second half brings beyond the capacity, less the 10 that the buffer holds.
        var point = Point($"fluid: {{input: {Halves(0.2, 1.5)}, capacity: 1, buffer: 10}}");
        Assert.Equal(1490.0 / 5100, point.Metrics["buffer.loss_ratio"].Mean!.Value, 1e-6);
    }

    [Fact]
    public void A_nightly_job_sets_the_period_of_the_runs()
    {
        var point = Point(
            "network: {sources: {web: {rate: 1, to: desk}, backup: {interarrival: 20000, to: desk}},",
            "  stations: {desk: {service: {by_class: {web: 0.1, backup: 2000}}}}}",
            Utilization);
        Near(0.2, point.Metrics["desk.utilization"]);
        Assert.Equal(0, point.Length % 20000);
    }

    [Theory]
    [InlineData(100, false)]
    [InlineData(20_000, true)]
    public void A_run_counted_in_departures_must_reach_a_rare_source(int departures, bool isOk)
    {
        var point = Point(
            "network: {sources: {jobs: {rate: 1, to: desk}, rare: {rate: 5e-4, to: desk}},",
            "  stations: {desk: {service: {exponential: {mean: 0.3}}}}}",
            $"run: {{warmup: 50, length: {{departures: {departures}}}, replications: 10}}");
        Assert.Equal((isOk, isOk), (point.Status == Status.Ok, !point.Warnings.Any(warning => warning.Contains("was due only"))));
    }

    [Fact]
    public void A_chain_is_run_long_enough_to_pass_between_its_traps()
    {
        var point = Point(
            "markov: {time: continuous, start: a, transitions: {a: {b: 1}, b: {a: 1, c: 1e-3}, c: {d: 1}, d: {c: 1, a: 1e-3}}}",
            "run: {precision: {of: [a.probability], relative: 20%}}");
        Near(0.25, point.Metrics["a.probability"]);
        Assert.True(point.Length >= 20_000);
    }

    [Theory]
    [InlineData("hit * 1e7")]
    [InlineData("if(u < 1e-5, 1e7, 0)")]
    [InlineData("(u < 0.01) * (z > 3) * 1e7")]
    public void Too_few_samples_for_a_stated_rare_outcome_are_no_answer(string disaster)
    {
        var results = Run(
            "monte_carlo:",
            "  variables: {z: {normal: {mean: 0, sd: 1}}, u: {uniform: {min: 0, max: 1}}, hit: {bernoulli: {p: 1e-5}}}",
            $"  outputs: {{cost: '100 + z + {disaster}'}}",
            "expect: [cost < 150]",
            "run: {replications: 1000}");
        Assert.Equal((Status.PrecisionNotReached, Verdict.Undecided), (results.Points[0].Status, results.Expectations[0].Verdict));
        Warns(results.Points[0], "it was due only");
    }

    [Theory]
    [InlineData("{values: [0.001, 0.9], at: [0, 2e6], period: 4e6}", "")]
    [InlineData("0.9", "length: 2e5, ")]
    [InlineData("0.9", "method: regenerative, ")]
    [InlineData("0.9", "method: batch_means, ")]
    public void The_work_cap_holds(string rate, string keys)
    {
        var point = Point(Queue(rate), $"run: {{{keys}precision: {{relative: 0.01%, max_events: 1e6}}}}");
        Assert.Equal(Status.PrecisionNotReached, point.Status);
        Assert.InRange(point.Events, 1, 1e6);
    }

    private static string Halves(double first, double second) =>
        $"{{sequence: {{values: [{string.Join(", ", Enumerable.Repeat(first, 3000).Concat(Enumerable.Repeat(second, 3000)))}]}}}}";
}
