using Simulazione.Models.Seam;
using static Simulazione.Models.Tests.Networks.Exact.ProductFormTests;
using static Simulazione.Models.Tests.Networks.Exact.SingleStationTests;

namespace Simulazione.Models.Tests.Networks.Exact;

public class StabilityTests
{
    private const string M = "service: {exponential: {mean: 1}}";
    private const string Shifts = "servers: {values: [2, 0], every: 10, period: 20}";

    [Theory]
    [InlineData("rate: 0.999", M, "Stable")]
    [InlineData("rate: 1", M, "Unstable")]
    [InlineData("rate: 0.1", M + ", to: {desk: 0.9}", "Unstable")]
    [InlineData("interarrival: 1", "service: 1", "Stable")]
    [InlineData("interarrival: 1", "service: 1.001", "Unstable")]
    [InlineData("interarrival: 1", M, "Unstable")]
    [InlineData("rate: 0.3, batch: 2, copies: 2", M, "Unstable")]
    [InlineData("rate: 5, limit: 100", M, "Stable")]
    [InlineData("rate: {values: [1.5, 0.3], every: 10, period: 20}", M, "Stable")]
    [InlineData("rate: {values: [0.1, 1.1], at: [0, 10]}", M, "Unstable")]
    [InlineData("mmpp: {rates: [0.5, 3], generator: [[-1, 1], [3, -3]]}", M, "Unstable")]
    [InlineData("mmpp: {rates: [0.5, 3], generator: [[-1, 1], [5, -5]]}", M, "Stable")]
    [InlineData("rate: 1 + sin(t), max_rate: 2", M, "Unknown")]
    [InlineData("rate: 2.9", M + ", speeds: [1, 2]", "Stable")]
    [InlineData("rate: 0.85", M + ", failures: {uptime: 8, repair: 2}", "Unstable")]
    [InlineData("rate: 1.05", $"{M}, {Shifts}, shift_end: resume", "Unstable")]
    [InlineData("rate: 1.05", $"{M}, {Shifts}", "Unknown")]
    [InlineData("rate: 1.3", $"{M}, {Shifts}", "Unstable")]
    [InlineData("rate: 0.9", $"{M}, {Shifts}, shift_end: restart", "Unknown")]
    [InlineData("rate: 0.1", M + ", servers: {values: [1, 0], at: [0, 5]}", "Unstable")]
    [InlineData("rate: 9", M + ", capacity: 5", "Stable")]
    [InlineData("rate: 9", M + ", patience: 3", "Stable")]
    [InlineData("rate: 9", M + ", balk: 0.5", "Unstable")]
    [InlineData("rate: 9", M + ", balk: n > 20", "Stable")]
    [InlineData("rate: 0.01", "servers: inf, service: {pareto: {shape: 1, scale: 1}}", "Unstable")]
    [InlineData("rate: 0.01", M + ", to: desk", "Unstable")]
    [InlineData("rate: 0.7", M + ", discipline: {polling: {serve: limited, next: cyclic, switchover: 0.5}}", "Unstable")]
    [InlineData("rate: 0.7", M + ", discipline: {polling: {serve: gated, next: cyclic, switchover: 0.5}}", "Stable")]
    public void One_station_is_judged_by_its_load(string source, string station, string verdict) =>
        AssertJudged(verdict, Desk(source, station));

    [Theory]
    [InlineData("rate: 1.9, to: {shortest_queue: [a, b]}", "", "", "Stable")]
    [InlineData("rate: 2, to: {shortest_queue: [a, b]}", "", "", "Unstable")]
    [InlineData("rate: 1.9, to: {round_robin: [a, b]}", "", "", "Stable")]
    [InlineData("rate: 1.1, to: {fork: [a, b]}", "", "", "Unstable")]
    [InlineData("rate: 0.9, to: {fork: [a, a]}", "servers: 2, to: b", "join: all", "Stable")]
    [InlineData("rate: 1.1, to: {fork: [a, a]}", "servers: 3, to: b", "join: all", "Unstable")]
    [InlineData("rate: 5, to: a", "servers: 2, capacity: 4, to: b", "", "Unstable")]
    [InlineData("rate: 5, to: a", "capacity: 4, to: b", "servers: 2", "Stable")]
    [InlineData("rate: 0.9, to: a", "to: b", "capacity: 1, when_full: block", "Unknown")]
    [InlineData("rate: 1.1, to: a", "servers: 5, to: b", "capacity: 1, when_full: block", "Unstable")]
    [InlineData("rate: 5, to: a", "capacity: 1, overflow: {b: 0.6}", "servers: inf, to: a", "Stable")]
    [InlineData("population: 9, to: a", "to: b", "capacity: 1, when_full: block, to: a", "Stable")]
    public void Loads_are_carried_along_the_routes(string source, string a, string b, string verdict) =>
        AssertJudged(verdict, Network($"jobs: {{{source}}}", $"a: {{{M}, {a}}}", $"b: {{{M}, {b}}}"));

    [Theory]
    [InlineData(0.4, "Unknown")]
    [InlineData(0.6, "Unstable")]
    public void A_shared_resource_can_be_overloaded_alone(double rate, string verdict) => AssertJudged(
        verdict, Network($"jobs: {{rate: {rate}, to: a}}", $"a: {{{M}, uses: nurse, to: b}}", $"b: {{{M}, uses: nurse}}") +
            "  resources: {nurse: 1}\n");

    [Fact]
    public void The_network_of_Lu_and_Kumar_is_not_called_stable_for_its_low_loads() => AssertJudged("Unknown", Network(
        "one: {rate: 1, to: a}",
        "a: {discipline: priority, service: {by_class: {one: 0.01, four: 0.6}}, becomes: {by_class: {one: two}}, to: {by_class: {two: b}}}",
        "b: {discipline: priority, service: {by_class: {two: 0.6, three: 0.01}}, becomes: {by_class: {two: three, three: four}}, to: " +
            "{by_class: {three: b, four: a}}}")
        + "  classes: {four: {priority: 1}, two: {priority: 1}}\n");

    [Fact]
    public void The_reason_names_the_station_its_load_and_the_mend()
    {
        var reason = ExactCheck.ModelOf(Desk("rate: 4.2", M + ", servers: 3")).LongRun.Instability;

        Assert.Matches("'desk'.* 1.4,.*at least 5 servers", reason);
    }

    [Theory]
    [InlineData("fifo", 1)]
    [InlineData("ps", 0)]
    public void An_infinite_mean_wait_is_warned_of(string discipline, int warnings) => Assert.Equal(
        warnings, ExactCheck.ModelOf(Desk("rate: 0.2", $"service: {{pareto: {{shape: 1.8, scale: 1}}}}, discipline: {discipline}"))
            .Cautions(default).Count());

    private static void AssertJudged(string verdict, string yaml) =>
        Assert.Equal(Enum.Parse<Stability>(verdict), ExactCheck.ModelOf(yaml).LongRun.Stability);
}
