using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Parts;
using static Simulazione.Loader.Tests.Sample;

namespace Simulazione.Loader.Tests.Networks;

public class NetworkBinderTests
{
    internal const string Everything = """
        network:
          classes: {urgent: {priority: 2, weight: 3}}
          resources: {bed: 2, nurse: 3}
          sources:
            walk_in: {interarrival: 4, first: 1, batch: {poisson: {mean: 2}}, limit: 100, copies: 3, to: {shortest_queue: [a, b]}}
            ambulance: {rate: 1 + sin(t), max_rate: 2, class: urgent, to: {fork: [a, b]}}
            bursts: {mmpp: {rates: [1, 2], generator: [[-3, 3], [4, -4]]}, class: urgent, to: {first_free: [b, a]}}
          stations:
            a:
              service: {by_class: {urgent: 2, default: 5}}
              servers: {values: [2, inf], at: [0, 8]}
              shift_end: restart
              discipline: priority
              preemption: resample
              patience: {by_class: {urgent: inf, default: 7}}
              abandon_to: {round_robin: [b, exit]}
              seize: [bed, {nurse: 2}]
              to: {by_class: {urgent: c}}
            b:
              service: 1
              speeds: [2, 1]
              capacity: 4
              balk: n / 10
              red: {min: 1, max: 3, probability: 0.5, weight: 0.25}
              overflow: {a: 0.25, exit: 0.25, c: 0}
              failures: {uptime: 20, repair: 3}
              uses: nurse
              becomes: {done: 0.4}
              initial: {urgent: 2}
              to: c
            c:
              service: 1
              join: 1
              capacity: 9
              when_full: block
              release: [bed, nurse, nurse]
              discipline: {polling: {serve: limited, limit: 2, next: longest, switchover: 0.5}}
        """;

    [Fact]
    public void Classes_come_from_declarations_sources_and_class_changes() =>
        Assert.Equal([new JobClass("urgent", 2, 3), new JobClass("walk_in"), new JobClass("done")], NetworkOf(Everything).Classes);

    [Fact]
    public void Every_key_of_a_source_reaches_the_description()
    {
        var sources = NetworkOf(Everything).Sources;
        var renewal = (RenewalArrivals)sources[0].Arrivals;
        Assert.Equal((4, 1, 2), (renewal.Gap.Mean, renewal.First!.Mean, sources[0].Batch!.Law!.Mean));
        Assert.Equal((100, 3, 1), (sources[0].Limit, sources[0].Copies, sources[0].Class));
        var thinned = (ThinnedArrivals)sources[1].Arrivals;
        Assert.Equal((1 + Math.Sin(2), 2), (thinned.Rate.Evaluate(2), thinned.MaxRate));
        var modulated = (ModulatedArrivals)sources[2].Arrivals;
        Assert.Equal([1, 2, 4, -4], [.. modulated.Rates, .. modulated.Generator[1]]);
        Assert.Equal(
            [typeof(ShortestQueueRoute), typeof(ForkRoute), typeof(FirstFreeRoute)], sources.Select(source => source.To.GetType()));
        Assert.Equal([1, 0], sources[2].To.Targets);
    }

    [Fact]
    public void Every_key_of_a_station_reaches_the_description()
    {
        var stations = NetworkOf(Everything).Stations;
        var (a, b, c) = (stations[0], stations[1], stations[2]);
        Assert.Equal(
            [2, 5, 7, 2, double.PositiveInfinity],
            [a.Service[0]!.Law!.Mean, a.Service[1]!.Law!.Mean, a.Patience![1]!.Law!.Mean, .. a.Servers.Values]);
        Assert.Equal(
            (Interruption.Restart, Interruption.Resample, new PriorityOrder(), null),
            (a.ShiftEnd, a.Preemption, a.Discipline, a.Patience[0]));
        Assert.Equal([1, Route.Exit], Assert.IsType<RoundRobinRoute>(a.AbandonTo[0]).Targets);
        Assert.Equal([2, Route.Exit], [a.To[0]!.Targets.Single(), a.To[1]!.Targets.Single()]);
        Assert.Equal(
            ["0 1 1", "1", "0 1 1"],
            new[] { a.Seize, b.Uses, c.Release }.Select(needs => string.Join(' ', needs![0]!.Select(need => need.Resources.Single()))));
        Assert.Equal(
            [2, 1, 2, 4, 0.3, 20, 3],
            [.. b.Speeds!, b.Servers.Values[0], b.Capacity!.Value, b.Balk!.Evaluate(3),
                b.Failures!.Uptime.Law!.Mean, b.Failures.Repair.Law!.Mean]);
        Assert.Equal((new RandomEarlyDrop(1, 3, 0.5, 0.25), new InitialJobs(0, 2)), (b.Red, b.Initial.Single()));
        Assert.Equal((2, 0.4), (b.Becomes![0]!.Classes.Single(), b.Becomes[0]!.Probabilities.Single()));
        var overflow = Assert.IsType<RandomRoute>(b.Overflow[0]);
        Assert.Equal([(0, 0.25), (Route.Exit, 0.75)], overflow.Targets.Zip(overflow.Probabilities));
        var polling = Assert.IsType<Polling>(c.Discipline);
        Assert.Equal(
            (PollingService.Limited, PollingOrder.Longest, 2, 0.5),
            (polling.Serve, polling.Next, polling.Limit, polling.Switchover![0]!.Law!.Mean));
        Assert.Equal((new Join(1), true, false), (c.Join, c.BlocksWhenFull, b.BlocksWhenFull));
    }

    [Theory]
    [InlineData("fifo", typeof(Fifo))]
    [InlineData("lifo", typeof(Lifo))]
    [InlineData("random", typeof(RandomOrder))]
    [InlineData("sjf", typeof(ShortestJobFirst))]
    [InlineData("srpt", typeof(ShortestRemainingTime))]
    [InlineData("ps", typeof(ProcessorSharing))]
    [InlineData("wrr", typeof(WeightedRoundRobin))]
    [InlineData("wfq", typeof(WeightedFairQueueing))]
    [InlineData("{round_robin: {quantum: 1}}", typeof(RoundRobin))]
    public void A_discipline_is_the_one_that_it_names(string text, Type type) =>
        Assert.IsType(type, NetworkOf(Station($"service: 1, discipline: {text}")).Stations[0].Discipline);

    [Fact]
    public void Probabilities_that_miss_one_by_rounding_leave_no_way_out() =>
        Assert.DoesNotContain(Route.Exit, NetworkOf(Station("service: 1, to: {desk: 0.7, a: 0.2, b: 0.1}")).Stations[0].To[0]!.Targets);

    [Fact]
    public void Counts_take_a_fluid_input_and_an_interval()
    {
        var counts = (CountedArrivals)NetworkOf(Source("counts: {input: {trace: [2, 0, 7]}, every: 1 h}", "time_unit: min"))
            .Sources[0].Arrivals;
        Assert.Equal((3, 60), (counts.Input.Mean, counts.Every));
    }

    [Fact]
    public void Half_of_a_priority_scheme_gets_a_warning()
    {
        Warns(Queue + "  classes: {jobs: {§priority: 1}}", "add discipline: priority");
        Warns(Station("service: 1, becomes: other, §discipline: priority"), "so this is fifo");
    }

    [Fact]
    public void Initial_jobs_need_no_source() =>
        Assert.Equal(
            new InitialJobs(0, 5),
            NetworkOf("network: {stations: {desk: {service: 1, initial: 5, to: desk}}}").Stations[0].Initial.Single());

    [Theory]
    [InlineData("to: §dsek", "unknown station 'dsek'; did you mean 'desk'?")]
    [InlineData("to: §sink", "write exit")]
    [InlineData("to: §{a: 0.7, b: 0.6}", "1.3")]
    [InlineData("to: §[a, b]", "{shortest_queue: [a, b]}")]
    [InlineData("to: {§shortest_qeue: [a, b]}", "did you mean 'shortest_queue'?")]
    [InlineData("to: {shortest_queue: [a, §exit]}", "exit is none")]
    [InlineData("to: {fork: §a}", "a list")]
    [InlineData("to: {by_class: {§jbos: a}}", "did you mean 'jobs'?")]
    [InlineData("to: {§byclass: {jobs: a}}", "did you mean 'by_class'?")]
    [InlineData("patience: {§jobs: 5}", "by_class")]
    [InlineData("servers: 2, §speeds: [1, 2]", "do not go together")]
    [InlineData("discipline: §FCFS", "fifo")]
    [InlineData("discipline: §priorty", "did you mean 'priority'?")]
    [InlineData("discipline: §round_robin", "quantum")]
    [InlineData("discipline: {polling: {§limit: 3}}", "serve: limited")]
    [InlineData("§preemption: resume", "priority")]
    [InlineData("capacity: 3, when_full: §wait", "drop, block or push_out")]
    [InlineData("balk: §1.5", "at most 1")]
    [InlineData("red: {min: 5, max: §2, probability: 0.1}", "above min")]
    [InlineData("failures: §{uptime: 5}", "needs 'repair'")]
    [InlineData("uses: [§bde]", "did you mean 'bed'?")]
    [InlineData("capacity: §none", "write inf")]
    [InlineData("join: §true", "all")]
    public void A_wrong_station_gets_one_message(string keys, string words) => Refuses(Station($"service: 1, {keys}"), words);

    [Theory]
    [InlineData("rate: 1, §interarrival: 1", "do not go together")]
    [InlineData("rate: 1, §first: 1", "interarrival")]
    [InlineData("rate: §{exponential: {rate: 1}}", "already means Poisson")]
    [InlineData("rate: 3, max_rate: §2", "above max_rate")]
    [InlineData("times: [1, 3, §2]", "sort the times")]
    [InlineData("rate: 1, batch: §{uniform: {min: 1, max: 4}}", "whole numbers")]
    [InlineData("rate: 1, batch: §{discrete: {values: [1, 1.5], probabilities: [0.5, 0.5]}}", "whole numbers")]
    [InlineData("mmpp: {rates: [1, 2], generator: [§[0, 1], [2, -2]]}", "make entry 1 of this one -1")]
    [InlineData("mmpp: {rates: §[1], generator: [[-1, 1], [2, -2]]}", "one rate for each")]
    [InlineData("mmpp: {rates: [1, 2], generator: [[-1, 1], §[2]]}", "square")]
    public void A_wrong_source_gets_one_message(string keys, string words) => Refuses(Source(keys), words);

    [Theory]
    [InlineData(Queue + "    §system: {service: 1}", "cannot name a station")]
    [InlineData(Queue + "    città: {service: 1, to: §citta\u0300}", "accents")]
    [InlineData(Queue + "    §a.b: {service: 1}", "a_b")]
    [InlineData(Queue + "  resources: {§desk: 1}", "also a station")]
    [InlineData(Queue + "  classes: {§jbos: {priority: 1}}", "did you mean 'jobs'?")]
    [InlineData("network: §{stations: {desk: {service: 1}}}", "no job ever enters")]
    [InlineData("network: {sources: {§a: {rate: 1 + t, to: d}}, stations: {d: {service: 1}}}", "max_rate")]
    [InlineData("network: {sources: {a: {rate: 1, to: d}, b: {rate: 1, to: d}}, stations: {d: {service: 1, initial: §3}}}", "{a: 3}")]
    public void A_wrong_network_gets_one_message(string marked, string words) => Refuses(marked, words);

    [Theory]
    [InlineData("servers: 3, capacity: §2", "", "write 5")]
    [InlineData("to: §{a: 0.33, b: 0.33, desk: 0.33}", "", "write 1/3")]
    [InlineData("§overflow: a", "", "no effect")]
    [InlineData("§abandon_to: a", "", "no effect")]
    [InlineData("becomes: §jbos", "", "did you mean 'jobs'?")]
    [InlineData("balk: §n / 10", "parameters: {n: 5}", "rename the parameter")]
    public void What_is_valid_but_hardly_meant_gets_a_warning(string keys, string top, string words) =>
        Warns(Station($"service: 1, {keys}", top), words);
}
