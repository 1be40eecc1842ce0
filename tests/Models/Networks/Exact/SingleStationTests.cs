using static Simulazione.Models.Tests.ExactCheck;

namespace Simulazione.Models.Tests.Networks.Exact;

public class SingleStationTests
{
    private const string M = "service: {exponential: {mean: 1}}";

    [Theory]
    [InlineData("rate: 0.8", M, "wait", 4)]
    [InlineData("rate: 0.8", M + ", discipline: lifo", "wait", 4)]
    [InlineData("rate: 0.8", M + ", discipline: random, initial: 50", "wait_probability", 0.8)]
    [InlineData("interarrival: {exponential: {mean: 5}}, copies: 4", M, "number", 4)]
    [InlineData("rate: 2", M + ", servers: 3", "wait_probability", 4.0 / 9)]
    [InlineData("rate: 2", "servers: inf, service: {weibull: {shape: 0.5, scale: 1.5}}", "number", 6)]
    [InlineData("rate: 1", M + ", capacity: 4", "number", 2)]
    [InlineData("rate: 2", M + ", capacity: 3", "loss_probability", 8.0 / 15)]
    [InlineData("rate: 2", M + ", capacity: 100000", "number", 99999)]
    [InlineData("rate: 0.5", M + ", capacity: 199", "loss_probability", 6.223015277861142e-61)]
    [InlineData("rate: 0.5", M + ", capacity: 1000000000", "number", 1)]
    [InlineData("rate: 2", "servers: 2, capacity: 2, service: {pareto: {shape: 2, scale: 0.5}}", "loss_probability", 2.0 / 5)]
    [InlineData("rate: 2", M + ", balk: n / (n + 1)", "number", 2)]
    [InlineData("rate: 3", M + ", patience: {exponential: {mean: 1}}", "number", 3)]
    [InlineData("rate: 0.8", "service: 1", "wait", 2)]
    [InlineData("rate: 0.5", "service: {erlang: {k: 2, mean: 1}}", "wait", 0.75)]
    [InlineData("rate: 0.7", "discipline: ps, service: {pareto: {shape: 2, scale: 0.5}}", "response", 1 / 0.3)]
    [InlineData("rate: 0.5", "discipline: lifo, preemption: resume, service: 1", "response", 2)]
    [InlineData("rate: 0.25, batch: 2", M, "number", 1.5)]
    [InlineData("interarrival: {erlang: {k: 2, mean: 2}}", M, "wait_probability", 0.3819660112501051)]
    [InlineData("interarrival: 2", M, "wait_probability", 0.20318786997997995)]
    [InlineData("interarrival: {uniform: {min: 2, max: 3}}", "service: {uniform: {min: 1, max: 2}}", "response", 1.5)]
    [InlineData("rate: 0.5", M + ", failures: {uptime: 9, repair: 1}", "utilization", 0.5)]
    [InlineData("rate: {values: [1, 0], every: 5, period: 10}", M + ", servers: 2", "utilization", 0.25)]
    public void A_station_has_its_textbook_value(string source, string station, string metric, double value) =>
        AssertClose(value, Solve(Desk(source, station)).LongRun[$"desk.{metric}"]);

    [Theory]
    [InlineData("rate: 0.5", "service: {sequence: {values: [1, 0.5]}}")]
    [InlineData("rate: 0.5", "service: {pareto: {shape: 2, scale: 0.5}}")]
    [InlineData("rate: 0.5", "service: 1, servers: 2")]
    [InlineData("rate: 0.5", "service: 1, capacity: 3")]
    [InlineData("rate: 0.5", "service: 1, to: {desk: 0.2}")]
    [InlineData("rate: 0.5, limit: 1000", M)]
    [InlineData("rate: 0.1, batch: 2", M + ", servers: 2")]
    [InlineData("rate: {values: [0.2, 0.5], at: [0, 10]}", M)]
    [InlineData("interarrival: 4, copies: 2", M)]
    [InlineData("interarrival: {sequence: {values: [1, 3]}}", M)]
    [InlineData("times: [1, 2]", M)]
    [InlineData("rate: 1", M)]
    [InlineData("rate: 0.5", M + ", patience: 1")]
    [InlineData("rate: 0.5", M + ", patience: {exponential: {mean: 1}}, discipline: lifo")]
    [InlineData("rate: 0.5", M + ", red: {min: 1, max: 4, probability: 0.5, weight: 0.2}")]
    [InlineData("rate: 0.5", M + ", discipline: sjf")]
    [InlineData("rate: 0.5", M + ", speeds: [1, 2]")]
    [InlineData("rate: 0.5", M + ", servers: {values: [1, 2], every: 5, period: 10}")]
    [InlineData("rate: 0.5", M + ", failures: {uptime: 9, repair: 1}")]
    [InlineData("rate: 0.5", M + ", discipline: lifo, preemption: restart")]
    public void No_wait_is_claimed_where_the_assumptions_fail(string source, string station)
    {
        var solution = Solve(Desk(source, station));

        Assert.DoesNotContain("desk.wait", solution.LongRun);
        Assert.DoesNotContain("desk.response", solution.LongRun);
        Assert.NotEmpty(solution.Notes);
    }

    [Theory]
    [InlineData(5000, 4950)]
    [InlineData(1_000_000, 999_000)]
    public void Thousands_of_servers_agree_with_the_recursion_for_Erlang_B(int servers, double load)
    {
        var loss = Enumerable.Range(1, servers).Aggregate(1.0, (fewer, count) => load * fewer / (count + (load * fewer)));

        AssertClose(
            loss, Solve(Desk($"rate: {load}", $"{M}, servers: {servers}, capacity: {servers}")).LongRun["desk.loss_probability"], 1e-9);
        AssertClose(
            loss / (1 - (load / servers * (1 - loss))),
            Solve(Desk($"rate: {load}", $"{M}, servers: {servers}")).LongRun["desk.wait_probability"],
            1e-9);
    }

    [Fact]
    public void The_wait_of_impatient_jobs_counts_only_those_that_are_served()
    {
        // With room for one to wait, the three states weigh 1, 1 and 1/2. A job that waits is served with probability 1/2, after 1/2 on
        // average.
        var values = Solve(Desk("rate: 1", M + ", capacity: 2, patience: {exponential: {mean: 1}}")).LongRun;

        AssertClose(0.25 / 1.5, values["desk.wait"]);
        AssertClose(0.2, values["desk.abandon_probability"]);
        AssertClose(0.5, values["desk.wait_probability"]);
        AssertClose(values["desk.response"], values["system.response"]);
    }

    [Theory]
    [InlineData(M, 0.8 / 0.7, 0.8 / 0.14)]
    [InlineData("service: 1, preemption: resume", 0.15 / 0.7, (0.4 / 0.14) + (0.3 / 0.7))]
    [InlineData(M + ", servers: 2", 8.0 / 35 / 2 / 0.85, 8.0 / 35 / 2 / 0.85 / 0.6)]
    public void Priorities_follow_Cobham(string station, double urgent, double routine)
    {
        var values = Solve($$"""
            network:
              classes: {urgent: {priority: 2}, routine: {priority: 1} }
              sources: {urgent: {rate: 0.3, to: desk}, routine: {rate: 0.5, to: desk} }
              stations: {desk: {discipline: priority, {{station}} } }
            """).LongRun;

        AssertClose(urgent, values["desk.urgent.wait"]);
        AssertClose(routine, values["desk.routine.wait"]);
        AssertClose(((0.3 * urgent) + (0.5 * routine)) / 0.8, values["desk.wait"]);
        AssertClose(routine + 1, values["system.routine.response"]);
    }

    [Theory]
    [InlineData("exhaustive", 3)]
    [InlineData("gated", 3.75)]
    [InlineData("limited", 15)]
    public void Symmetric_polling_follows_Takagi(string serve, double wait) => AssertClose(wait, Solve($$"""
        network:
          sources: {a: {rate: 0.2, to: token}, b: {rate: 0.2, to: token}, c: {rate: 0.2, to: token} }
          stations: {token: {discipline: {polling: {serve: {{serve}}, next: cyclic, switchover: 0.5} }, {{M}} } }
        """).LongRun["token.wait"]);

    [Fact]
    public void The_notes_name_the_formula_or_the_obstacle()
    {
        Assert.Contains("Erlang's C", Solve(Desk("rate: 2", M + ", servers: 3")).Notes[0]);
        Assert.Contains("infinite", Solve(Desk("rate: 0.5", "service: {pareto: {shape: 2, scale: 0.5}}")).Notes[0]);
        Assert.Contains("not Poisson", Solve(Desk("interarrival: {uniform: {min: 0, max: 4}}", "service: 1")).Notes[0]);
        Assert.Contains("servers fail", Solve(Desk("rate: 0.5", M + ", failures: {uptime: 9, repair: 1}")).Notes[0]);
    }

    internal static string Desk(string source, string station) =>
        $"network:\n  sources:\n    jobs: {{{source}, to: desk}}\n  stations:\n    desk: {{{station}}}\n";
}
