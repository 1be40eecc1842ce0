using Simulazione.Models.Seam;
using Simulazione.Models.Tests.Networks.Support;

namespace Simulazione.Models.Tests.Networks;

/// <summary>Seeded runs against closed forms that the product's own solvers do not supply here.</summary>
public class FormulaTests
{
    private const string Unit = "service: {exponential: {mean: 1}}";
    private const string ThreeQueues = "x: {rate: 0.1, to: a}, y: {rate: 0.1, to: a}, z: {rate: 0.1, to: a}";

    public static TheoryData<string, string, string, double> Cases => new()
    {
        // The mean wait of M/M/1 is ρ/(1 − ρ) under every discipline that does not look at the work.
        { "x: {rate: 0.5, to: a}", $"a: {{{Unit}, discipline: random}}", "a.wait", 1 },
        { "x: {rate: 0.5, to: a}", $"a: {{{Unit}, discipline: lifo, preemption: resample}}", "a.wait", 1 },
        { "x: {rate: 0.5, to: a}", $"a: {{{Unit}, discipline: {{round_robin: {{quantum: 0.3}}}}}}", "a.wait", 1 },
        { "x: {rate: 0.25, copies: 2, to: a}", $"a: {{{Unit}, servers: {{values: [1, 1], every: 3}}}}", "a.wait", 1 },

        // Processor sharing on two servers has the numbers of M/M/2: 2ρ/(1 − ρ²).
        { "x: {rate: 1, to: a}", "a: {service: 1, servers: 2, discipline: ps}", "a.number", 4.0 / 3 },

        // Batches of 2: the wait is (ρ + 1/2)/(1 − ρ).
        { "x: {rate: 0.25, batch: 2, to: a}", $"a: {{{Unit}}}", "a.wait", 2 },

        // With balking n/(n + 1) the number present is Poisson.
        { "x: {rate: 2, to: a}", $"a: {{{Unit}, balk: n / (n + 1)}}", "a.number", 2 },

        // When patience has the mean of service, the number present is that of M/M/∞.
        { "x: {rate: 3, to: a}", $"a: {{{Unit}, servers: 2, patience: {{exponential: {{mean: 1}}}}}}", "a.number", 3 },

        // Early drop that rises from 0 at n = 0 to 1 at n = 2: the weights of 0, 1 and 2 are 1, 1 and 1/2.
        { "x: {rate: 1, to: a}", $"a: {{{Unit}, red: {{min: 0, max: 2, probability: 1, weight: 1}}}}", "a.number", 0.8 },

        // Symmetric polling (Takagi): (λb₂ + r(1 ∓ ρ/N))/(2(1 − ρ)), with r the switchovers of one cycle.
        { ThreeQueues, $"a: {{{Unit}, discipline: {{polling: {{serve: exhaustive, switchover: 1}}}}}}", "a.wait", (0.6 + (3 * 0.9)) / 1.4 },
        { ThreeQueues, $"a: {{{Unit}, discipline: {{polling: {{serve: gated, switchover: 1}}}}}}", "a.wait", (0.6 + (3 * 1.1)) / 1.4 },

        // A server that always has work gives its availability.
        { "x: {population: 5, to: a}", "a: {service: 1, servers: 2, failures: {uptime: {exponential: {mean: 9}}, repair: 1}, to: "
            + "a}", "a.throughput", 1.8 },

        // The mean rates of a modulated, a scheduled and a thinned source.
        { "x: {mmpp: {rates: [0, 3], generator: [[-1, 1], [2, -2]]}, to: a}", "a: {service: 0}", "a.throughput", 1 },
        { "x: {rate: {values: [0.01, 0, 0.05], every: 1, period: 3}, to: a}", "a: {service: 0}", "a.throughput", 0.02 },
        { "x: {rate: 1 + sin(t), max_rate: 2, to: a}", "a: {service: 0}", "a.throughput", 1 },

        // Two-way fork and join (Nelson and Tantawi): (12 − ρ)/8 times the response of M/M/1.
        { "x: {rate: 0.5, to: {fork: [a, b]}}", $"a: {{{Unit}, to: c}}, b: {{{Unit}, to: c}}, c: {{join: all, service: "
            + $"0}}", "system.response", 2.875 },

        // Two stations that share one unit are one M/M/1 queue.
        { "x: {rate: 0.5, to: {a: 0.5, b: 0.5}}", $"a: {{{Unit}, uses: [tool]}}, b: {{{Unit}, uses: [tool]}}", "system.response", 2 },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_estimate_is_within_four_standard_errors_of_the_formula(string sources, string stations, string metric, double expected)
    {
        var bench = new Bench(Bench.Network(sources, stations, "resources: {tool: 1}"));
        AssertMeanNear(expected, [.. Enumerable.Range(0, 30).Select(replication =>
        {
            bench.Start(replication);
            bench.Simulator.Advance(new Goal(200));
            bench.Collect();
            bench.Simulator.Advance(new Goal(10_200));
            return bench.CollectMetrics()[metric];
        })]);
    }

    [Fact]
    public void Random_order_gives_old_and_new_jobs_the_same_chance()
    {
        // At time 2 three jobs wait: two that have been passed over once, and a newcomer that is job 5.
        var events = new EventList();
        var bench = new Bench(Bench.Network("x: {times: [0, 0, 0, 0, 1.5], to: a}", "a: {service: 1, discipline: random}"), trace: events);
        AssertMeanNear(1.0 / 3, [.. Enumerable.Range(0, 10_000).Select(replication =>
        {
            events.Clear();
            bench.Start(replication);
            bench.Simulator.Advance(new Goal(2));
            return events.Last(entry => entry.Event == "start").Job == 5 ? 1.0 : 0;
        })]);
    }

    [Theory]
    [InlineData("x: {rate: 0.25, to: a}, y: {rate: 0.25, to: a}", $"a: {{{Unit}, initial: {{x: 4}}}}", 1)]
    [InlineData("x: {interarrival: {erlang: {k: 2, mean: 4}}, to: a}", "a: {servers: inf, service: 3}", 0.75)]
    [InlineData("x: {population: 2, to: b}", $"a: {{{Unit}, to: b}}, b: {{{Unit}, servers: inf, to: a}}", 1.2)]
    public void Regeneration_cycles_add_up_to_the_long_run_mean(string sources, string stations, double number)
    {
        var bench = new Bench(Bench.Network(sources, stations));
        Assert.Null(bench.Model.LongRun.NoRegeneration);
        AssertMeanNear(number, [.. Enumerable.Range(0, 30).Select(replication =>
        {
            bench.Start(replication);
            for (var cycle = 0; cycle < 3000; cycle++)
            {
                Assert.Equal(Outcome.Reached, bench.Simulator.RunCycle(long.MaxValue));
            }

            return bench.CollectMetrics()["a.number"];
        })]);
    }

    [Theory]
    [InlineData(true, "a: {service: {exponential: {mean: 1}}}")]
    [InlineData(false, "a: {service: {exponential: {mean: 1}}, to: {b: 0.5}}, b: {servers: 3, service: 1}")]
    [InlineData(true, "a: {service: 1, discipline: srpt, patience: 3, uses: [tool], to: b}, b: {service: 1, discipline: ps, capacity: 4, "
        + "when_full: block}")]
    public void A_replication_that_has_run_before_allocates_nothing(bool eventByEvent, string stations)
    {
        var bench = new Bench(
            Bench.Network("x: {rate: 0.9, to: a}", stations, stations.Contains("tool") ? "resources: {tool: 1}" : ""), eventByEvent);
        var allocated = 0L;
        for (var run = 0; run < 3; run++)
        {
            bench.Start();
            allocated = -GC.GetAllocatedBytesForCurrentThread();
            bench.Simulator.Advance(new Goal(50_000));
            allocated += GC.GetAllocatedBytesForCurrentThread();
        }

        Assert.Equal(0, allocated);
    }

    private static void AssertMeanNear(double expected, double[] values)
    {
        var mean = values.Average();
        var standardError = Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1) / values.Length);
        Assert.InRange(mean, expected - (4 * standardError), expected + (4 * standardError));
        Assert.InRange(standardError, 0, 0.02 * expected);
    }
}
