using Simulazione.Models.Networks.Events;
using Simulazione.Models.Seam;
using Simulazione.Models.Tests.Networks.Support;

namespace Simulazione.Models.Tests.Networks;

/// <summary>Each expected value is worked out by hand, in the comment above it.</summary>
public class LiveHandTraceTests
{
    [Theory]

    // The first job runs from 9 to 11, and the second from 11 to 16.
    [InlineData("j: {times: [9, 9.5], to: a}", "a: {service: 'if(t < 10, 2, 5)'}", "", "a.response", 4.25)]

    // Half the work is done by 1, and the rest takes 2 at half the speed.
    [InlineData("j: {times: [0], to: a}", "a: {service: 2, speed: {values: [1, 0.5], at: [0, 1]}}", "", "a.response", 3)]

    // Work stands still from 1 to 4, under processor sharing too.
    [InlineData("j: {times: [0], to: a}", "a: {service: 2, speed: {values: [1, 0, 1], at: [0, 1, 4]}}", "", "a.response", 5)]
    [InlineData(
        "j: {times: [0, 0], to: a}", "a: {service: 2, discipline: ps, speed: {values: [1, 0, 1], at: [0, 1, 4]}}", "", "a.response", 7)]

    // The second server goes when the first departure leaves two, so the third job waits for the one that remains: 0, 0 and 2.
    [InlineData(
        "j: {times: [0, 0, 0], to: a}", "a: {servers: 'if(n > 2, 2, 1)', service: {sequence: {values: [1, 2, 1]}}}", "", "a.wait", 2.0 / 3)]

    // The station is open from 8 to 12 in every 24, so the jobs wait 7, 0 and 19.
    [InlineData("j: {times: [1, 11, 13], to: a}", "a: {service: 1, start_if: t % 24 >= 8 and t % 24 < 12}", "", "a.wait", 26.0 / 3)]

    // The second job gives up after 5, and the third is served at 6, before its wait of 5 counts.
    [InlineData("j: {times: [0, 0, 1], to: a}", "a: {service: 6, abandon_if: job.waited > 5}", "", "a.abandon_probability", 1.0 / 3)]
    [InlineData("j: {times: [0, 0, 1], to: a}", "a: {service: 6, abandon_if: job.waited > 5}", "", "a.queue_length", 0.1)]

    // At closing time all who wait go home, after 9 and 8.
    [InlineData("j: {times: [0, 1, 2], to: a}", "a: {service: 20, abandon_if: t >= 10}", "", "a.queue_length", 0.17)]

    // The newest gives up, so the second job is served, after a wait of 9.
    [InlineData("j: {times: [0, 1, 2], to: a}", "a: {service: 10, abandon_if: n > 2}", "", "a.wait", 4.5)]

    // The ranks are 3, 2 and 1, so the third job passes the second: 0, 19 and 8.
    [InlineData(
        "j: {times: [0, 1, 2], attributes: {due: {sequence: {values: [3, 2, 1]}}}, to: a}",
        "a: {service: 10, discipline: {lowest: job.due}, on_start: {observe: {product: job.due * job.waited}}}",
        "",
        "product.mean",
        46.0 / 3)]

    // With preemption each job pushes out the one before, and they end at 30, 21 and 12.
    [InlineData(
        "j: {times: [0, 1, 2], attributes: {due: 10 - t}, to: a}",
        "a: {service: 10, discipline: {lowest: job.due}, preemption: resume}",
        "",
        "a.response",
        20)]

    // The work at a is 3 when the second job comes, and 2 + 4 when the third does, so that one goes to b.
    [InlineData("j: {times: [0, 1, 2], to: {lowest: {a: a.work, b: 3.5}}}", "a: {service: 4}, b: {service: 1}", "", "b.arrivals", 1)]

    // Stops take 1, 5 and 1; the rework at c is not part of the itinerary, and returns the job to it.
    [InlineData(
        "j: {times: [0], to: {itinerary: [a, {b: 5}, a]}}",
        "a: {service: 1}, b: {to: c}, c: {delay: 2, to: next}",
        "",
        "system.response",
        9)]

    // Three siblings queue at a, and the merged job has the attribute of the last.
    [InlineData(
        "j: {times: [0], attributes: {parts: 3}, to: {fork: {a: job.parts}}}",
        "a: {service: 1, on_finish: {do: [job.ended = t]}, to: b}, b: {join: all, service: job.ended}",
        "",
        "system.response",
        6)]

    // A backlog waits 30, 22 and 14, but only the 2 and 4 after time 0 count in the time average.
    [InlineData("j: {times: [-30, -20, -10], to: a}", "a: {service: 2}", "", "a.wait", 22)]
    [InlineData("j: {times: [-30, -20, -10], to: a}", "a: {service: 2}", "", "a.queue_length", 0.06)]

    // The oldest has run out of patience before time 0.
    [InlineData("j: {times: [-30, -20, -10], to: a}", "a: {service: 2, patience: 25}", "", "a.wait", 16)]

    // The event runs after every third member of the batch, and not once after all seven.
    [InlineData(
        "j: {times: [1], batch: 7, to: a}",
        "a: {delay: 1, on_arrival: {do: [count += 1]}}",
        "state: {count: 0}\n  events: {pack: {when: count >= 3, do: [count = 0]}}",
        "pack.count",
        2)]

    // A job between two stations does not make the network look empty.
    [InlineData(
        "j: {times: [0], to: a}",
        "a: {delay: 2, on_start: {do: [busy = 1]}, to: b}, b: {delay: 3}",
        "state: {busy: 0, ended: 0}\n  events: {idle: {when: busy and a.number + b.number == 0, do: [busy = 0, ended = t]}}",
        "ended.final",
        5)]

    // The gaps are 1, 2, 4, 8, 16 and 32, which end at 63.
    [InlineData("j: {interarrival: gap, to: a}", "a: {delay: 0, on_arrival: {do: [gap = 2 * gap]}}", "state: {gap: 1}", "a.arrivals", 6)]

    // A second unit comes at 4, by an event, so the waits are 0 and 4.
    [InlineData(
        "j: {times: [0, 0], to: a}",
        "a: {delay: 10, uses: [crew]}",
        "resources: {crew: hired}\n  state: {hired: 1}\n  events: {hire: {when: t >= 4 and hired < 2, do: [hired = 2]}}",
        "a.wait",
        2)]

    // The blocked job moves on when the capacity rises at 5.
    [InlineData(
        "j: {times: [0, 0], to: a}",
        "a: {delay: 1, to: b}, b: {delay: 10, capacity: {values: [1, 2], at: [0, 5]}, when_full: block}",
        "",
        "a.blocked",
        2)]

    // Only the job that has waited changes its class.
    [InlineData(
        "j: {times: [0, 0], to: a}", "a: {service: 1, becomes: {late: job.waited > 0}, to: b}, b: {delay: 1}", "", "b.late.arrivals", 1)]
    public void A_small_network_gives_the_value_worked_out_by_hand(
        string sources, string stations, string more, string metric, double value) =>
        Assert.Equal(value, Bench.Run(sources, stations, more)[metric], 1e-9);

    [Theory]
    [InlineData("a: {service: 1 - job.x}", "", 3, "at time 4, for job 2 of class 'j': 'service' is -1")]
    [InlineData("a: {service: 1, to: {a: job.x}}", "", 3, "at time 5, for job 2 of class 'j': 'to' is 2")]
    [InlineData("a: {service: sqrt(1 - job.x)}", "", 3, "at time 4, for job 2 of class 'j'")]
    [InlineData("a: {service: 1, balk: job.x}", "", 3, "at time 4, for job 2 of class 'j': 'balk' is 2")]
    [InlineData("a: {service: 1, balk: n / n}", "", 3, "'balk' has no value")]
    [InlineData("a: {service: 1, servers: 1 - 2 * n}", "", 3, "at time 0: 'servers' is -1")]
    [InlineData(
        "a: {service: 1}",
        "state: {x: 0}\n  events: {up: {when: x == 0, do: [x = 1]}, down: {when: x == 1, do: [x = 0]}}",
        5,
        "trigger each other again and again")]
    [InlineData(
        "a: {servers: 0, service: 1, abandon_if: n > 0, abandon_to: b}, b: {servers: 0, service: 1, abandon_if: n > 0, abandon_to: a}",
        "",
        3,
        "'abandon_if' (line 3)")]
    public void A_fault_names_the_line_the_job_and_the_time(string stations, string more, int line, string words)
    {
        var fault = Assert.Throws<ModelFaultException>(
            () => Bench.Run("j: {times: [0, 4], attributes: {x: {sequence: {values: [0, 2]}}}, to: a}", stations, more));

        Assert.Contains(words, fault.Message);
        Assert.Equal(line, fault.Place.Line);
    }

    [Fact]
    public void A_job_takes_its_random_numbers_on_arrival_even_for_a_service_that_is_read_later()
    {
        // Under lifo the jobs begin in another order than they came, and some give up, yet each keeps its own number.
        const string Station = "discipline: lifo, patience: 3, service: ";
        var plain = Bench.Run("j: {rate: 1, to: a}", $"a: {{{Station}{{exponential: {{mean: 2}}}}}}");
        var late = Bench.Run("j: {rate: 1, to: a}", $"a: {{{Station}{{exponential: {{mean: 2 + 0 * t}}}}}}");

        Assert.InRange(plain["a.abandon_probability"], 0.2, 0.8);
        Assert.Equal(plain["a.response"], late["a.response"], 1e-9);
    }

    [Theory]
    [InlineData("a: {service: job.x}")]
    [InlineData("a: {service: 1, servers: 1 + n}")]
    [InlineData("a: {service: 1, start_if: job.x > 0}")]
    [InlineData("a: {service: 1, to: {if: job.x > 1, then: a}}")]
    [InlineData("a: {service: 1, speed: 2}")]
    public void Theory_and_the_recursions_claim_nothing_about_a_live_network(string stations)
    {
        var model = Bench.Network("j: {rate: 2, attributes: {x: 0.1}, to: a}", stations);

        Assert.Empty(model.Solve(default).LongRun);
        Assert.Equal(Stability.Unknown, model.LongRun.Stability);
        Assert.IsType<EventKernel>(new Bench(model, eventByEvent: false).Simulator);
    }

    [Fact]
    public void Events_that_only_observe_leave_the_exact_values() => Assert.Equal(
        1,
        Bench.Network("j: {rate: 0.5, to: a}", "a: {service: {exponential: {mean: 1}}, on_start: {observe: {late: job.waited > 1}}}")
            .Solve(default).LongRun["a.wait"],
        1e-12);

    [Fact]
    public void A_starting_value_is_drawn_once_in_each_replication()
    {
        var bench = new Bench(Bench.Network(
            "j: {rate: day, to: a}", "a: {delay: 1}", "inputs: {u: {uniform: {min: 1, max: 2}}}\n  state: {day: draw(u), twice: 2 * day}"));
        var days = Enumerable.Range(0, 3).Select(replication =>
        {
            bench.Start(replication);
            bench.Simulator.Advance(new Goal(10));
            var metrics = bench.CollectMetrics();
            Assert.Equal((metrics["day.final"], 2 * metrics["day.final"]), (metrics["day.max"], metrics["twice.final"]));
            Assert.Equal(metrics["day.final"], metrics["day.mean"], 1e-12);
            return metrics["day.final"];
        }).ToList();

        Assert.Equal(3, days.Distinct().Count(day => day is > 1 and < 2));
    }
}
