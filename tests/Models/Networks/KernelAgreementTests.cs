using Simulazione.Models.Networks;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Recursions;
using Simulazione.Models.Seam;
using Simulazione.Models.Tests.Networks.Support;

namespace Simulazione.Models.Tests.Networks;

public class KernelAgreementTests
{
    [Fact]
    public void The_recursions_give_the_event_kernels_totals_in_every_span_of_random_feed_forward_networks()
    {
        var withoutTies = Enumerable.Range(0, 100_000).Select(seed => (seed, model: new RandomNetworks(seed).FeedForward()))
            .Where(drawn => FeedForward.Of(drawn.model.Network) is not null).Take(800).ToList();
        Assert.InRange(withoutTies.Count(drawn => drawn.model.Network.Stations.Count > 2), 100, 800);
        foreach (var (seed, model) in withoutTies)
        {
            var (byEvents, byRecursions) = (new Watched(model, eventByEvent: true), new Watched(model, eventByEvent: false));
            Assert.IsType<RecursionKernel>(byRecursions.Bench.Simulator);
            Goal[] goals = seed % 2 == 0
                ? [new(0), new(7), new(7.25), new(900)]
                : [new(Departures: 1), new(Departures: 3), new(40), new(Departures: 700), new(Departures: 2), new(2000, Departures: 50)];
            for (var replication = 0; replication < 2; replication++)
            {
                byEvents.Bench.Start(replication);
                byRecursions.Bench.Start(replication);
                foreach (var goal in goals.Where(goal => goal.Time >= byEvents.Bench.Simulator.Now))
                {
                    AssertAgree(seed, byEvents, byRecursions, simulator => simulator.Advance(goal with { MaxEvents = 1_000_000 }));
                }

                if (seed % 2 == 0)
                {
                    AssertAgree(seed, byEvents, byRecursions, simulator => simulator.Drain(long.MaxValue));
                }
            }
        }
    }

    [Theory]
    [InlineData("a: {service: 1, to: {a: 0.1}}")]
    [InlineData("a: {service: 1, capacity: 3}")]
    [InlineData("a: {service: 1, discipline: lifo}")]
    public void A_network_beyond_the_recursions_gets_the_event_kernel(string stations) =>
        Assert.IsType<EventKernel>(new Bench(Bench.Network("in: {rate: 0.5, to: a}", stations), eventByEvent: false).Simulator);

    [Theory]
    [InlineData("{a: 0.5, b: 0.5}", "exit", false)]
    [InlineData("a", "b", true)]
    public void Only_flows_with_fixed_offsets_from_one_anchor_need_the_event_kernel(string fromSource, string fromA, bool canTie)
    {
        var model = Bench.Network(
            $"in: {{rate: 0.5, to: {fromSource}}}",
            $"a: {{service: 1, to: {{c: 0.5, {fromA}: 0.5}}}}, b: {{service: 2, to: c}}, c: {{service: 1}}");
        Assert.Equal(canTie, new Bench(model, eventByEvent: false).Simulator is EventKernel);
    }

    // Both jobs reach c at time 3, and the one whose last event was scheduled first does not wait.
    [Theory]
    [InlineData("x: {times: [1], to: a}, y: {times: [0], to: b}", "a: {service: 2, to: c}, b: {service: 3, to: c}")]
    [InlineData("x: {times: [3], to: c}, y: {times: [2], to: a}", "a: {service: 1, to: c}")]
    [InlineData("y: {times: [1], to: b}, x: {times: [1], to: a}", "a: {service: 2, to: c}, b: {service: 2, to: c}")]
    [InlineData("x: {times: [0], to: a}, y: {times: [0], to: b}", "a: {service: 3, to: z}, b: {service: 3, to: c}, z: {service: 0, to: c}")]
    public void Jobs_that_tie_at_a_merge_line_up_as_their_events_were_scheduled(string sources, string stations)
    {
        var bench = new Bench(Bench.Network(sources, $"{stations}, c: {{service: 5}}"), eventByEvent: false);
        bench.Start();
        bench.Simulator.Advance(new Goal(30));
        var metrics = bench.CollectMetrics();
        Assert.Equal((5, 0), (metrics["c.x.wait"], metrics["c.y.wait"]));
    }

    [Fact]
    public void Jobs_present_at_the_start_get_the_recursions_and_are_not_arrivals()
    {
        // Two servers take the five jobs at times 0, 0, 2, 2 and 4.
        var bench = new Bench(Bench.Network("in: {times: [20], to: a}", "a: {service: 2, servers: 2, initial: 5}"), eventByEvent: false);
        Assert.IsType<RecursionKernel>(bench.Simulator);
        bench.Start();
        bench.Simulator.Advance(new Goal(30));
        var metrics = bench.CollectMetrics();
        Assert.Equal((8.0 / 6, 1, 0), (metrics["a.wait"], metrics["a.arrivals"], metrics["a.wait_probability"]));
    }

    // Large enough that the event kernel fetches ahead, and that the events' ranks lose many bits to their slots.
    [Theory]
    [InlineData(600, 1, 0.2)]
    [InlineData(1, 9000, 4000)]
    public void The_kernels_agree_on_many_stations_and_on_many_servers(int stations, int servers, double rate)
    {
        string Each(Func<int, string> entry) => string.Join(", ", Enumerable.Range(0, stations).Select(entry));
        string Onward(int at) => at + 2 < stations ? $"{{s{at + 1}: 0.3, s{at + 2}: 0.3}}" : "exit";
        var model = Bench.Network(
            Each(at => FormattableString.Invariant($"in{at}: {{rate: {rate}, class: {(at % 2 == 0 ? "even" : "odd")}, to: s{at}}}")),
            Each(at => $"s{at}: {{servers: {servers}, service: {{exponential: {{mean: 1.5}}}}, to: {Onward(at)}}}"));
        var (byEvents, byRecursions) = (new Watched(model, eventByEvent: true), new Watched(model, eventByEvent: false));
        Assert.IsType<RecursionKernel>(byRecursions.Bench.Simulator);
        for (var replication = 0; replication < 2; replication++)
        {
            byEvents.Bench.Start(replication);
            byRecursions.Bench.Start(replication);
            AssertAgree(replication, byEvents, byRecursions, simulator => simulator.Advance(new Goal(Departures: 20_000)));
        }
    }

    private static void AssertAgree(int seed, Watched byEvents, Watched byRecursions, Func<ISimulator, Outcome> step)
    {
        var (expected, actual) = (byEvents.After(step), byRecursions.After(step));
        for (var index = 0; index < expected.Length; index++)
        {
            Assert.True(
                Math.Abs(expected[index] - actual[index]) <= 1e-9 * Math.Max(1, Math.Abs(expected[index])),
                $"seed {seed}, figure {index}: {expected[index]} by events, {actual[index]} by recursions");
        }
    }

    private sealed class Watched
    {
        private readonly List<SumOfSquares> observers = [];

        public Watched(NetworkModel model, bool eventByEvent) =>
            Bench = new Bench(
                model, eventByEvent, observe: series => series.IsTimeWeighted || series.Offered is not null ? null : NewObserver());

        public Bench Bench { get; }

        public double[] After(Func<ISimulator, Outcome> step)
        {
            var outcome = step(Bench.Simulator);
            var totals = Bench.Collect();
            var ofMetrics =
                Bench.Model.Catalog.Metrics.SelectMany(metric => new[] { totals[metric.Numerator], totals[metric.Denominator ?? 0] });
            return [(int)outcome, Bench.Simulator.Now, Bench.Simulator.Events, .. ofMetrics, .. observers.Select(observer => observer.Sum)];
        }

        private SumOfSquares NewObserver()
        {
            observers.Add(new SumOfSquares());
            return observers[^1];
        }
    }

    private sealed class SumOfSquares : ISeriesObserver
    {
        public double Sum { get; private set; }

        public void Record(double value, double weight) => Sum += weight * value * value;
    }
}
