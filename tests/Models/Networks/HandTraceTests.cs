using Simulazione.Models.Seam;
using Simulazione.Models.Tests.Networks.Support;

namespace Simulazione.Models.Tests.Networks;

/// <summary>Each expected list of times was worked out on paper: when job 1, job 2 and so on leave the network.</summary>
public class HandTraceTests
{
    private const string Ranks = "classes: {high: {priority: 1}, low: {priority: 0}}";
    private const string LowThenHigh = "low: {times: [0], to: a}, high: {times: [2], to: a}";
    private const string Works = "service: {sequence: {values: [5, 3, 1, 2]}}";

    [Theory]
    [InlineData("fifo", new double[] { 5, 8, 9, 11 })]
    [InlineData("lifo", new double[] { 5, 11, 8, 7 })]
    [InlineData("lifo, preemption: resume", new double[] { 11, 7, 3, 5 })]
    [InlineData("sjf", new double[] { 5, 11, 6, 8 })]
    [InlineData("srpt", new double[] { 11, 5, 3, 7 })]
    [InlineData("{round_robin: {quantum: 2}}", new double[] { 11, 10, 7, 9 })]
    [InlineData("ps", new double[] { 11, 10, 17 / 3.0, 29 / 3.0 })]
    public void Each_discipline_serves_in_its_order(string discipline, double[] exits) =>
        AssertExits(exits, "in: {times: [0, 1, 2, 3], to: a}", $"a: {{{Works}, discipline: {discipline}}}");

    [Theory]
    [InlineData("none", new double[] { 5, 8 })]
    [InlineData("resume", new double[] { 8, 5 })]
    [InlineData("restart", new double[] { 10, 5 })]
    [InlineData("resample", new double[] { 6, 5 })]
    public void A_preempted_job_loses_what_its_rule_says(string preemption, double[] exits) =>
        AssertExits(exits, LowThenHigh, $"a: {{{Works}, discipline: priority, preemption: {preemption}}}", Ranks);

    [Theory]
    [InlineData("finish", new double[] { 5, 15 })]
    [InlineData("resume", new double[] { 11, 16 })]
    [InlineData("restart", new double[] { 15, 20 })]
    public void The_end_of_a_shift_treats_a_job_as_its_rule_says(string shiftEnd, double[] exits) =>
        AssertExits(
            exits,
            "in: {times: [0, 1], to: a}",
            $"a: {{service: 5, servers: {{values: [1, 0, 1], at: [0, 4, 10]}}, shift_end: {shiftEnd}}}");

    [Fact]
    public void A_job_that_ends_with_the_shift_is_done_and_the_next_does_not_begin() =>
        AssertExits(
            [4, 14], "in: {times: [0, 1], to: a}", "a: {service: 4, servers: {values: [1, 0, 1], at: [0, 4, 10]}, shift_end: restart}");

    [Fact]
    public void Nobody_preempts_a_server_in_overtime() =>
        AssertExits(
            [5, 13],
            LowThenHigh,
            $"a: {{{Works}, discipline: priority, preemption: resume, servers: {{values: [1, 0, 1], at: [0, 1, 10]}}}}",
            Ranks);

    [Fact]
    public void After_a_failure_the_interrupted_job_goes_first_unless_the_station_preempts()
    {
        const string Fails = "discipline: priority, failures: {uptime: {sequence: {values: [1, 99]}}, repair: 3}";
        AssertExits([8, 11], LowThenHigh, $"a: {{{Works}, {Fails}}}", Ranks);
        AssertExits([11, 7], LowThenHigh, $"a: {{{Works}, {Fails}, preemption: resume}}", Ranks);
    }

    [Fact]
    public void The_job_of_a_failed_server_moves_to_an_idle_one() =>
        AssertExits(
            [5],
            "in: {times: [0], to: a}",
            "a: {service: 5, servers: 2, failures: {uptime: {sequence: {values: [1, 99, 99]}}, repair: 50}}");

    [Fact]
    public void The_fastest_free_server_is_taken() =>
        AssertExits([1, 4, 2], "in: {times: [0, 0, 0], to: a}", "a: {service: 4, speeds: [1, 4]}");

    [Fact]
    public void A_completion_comes_before_giving_up_at_the_same_instant() =>
        AssertExits([2, 4, 2], "in: {times: [0, 0, 0], to: a}", "a: {service: 2, patience: 2}");

    [Fact]
    public void A_job_that_gave_up_comes_back_with_new_patience() =>
        AssertExits(
            [5, 10], "in: {times: [0, 0], to: a}", "a: {service: 5, patience: 2, abandon_to: b}, b: {servers: inf, service: 2, to: a}");

    [Fact]
    public void A_preempted_job_does_not_give_up() =>
        AssertExits([8, 5], LowThenHigh, $"a: {{{Works}, discipline: priority, preemption: resume, patience: 1}}", Ranks);

    [Fact]
    public void A_job_from_another_station_finds_the_place_freed_at_that_instant()
    {
        var metrics = Bench.Run("in: {interarrival: 2, to: a}", "a: {servers: inf, service: 5, to: b}, b: {service: 2, capacity: 1}");
        Assert.Equal((0, 0), (metrics["b.loss_probability"], metrics["b.wait_probability"]));
    }

    [Fact]
    public void A_blocked_job_holds_its_server_past_the_shift_and_is_not_served_again()
    {
        const string Line = "a: {service: 1, servers: {values: [1, 0, 1], at: [0, 3, 8]}, shift_end: restart, to: b}, b: {service: 5, "
            + "capacity: 1, when_full: block}";
        AssertExits([6, 11, 16], "in: {times: [0, 0, 0], to: a}", Line);
        var metrics = Bench.Run("in: {times: [0, 0, 0], to: a}", Line, length: 20);
        Assert.Equal((0 + 4 + 2) / 3.0, metrics["a.blocked"], 1e-12);
        Assert.Equal((0 + 1 + 8) / 3.0, metrics["a.wait"], 1e-12);
        Assert.Equal(3.0 / (15 + 3), metrics["a.utilization"], 1e-12);
    }

    [Fact]
    public void A_unit_goes_to_the_job_that_has_waited_longest_at_any_station() => AssertExits(
        [4, 8, 12], "x: {times: [0, 2], to: a}, y: {times: [1], to: b}", "a: {service: 4, uses: [tool]}, b: {service: 4, uses: [tool]}",
        "resources: {tool: 1}");

    [Fact]
    public void A_preemptor_takes_over_the_units_of_its_victim() => AssertExits(
        [8, 5], LowThenHigh, $"a: {{{Works}, servers: 2, uses: [tool], discipline: priority, preemption: resume}}",
        $"{Ranks}\n  resources: {{tool: 1}}");

    [Fact]
    public void A_job_that_leaves_the_network_gives_back_its_units() =>
        AssertExits(
            [3, 6],
            "in: {times: [0, 0], to: a}",
            "a: {servers: inf, service: 1, seize: [bed], to: b}, b: {service: 2}",
            "resources: {bed: 1}");

    [Theory]
    [InlineData("all", 8)]
    [InlineData("2", 4)]
    [InlineData("1", 2)]
    public void A_join_lets_the_job_go_on_at_its_quorum(string quorum, double response)
    {
        var metrics = Bench.Run(
            "in: {times: [0], to: {fork: [a, b, c]}}",
            $"a: {{service: 1, to: d}}, b: {{service: 3, to: d}}, c: {{service: 7, to: d}}, d: {{join: {quorum}, service: 1}}");
        Assert.Equal((response, response / 100, 1), (metrics["system.response"], metrics["system.number"], metrics["d.arrivals"]));
    }

    [Fact]
    public void A_job_with_a_refused_sibling_is_lost()
    {
        var metrics = Bench.Run(
            "in: {times: [0, 1], to: {fork: [a, b]}}",
            "a: {service: 2, capacity: 1, to: d}, b: {service: 1, to: d}, d: {join: all, service: 0}");
        Assert.Equal((0.5, 2), (metrics["system.loss_probability"], metrics["system.response"]));
    }

    [Theory]
    [InlineData("serve: exhaustive, switchover: 1", new double[] { 3, 4, 6, 7 })]
    [InlineData("serve: gated, switchover: 1", new double[] { 3, 4, 6, 9 })]
    [InlineData("serve: limited, limit: 1, switchover: 1", new double[] { 3, 7, 5, 9 })]
    [InlineData("serve: exhaustive, next: longest, switchover: 1", new double[] { 1.5, 2.5, 4.5, 5.5 })]
    public void Polling_visits_the_queues_by_its_rule(string polling, double[] exits)
    {
        var lastArrival = polling.Contains("longest", StringComparison.Ordinal) ? 4 : 5.5;
        AssertExits(
            exits,
            FormattableString.Invariant($"x: {{times: [0.5, 0.5], to: a}}, y: {{times: [1.5, {lastArrival}], to: a}}"),
            $"a: {{service: 1, discipline: {{polling: {{{polling}}}}}}}");
    }

    [Fact]
    public void Weighted_round_robin_sends_weight_jobs_a_round() => AssertExits(
        [1, 2, 4, 3, 5],
        "x: {times: [0, 0, 0], to: a}, y: {times: [0.5, 0.5], to: a}",
        "a: {service: 1, discipline: wrr}",
        "classes: {x: {weight: 2}, y: {weight: 1}}");

    // The virtual finishes are 2, 4 and 6 for x; y comes at virtual time 1, with 1 + 2/4 and 1 + 4/4.
    [Fact]
    public void Fair_queueing_follows_the_fluid_finishing_order() => AssertExits(
        [2, 8, 10, 4, 6],
        "x: {times: [0, 0, 0], to: a}, y: {times: [1, 1], to: a}",
        "a: {service: 2, discipline: wfq}",
        "classes: {x: {weight: 1}, y: {weight: 4}}");

    [Theory]
    [InlineData("round_robin", new double[] { 5, 2, 10 })]
    [InlineData("first_free", new double[] { 5, 2, 4 })]
    public void A_route_chooses_by_its_rule(string route, double[] exits) =>
        AssertExits(exits, $"in: {{times: [0, 1, 3], to: {{{route}: [a, b]}}}}", "a: {service: 5}, b: {service: 1}");

    [Fact]
    public void A_job_is_routed_by_the_class_it_has_become() => AssertExits(
        [4], "raw: {times: [0], to: a}", "a: {service: 1, becomes: done, to: {by_class: {done: b, default: exit}}}, b: {service: 3}",
        "classes: {done: {}}");

    [Fact]
    public void A_limit_cuts_a_batch_and_counts_over_all_copies() =>
        Assert.Equal(7, Bench.Run("in: {interarrival: 1, batch: 3, copies: 2, limit: 7, to: a}", "a: {service: 0}")["a.arrivals"]);

    [Fact]
    public void Counts_are_spread_evenly_and_fractions_are_carried() =>
        AssertExits(
            [0.5, 1.5, 5, 6.5, 7.5], "in: {counts: {input: {trace: [2, 0.5, 0.5, 2]}, every: 2}, to: a}", "a: {servers: inf, service: 0}");

    [Fact]
    public void Initial_jobs_are_served_but_are_not_arrivals()
    {
        var metrics = Bench.Run("in: {times: [50], to: a}", "a: {service: 2, initial: 3}");
        Assert.Equal((1, (0 + 2 + 4 + 0) / 4.0), (metrics["a.arrivals"], metrics["a.wait"]));
    }

    private static void AssertExits(double[] expected, string sources, string stations, string more = "")
    {
        var events = new EventList();
        var bench = new Bench(Bench.Network(sources, stations, more), trace: events);
        bench.Start();
        bench.Simulator.Advance(new Goal(40));
        var exits = events.Where(entry => entry.Event == "exit").OrderBy(entry => entry.Job).Select(entry => entry.Time);
        Assert.Equal(expected, exits, (one, other) => Math.Abs(one - other) < 1e-9);
    }
}
