using Simulazione.Models.Networks;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Live;
using Simulazione.Models.Networks.Resources;
using Simulazione.Models.Seam;
using Simulazione.Models.Tests.Networks.Support;

namespace Simulazione.Models.Tests.Networks;

/// <summary>The event kernel's shortcuts for large networks must change no result.</summary>
public class ShortcutTests
{
    // Any state makes a network live, and the direct handover declines that.
    private const string Live = "\n  state: {unused: 0}";

    [Fact]
    public void The_direct_handover_makes_the_same_choices_as_the_allocator()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var (sources, stations, resources) = Centre(new Random(seed));
            var (direct, general) = (Bench.Network(sources, stations, resources), Bench.Network(sources, stations, resources + Live));
            Assert.True(DirectHandover.Accepts(direct.Network, isLive: false));

            var expected = Run(general, length: 150);
            Assert.All(Run(direct, length: 150), metric => Assert.True(
                metric.Value.Equals(expected[metric.Key]) || Math.Abs(metric.Value - expected[metric.Key]) < 1e-9,
                $"{metric.Key} is {metric.Value}, not {expected[metric.Key]}, in {sources} {stations} {resources}"));
        }
    }

    // One job arrives and one leaves in each unit of time, behind a backlog that makes the pool of jobs a large one.
    [Fact]
    public void A_large_pool_of_jobs_reuses_its_places_and_loses_no_job()
    {
        var metrics = Run(
            Bench.Network("j: {interarrival: 1, first: 0.5, to: s}", "s: {service: 1, initial: 20000}"), length: 100_000.25);

        Assert.Equal(100_000 / 100_000.25, metrics["s.throughput"], 1e-12);
        Assert.Equal(20_000.5, metrics["s.number"], 1e-3);
    }

    [Fact]
    public void Values_of_one_shape_share_their_code_but_each_reads_its_own_station_and_constants()
    {
        var model = Bench.Network(
            "j: {times: [0], to: c}",
            "a: {servers: 0, service: 1, initial: 3}, b: {servers: 0, service: 1, initial: 5}, "
            + "c: {delay: 10 * a.number, to: d}, d: {delay: 7 * b.number}");
        var code = NetworkCode.Of(model.Network)!;
        var shapes = model.Network.Features.OfType<Value>().Select(value => code.CodeOf(value).Shape);

        var metrics = Run(model, length: 100);

        Assert.Single(shapes.Distinct());
        Assert.Equal((30, 35), (metrics["c.response"], metrics["d.response"]));
    }

    private static Dictionary<string, double> Run(NetworkModel model, double length)
    {
        var bench = new Bench(model);
        bench.Start(horizon: length);
        Assert.Equal(Outcome.Reached, bench.Simulator.Advance(new Goal(length)));
        return bench.CollectMetrics();
    }

    /// <summary>Up to three stations that share three groups, with shifts, patience, limited servers and room, and ties.</summary>
    private static (string Sources, string Stations, string Resources) Centre(Random random)
    {
        string Any(params string[] choices) => choices[random.Next(choices.Length)];
        var stations = random.Next(1, 4);
        var time = Any("{exponential: {mean: 1}}", "{discrete: {values: [1, 2], probabilities: [0.7, 0.3]}}");
        string Station() => $"s{random.Next(stations)}";
        string Skills() => Any("a", "b", "{one_of: [a, b]}", "{one_of: [c, a]}", "{one_of: [b, c, a]}");
        string Units() => Any("1", "2", "{values: [2, 0, 1], every: 7, period: 21}");
        return (
            string.Join(", ", "xyz".Select(name => $"{name}: {{interarrival: {time}, {Any("", "", "", "batch: 2, ")}to: {Station()}}}")),
            string.Join(", ", Enumerable.Range(0, stations).Select(index =>
                $"s{index}: {{service: {time}, servers: {Any("inf", "inf", "1", "2")}, "
                + $"uses: {{by_class: {{x: {Skills()}, y: {Skills()}, z: {Skills()}}}}}, "
                + Any("", $"patience: {time}, ", "capacity: 4, ")
                + $"to: {{s{(index + 1) % stations}: 0.3}}}}")),
            $"resources: {{a: {Units()}, b: {Units()}, c: {Units()}}}");
    }
}
