using Simulazione.Models.Seam;
using Simulazione.Models.Tests.Networks.Support;

namespace Simulazione.Models.Tests.Networks;

/// <summary>Each expected value is worked out by hand, in the comment above it.</summary>
public class StaffHandTraceTests
{
    private const string Urgent = "classes: {u: {priority: 1}}\n  ";

    [Theory]

    // A batch of two is pushed out at 1, stays together, and ends at 6; the urgent batch waited for its second member.
    [InlineData(
        "j: {times: [0, 0], to: a}, u: {times: [0.5, 1], to: a}",
        "a: {service: 3, batch: 2, discipline: priority, preemption: resume}",
        Urgent,
        "a.j.response",
        6)]

    // An urgent job that lacks a partner does not keep the interrupted batch from going on at 4.
    [InlineData(
        "j: {times: [0, 0], to: a}, u: {times: [0.5, 1, 2], to: a}",
        "a: {service: 3, batch: 2, discipline: priority, preemption: resume}",
        Urgent,
        "a.j.response",
        6)]

    // With a partner from behind the interrupted batch, it is served from 4 to 7, and that batch ends at 9.
    [InlineData(
        "j: {times: [0, 0, 3], to: a}, u: {times: [0.5, 1, 2], to: a}",
        "a: {service: 3, batch: 2, discipline: priority, preemption: resume}",
        Urgent,
        "a.j.response",
        (9 + 9 + 4) / 3.0)]

    // Three jobs share one service of 2 + 3, and the server is in use for 5 of 100.
    [InlineData("j: {times: [0, 1, 2], to: a}", "a: {service: 2 + batch.size, batch: 3}", "", "a.response", 6)]
    [InlineData("j: {times: [0, 1, 2], to: a}", "a: {service: 2 + batch.size, batch: 3}", "", "a.utilization", 0.05)]

    // Jobs that come at one instant go into one batch, although one would be enough to begin.
    [InlineData("j: {times: [1, 1, 1], to: a}", "a: {service: 4, batch: {max: 5}}", "", "a.wait", 0)]

    // The second member is blocked until 3, and the next batch cannot begin before: the waits are 0, 0, 3 and 3.
    [InlineData(
        "j: {times: [0, 0, 0, 0], to: a}", "a: {service: 1, batch: 2, to: b}, b: {service: 2, capacity: 1, when_full: block}", "", "a.wait",
        1.5)]

    // The break falls in the set-up. The job ends at 5 and the break at 8, so the waits are 2 and 7.
    [InlineData("j: {times: [0, 1], to: a}", "a: {service: 3, setup: 2, breaks: {at: [1], length: 3}}", "", "a.wait", 4.5)]

    // A failure from 1 to 4 holds up the set-up, which ends at 5.
    [InlineData(
        "j: {times: [0], to: a}", "a: {service: 1, setup: 2, failures: {uptime: {sequence: {values: [1, 500]}}, repair: 3}}", "", "a.wait",
        5)]

    // Each class finds the server that is set up for it, so only the first two of four jobs wait.
    [InlineData("j: {times: [0, 11], to: a}, k: {times: [0, 10], to: a}", "a: {servers: 2, service: 1, setup: 2}", "", "a.wait", 1)]

    // The nurse stays with the bed until it is clean at 5, so the job at b waits 4.
    [InlineData(
        "j: {times: [0], to: a}, k: {times: [1], to: b}",
        "a: {service: 2, cleanup: 3, uses: [nurse]}, b: {service: 1, uses: [nurse]}",
        "resources: {nurse: 1}",
        "b.wait",
        4)]

    // The machine fails at 1, and its repairer comes on duty at 10. The job goes on at 12, and ends at 13.
    [InlineData(
        "j: {times: [0], to: a}",
        "a: {service: 2, failures: {uptime: {sequence: {values: [1, 500]}}, repair: 2, uses: [fitter]}}",
        "resources: {fitter: {values: [0, 1], at: [0, 10]}}",
        "a.response",
        13)]

    // An uptime of 3 by use runs out in the second job, at 11, however long the machine stood idle: 2 and 7.
    [InlineData("j: {times: [0, 10], to: a}", "a: {service: 2, failures: {uptime: 3, repair: 5, by: use}}", "", "a.response", 4.5)]

    // The urgent job takes the doctor from another room at 1, and the routine job resumes there at 3.
    [InlineData(
        "j: {times: [0], to: a}, u: {times: [1], to: b}",
        "a: {delay: 4, uses: [doctor]}, b: {delay: 2, uses: [doctor]}",
        Urgent + "resources: {doctor: {units: 1, discipline: priority, preemption: resume}}",
        "a.response",
        6)]

    // The nurse goes off duty at 1 and is back at 5, when the work starts again.
    [InlineData(
        "j: {times: [0], to: a}",
        "a: {delay: 2, uses: [nurse]}",
        "resources: {nurse: {units: {values: [1, 0, 1], at: [0, 1, 5]}, shift_end: restart}}",
        "a.response",
        7)]

    // A resource that goes by priority ranks the classes of a first-come station too, so the urgent job begins at 4.
    [InlineData(
        "j: {times: [0, 1], to: a}, u: {times: [2], to: a}",
        "a: {delay: 4, uses: [doctor]}",
        Urgent + "resources: {doctor: {units: 1, discipline: priority}}",
        "a.u.wait",
        2)]

    // The second job waits for x, and the job of the other class passes it.
    [InlineData(
        "j: {times: [0, 1], to: a}, k: {times: [2], to: a}",
        "a: {delay: 10, uses: {by_class: {j: [x], k: [y]}}}",
        "resources: {x: 1, y: 1}",
        "a.k.wait",
        0)]

    // The first choice must leave y to the second, so it takes x although y is listed first.
    [InlineData(
        "j: {times: [0], to: a}",
        "a: {delay: 10, uses: [{one_of: [y, x]}, {one_of: [y, z]}]}",
        "resources: {x: 1, y: 1, z: 0}",
        "x.utilization",
        0.1)]

    // The urgent job displaces the routine one that waits, and not the one in service; one job in three is refused.
    [InlineData(
        "j: {times: [0, 1], to: a}, u: {times: [2], to: a}", "a: {service: 4, capacity: 2, when_full: push_out}", Urgent, "a.u.wait", 2)]
    [InlineData(
        "j: {times: [0, 1], to: a}, u: {times: [2], to: a}",
        "a: {service: 4, capacity: 2, when_full: push_out}",
        Urgent,
        "a.loss_probability",
        1.0 / 3)]
    public void A_small_network_gives_the_value_worked_out_by_hand(
        string sources, string stations, string more, string metric, double value) =>
        Assert.Equal(value, Bench.Run(sources, stations, more)[metric], 1e-9);

    [Fact]
    public void A_choice_of_pools_that_ends_in_deadlock_is_reported()
    {
        // Each job keeps one of the two units, and then waits for either.
        var bench = new Bench(Bench.Network(
            "j: {times: [0, 0], to: a}",
            "a: {delay: 1, seize: {one_of: [x, y]}, to: b}, b: {delay: 1, uses: {one_of: [x, y]}}",
            "resources: {x: 1, y: 1}"));
        bench.Start(horizon: 10);

        Assert.Equal(Outcome.Deadlock, bench.Simulator.Advance(new Goal(10)));
        Assert.Contains("'b' waits for 'x'", bench.Simulator.Trouble);
    }

    [Fact]
    public void A_pick_at_random_gives_every_free_unit_an_equal_chance()
    {
        // Jobs never overlap, so each of 4,000 picks x with the chance 1/4, and the standard error of that share is 0.0068.
        var metrics = Bench.Run(
            "j: {interarrival: 1, to: a}", "a: {delay: 0.5, uses: {one_of: [x, y], pick: random}}", "resources: {x: 1, y: 3}",
            length: 4000);

        Assert.Equal(0.25, 2 * metrics["x.utilization"], 4 * 0.0068);
    }

    // The first choice must leave y to the second, and so takes x. The job then stays in the network for 90 more units of time.
    [Theory]
    [InlineData("uses: [{one_of: [y, x]}, {one_of: [y, z]}]")]
    [InlineData("seize: [{one_of: [y, x]}, {one_of: [y, z]}], release: [{one_of: [y, x]}, {one_of: [y, z]}]")]
    public void Choices_that_overlap_give_back_all_their_units(string needs)
    {
        var stations = $"a: {{delay: 10, {needs}, to: b}}, b: {{delay: 90}}";

        Assert.Equal(0.1, Bench.Run("j: {times: [0], to: a}", stations, "resources: {x: 1, y: 1, z: 0}")["x.utilization"], 1e-12);
    }
}
