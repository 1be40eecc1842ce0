using Simulazione.Models.Networks;
using Simulazione.Models.Seam;
using Simulazione.Models.Tests.Networks.Support;

namespace Simulazione.Models.Tests.Networks;

public class TroubleTests
{
    private const string Blocks = "capacity: 1, when_full: block, service: {exponential: {mean: 1}}";

    [Fact]
    public void A_deadlock_in_one_corner_is_found_while_the_rest_runs_on() => AssertTrouble(
        Outcome.Deadlock,
        "b → c → b",
        Bench.Network(
            "x: {rate: 5, to: a}, y: {rate: 1, to: b}", $"a: {{service: 0.1}}, b: {{{Blocks}, to: c}}, c: {{{Blocks}, to: {{b: 0.5}}}}"));

    [Fact]
    public void Resources_seized_in_opposite_orders_deadlock() => AssertTrouble(
        Outcome.Deadlock,
        "'b' waits for 'saw', held at 'd'",
        Bench.Network(
            "x: {times: [0], to: a}, y: {times: [0], to: c}",
            "a: {service: 1, seize: [drill], to: b}, b: {service: 1, seize: [saw]}, c: {service: 1, seize: [saw], to: d}, d: {service: 1, "
            + "seize: [drill]}",
            "resources: {drill: 1, saw: 1}"));

    [Fact]
    public void A_cycle_that_a_later_shift_will_open_is_no_deadlock()
    {
        var bench = new Bench(Bench.Network(
            "x: {times: [0, 0], to: a}, y: {times: [0], to: b}",
            "a: {service: 1, capacity: 2, when_full: block, servers: {values: [1, 2], at: [0, 50]}, to: {round_robin: [b, exit, exit]}}, "
            + "b: {service: 1, capacity: 1, when_full: block, to: {round_robin: [a, exit]}}"));
        bench.Start(horizon: 10);
        Assert.Equal(Outcome.Reached, bench.Simulator.Advance(new Goal(10)));
        Assert.Equal(0, bench.CollectMetrics()["system.throughput"]);
        Assert.Equal(Outcome.Reached, bench.Simulator.Drain(1000));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_queue_that_outgrows_memory_is_stopped_and_named(bool eventByEvent) =>
        AssertTrouble(
            Outcome.Overgrown,
            "'b'",
            Bench.Network("x: {rate: 1, batch: 900, to: a}", "a: {service: 0, to: b}, b: {service: 9}"),
            eventByEvent);

    [Fact]
    public void Draining_after_the_last_server_has_gone_home_is_reported()
    {
        var bench = new Bench(Bench.Network("x: {rate: 1, to: a}", "a: {service: 2, servers: {values: [1, 0], at: [0, 8]}}"));
        bench.Start(horizon: 10);
        bench.Simulator.Advance(new Goal(10));
        Assert.Equal(Outcome.Deadlock, bench.Simulator.Drain(1000));
        Assert.Contains("no server is on duty", bench.Simulator.Trouble);
    }

    [Theory]
    [InlineData("x: {rate: 1, to: a}", "a: {service: 9, capacity: 1, overflow: b}, b: {servers: inf, service: 0, to: "
        + "a}", "without taking any simulated time")]
    [InlineData("x: {rate: 1, to: a}", "a: {service: 9, balk: 1, overflow: a}", "a → a")]
    [InlineData("x: {rate: 5 + 4 * sin(t), max_rate: 8, to: a}", "a: {service: 0}", "above max_rate 8")]
    [InlineData("x: {rate: 0.001 + (abs(t - 50) < 1), max_rate: 0.001, to: a}", "a: {service: 0}", "above max_rate")]
    [InlineData("x: {rate: sin(t), max_rate: 1, to: a}", "a: {service: 0}", "max(0, sin(t))")]
    [InlineData("x: {rate: 1, to: a}", "a: {service: 9, balk: (n - 1) / 2}", "min(1, max(0, ")]
    [InlineData("x: {rate: 1, to: {fork: [a, b]}}", "a: {service: 0, join: all}, b: {service: 0, join: all}", "two joins")]
    public void A_fault_while_running_says_where_and_how_to_mend_it(string sources, string stations, string words)
    {
        var fault = Assert.Throws<ModelFaultException>(() => Bench.Run(sources, stations));
        Assert.Contains(words, fault.Message);
        Assert.InRange(fault.Place.Line, 2, 3);
    }

    // The drift of 2 a slot overtakes three standard deviations, 3·√8·t^0.8, only after about 1,400 slots.
    [Theory]
    [InlineData(0.8, 0, true)]
    [InlineData(0.8, 3000, false)]
    [InlineData(0.5, 0, false)]
    public void A_run_too_short_for_long_range_dependent_counts_gets_a_warning(double hurst, double warmup, bool warns)
    {
        var input = $"{{fbm: {{mean: 8, variance_coefficient: 1, hurst: {hurst}}}}}";
        var model = Bench.Network($"x: {{counts: {{input: {input}, every: 2}}, to: a}}", "a: {service: 0.2}");
        Assert.Equal(warns, model.Cautions(new Horizon(warmup, 1000, Drain: false)).Any(caution => caution.Contains("too short")));
    }

    [Fact]
    public void A_rate_may_pass_its_bound_after_the_run_has_ended() =>
        Assert.InRange(Bench.Run("x: {rate: t, max_rate: 100, to: a}", "a: {service: 0}")["a.arrivals"], 5000 - (4 * 71), 5000 + (4 * 71));

    [Theory]
    [InlineData("a: {service: 0, to: b}, b: {service: 0, to: a}", "a → b → a")]
    [InlineData("a: {service: 1, capacity: 1, overflow: b}, b: {service: 1, capacity: 1, overflow: a}", "a → b → a")]
    [InlineData("a: {service: 1, preemption: resume}", "'discipline: priority'")]
    [InlineData("a: {service: 1, servers: inf, failures: {uptime: 1, repair: 1}}", "finite number")]
    [InlineData("a: {service: 1, speeds: [1, 2], discipline: ps}", "one speed")]
    [InlineData("a: {service: 1, servers: 2, discipline: {polling: {serve: gated}}}", "one server")]
    [InlineData("a: {service: {by_class: {y: 1}}}", "class 'x' can reach 'a'")]
    [InlineData("a: {service: 1, capacity: 2, initial: {x: 3}}", "do not fit")]
    [InlineData("a: {service: 1, uses: [tool, tool]}", "needs 2 of 'tool'")]
    [InlineData("a: {service: 1, release: [tool]}", "no station seizes")]
    [InlineData("a: {service: 1, join: all}", "nothing forks")]
    [InlineData("a: {service: 1, to: {fork: [b, c]}}, b: {service: 1, capacity: 1, when_full: block}, c: {service: 1}", "'b' blocks")]
    public void A_combination_without_meaning_is_refused_on_loading(string stations, string words)
    {
        var loaded = Bench.Load("x: {rate: 1, to: a}", stations, "resources: {tool: 1}\n  classes: {y: {}}");
        Assert.Null(loaded.Scenario);
        Assert.Contains(loaded.Diagnostics, diagnostic => diagnostic.Render().Contains(words, StringComparison.Ordinal));
    }

    private static void AssertTrouble(Outcome expected, string words, NetworkModel model, bool eventByEvent = true)
    {
        var bench = new Bench(model, eventByEvent);
        bench.Start(horizon: 1e7);
        Assert.Equal(expected, bench.Simulator.Advance(new Goal(1e7)));
        Assert.Contains(words, bench.Simulator.Trouble);
        Assert.True(bench.Simulator.Now < 1e4);
    }
}
