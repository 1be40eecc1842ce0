namespace Simulazione.Models.Tests.Markov;

public class ChainRunTests
{
    private const string Machine = "markov: {time: continuous, transitions: {up: {down: 0.1}, down: {up: 1}}}\n";

    [Fact]
    public void Short_spans_give_the_true_return_time()
    {
        var point = SeamRun.Points(Machine + "run: {length: 30, warmup: 100, replications: 5000}")[0];

        SeamRun.AssertAgrees(11, point.Metrics["up.return_time"]);
        ExactCheck.AssertClose(11, point.Metrics["up.return_time"].Exact!.Value);
        Assert.Empty(point.Warnings);
    }

    [Fact]
    public void A_gap_that_began_in_the_warm_up_counts_whole()
    {
        var point = SeamRun.Points(
            "markov: {time: discrete, transitions: {a: {b: 1}, b: {c: 1}, c: {a: 1}}}\nrun: {length: 4, warmup: 1, replications: 3}")[0];

        Assert.All("abc", state => Assert.Equal(3, point.Metrics[$"{state}.return_time"].Mean));
    }

    [Fact]
    public void A_run_too_short_for_its_gaps_warns_and_has_no_exact_return_time()
    {
        var point = SeamRun.Points(Machine + "run: {length: 10, warmup: 5, replications: 2000}")[0];

        Assert.Null(point.Metrics["up.return_time"].Exact);
        ExactCheck.AssertClose(11, point.Metrics["up.return_time"].LongRun!.Value);
        Assert.Contains(point.Warnings, warning => warning.Contains("too short for up.return_time", StringComparison.Ordinal));
    }

    [Fact]
    public void Without_a_length_an_absorbing_state_has_its_long_run_share()
    {
        var point = SeamRun.Points("markov: {time: discrete, transitions: {s: {win: 0.1, lose: 0.3}}}\nrun: {replications: 20000}")[0];

        SeamRun.AssertAgrees(0.25, point.Metrics["win.probability"]);
        Assert.Equal(0, point.Metrics["s.probability"].Mean);
    }

    // The class is entered one time in four, after 1 / 0.4 steps, and then spends a third of its time in a.
    [Fact]
    public void Without_a_length_a_replication_ends_on_entering_a_closed_class()
    {
        var point = SeamRun.Points(
            "markov: {time: discrete, transitions: {s: {a: 0.1, z: 0.3}, a: {b: 1}, b: {a: 0.5}}, rewards: {r: {a: 3, z: 1, s: 9}}}\n" +
                "measures: {high: 'tail(r, 2)'}\nrun: {replications: 20000}")[0];

        SeamRun.AssertAgrees(2.5, point.Metrics["absorption.time"]);
        SeamRun.AssertAgrees(0.75, point.Metrics["z.final"]);
        SeamRun.AssertAgrees(1.0 / 6, point.Metrics["b.probability"]);
        SeamRun.AssertAgrees(1.0 / 12, point.Metrics["high"]);
        ExactCheck.AssertClose(1, point.Metrics["r.mean"].Mean!.Value);
    }
}
