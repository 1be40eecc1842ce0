using Simulazione.Models.Seam;
using static Simulazione.Models.Tests.ExactCheck;

namespace Simulazione.Models.Tests.Markov;

public class ChainSolverTests
{
    private const string Ring = "markov: {time: discrete, transitions: {a: {b: 1}, b: {c: 1}, c: {a: 1}}}";
    private const string Split = "markov: {time: discrete, transitions: {s: {end: 0.1, a: 0.3}, a: {b: 1}, b: {a: 0.5}, z: {s: 1}}}";

    [Theory]
    [InlineData("time: discrete, transitions: {a: {b: 0.1}, b: {a: 0.3}}", "b.return_time", 4)]
    [InlineData("time: discrete, states: [a, b], matrix: [[0.9, 0.1], [0.3, 0.7]]", "a.probability", 0.75)]
    [InlineData("time: continuous, states: [a, b], matrix: [[-1, 1], [3, -3]]", "a.return_time", 4.0 / 3)]
    [InlineData("time: continuous, transitions: {a: {b: 1e-12}, b: {a: 1e6}}, rewards: {cost: {b: -2}}", "cost.mean", -2e-18)]
    [InlineData("transitions: {a: {a: 0.5, b: 0.5}, b: {a: 1}}, holding: {a: 3, b: {uniform: {min: 0, max: 4}}}", "a.probability", 0.75)]
    [InlineData("transitions: {a: {a: 0.5, b: 0.5}, b: {a: 1}}, holding: {a: 3, b: 2}", "b.return_time", 8)]
    [InlineData("transitions: {a: {a: 0.5, b: 0.5}}, holding: {a: 3}", "absorption.time", 6)]
    [InlineData("time: continuous, start: {a: 0.5, b: 0.5}, transitions: {a: {b: 1}, b: {c: 0.25}}", "absorption.time", 4.5)]
    [InlineData("time: continuous, transitions: {a: {win: 1, lose: 3}}", "win.final", 0.25)]
    [InlineData("birth_death: {birth: 0.999, death: 1}", "n.mean", 999)]
    [InlineData("birth_death: {birth: 3000, death: n}, rewards: {spread: (n - 3000) ^ 2}", "spread.mean", 3000)]
    [InlineData("birth_death: {birth: 4 - n, death: n}", "4.probability", 1.0 / 16)]
    [InlineData("birth_death: {birth: 0.5 * n, death: n}, start: 1", "absorption.time", 1.3862943611198906)]
    [InlineData("birth_death: {birth: 1, death: 1, max: 100000}, watch: 77777", "77777.probability", 1.0 / 100_001)]
    [InlineData("birth_death: {birth: 2, death: 1, max: 5000}", "n.mean", 4999)]
    [InlineData(
        "time: discrete, start: 30000, birth_death: {birth: 0.5 * (n > 0), death: 0.5 * (n < 100000), max: 100000}",
        "absorption.time",
        2.1e9)]
    public void A_chain_has_its_long_run_value(string chain, string metric, double value) =>
        AssertClose(value, Solve($"markov: {{{chain}}}").LongRun[metric], 1e-9);

    [Fact]
    public void Closed_classes_are_weighted_by_the_chance_of_ending_in_them()
    {
        var values = Solve(Split).LongRun;

        Assert.Equal((0, 0), (values["s.probability"], values["z.probability"]));
        AssertClose(0.25, values["end.probability"]);
        AssertClose(0.75 * 2 / 3, values["b.probability"]);
        AssertClose(3, values["a.return_time"]);
        AssertClose(2.5, values["absorption.time"]);
    }

    [Theory]
    [InlineData(Ring, "irreducible", "period 3", "no limit")]
    [InlineData(
        Split, "4 communicating classes", "Absorbing: end", "{a, b} is closed, recurrent and aperiodic", "{s} is transient",
        "from the start: z", "depends on the start")]
    [InlineData("markov: {birth_death: {birth: 1, death: 2}}", "the same from every start", "the sums stop at")]
    [InlineData("markov: {birth_death: {birth: 3, death: 2}}", "1.5 times", "no steady state")]
    public void The_notes_classify_the_states(string yaml, params string[] phrases) =>
        Assert.All(phrases, phrase => Assert.Contains(phrase, string.Join(' ', Solve(yaml).Notes)));

    [Theory]
    [InlineData(2, 3, 0.7, 0)]
    [InlineData(2, 3, 0.7, 0.2)]
    [InlineData(2, 3, 1e9, 0)]
    [InlineData(1e-9, 1e-8, 3e7, 0)]
    public void Two_states_follow_their_exponential_curve(double up, double down, double length, double warmup)
    {
        var (rate, end) = (up + down, warmup + length);

        // The third state is never reached, but its rate makes the chain stiff.
        var values = Solve(
            $"markov: {{time: continuous, transitions: {{a: {{b: {up}}}, b: {{a: {down}}}, c: {{a: 1000}}}}}}", length, warmup).AtHorizon;

        AssertClose(up / rate * (1 - Math.Exp(-rate * end)), values["b.final"]);
        AssertClose(up / rate * (1 - ((Math.Exp(-rate * warmup) - Math.Exp(-rate * end)) / (rate * length))), values["b.probability"]);
    }

    [Theory]
    [InlineData(4, 2.0 / 4)]
    [InlineData(3_000_000_001, 1_000_000_001.0 / 3_000_000_001)]
    public void A_periodic_chain_is_where_the_count_of_steps_puts_it(double steps, double share)
    {
        var values = Solve(Ring, steps).AtHorizon;

        Assert.Equal(1, values["b.final"]);
        AssertClose(share, values["a.probability"], 1e-13);
    }

    [Fact]
    public void A_count_that_grows_without_end_still_has_transient_values()
    {
        const string Births = "markov: {birth_death: {birth: 2, death: 0}}";

        Assert.Equal(Stability.Unstable, ModelOf(Births).LongRun.Stability);
        Assert.Empty(Solve(Births).LongRun);
        AssertClose(Math.Exp(-3) * 4.5, Solve(Births, 1.5).AtHorizon["2.final"]);
        AssertClose(500, Solve(Births, 500).AtHorizon["n.mean"]);
    }

    [Fact]
    public void A_count_that_only_just_returns_gets_no_values() =>
        Assert.Empty(Solve("markov: {birth_death: {birth: (n + 1) / (n + 2), death: 1}}").LongRun);

    [Fact]
    public void A_run_too_short_for_absorption_is_warned_of()
    {
        var model = ModelOf("markov: {time: discrete, transitions: {a: {b: 0.5}}}");

        Assert.StartsWith("12.5%", Assert.Single(model.Cautions(new Horizon(0, 3, false))));
        Assert.DoesNotContain("absorption.time", model.Solve(new Horizon(0, 3, false)).AtHorizon);
        Assert.Empty(model.Cautions(new Horizon(0, 100, false)));
        Assert.NotNull(model.LongRun.NoSteadyState);
    }

    [Fact]
    public void A_periodic_chain_is_measured_over_whole_periods() =>
        Assert.Equal(1.0 / 3, SeamRun.Points(Ring)[0].Metrics["a.probability"].Mean!.Value, 1e-12);

    [Fact]
    public void A_large_chain_has_few_metrics() =>
        Assert.InRange(ModelOf("markov: {birth_death: {birth: 1, death: 1, max: 100000}}").Catalog.Metrics.Count, 100, 400);
}
