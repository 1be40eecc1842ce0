using Simulazione.Loader;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Tests.Networks.Exact;

public class TheoryAgainstSimulationTests
{
    [Fact]
    public void Every_exact_value_of_a_random_network_agrees_with_its_simulation()
    {
        var networks = Valid(new RandomNetworks(seed: 1)).Take(120).ToList();

        var faults = networks.Select(yaml => (yaml, Found: ExactCheck.Disagreements(yaml, batchLength: 1000)))
            .Where(result => result.Found.Count > 0).ToList();

        Assert.True(faults.Count == 0, string.Join('\n', faults.Select(fault => fault.yaml + string.Join('\n', fault.Found))));
        Assert.InRange(networks.Count(yaml => ExactCheck.Solve(yaml).LongRun.ContainsKey("s0.wait")), networks.Count / 4, networks.Count);
    }

    [Fact]
    public void The_comparison_would_catch_a_service_time_that_is_a_twentieth_off() => Assert.NotEmpty(
        ExactCheck.Disagreements(
            SingleStationTests.Desk("rate: 0.35", "service: 0.6"), 1000, solvedAs: SingleStationTests.Desk("rate: 0.35", "service: 0.63")));

    [Fact]
    public void A_random_network_grows_just_when_it_is_judged_unstable()
    {
        var checkedVerdicts = new List<Stability>();
        var faults = new List<string>();
        foreach (var yaml in Valid(new RandomNetworks(seed: 2, pace: 4.3)).Take(40))
        {
            var run = new SeamRun(yaml);
            var verdict = run.Model.LongRun.Stability;
            if (verdict != Stability.Unknown && IsClearCut(yaml, verdict))
            {
                checkedVerdicts.Add(verdict);
                run.Until(4000).Collect();
                var present = run.Until(6000).Collect()["system.number"];
                if (present > 150 != (verdict == Stability.Unstable))
                {
                    faults.Add($"{yaml}is {verdict}, and holds {present} jobs");
                }
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.InRange(checkedVerdicts.Count(verdict => verdict == Stability.Stable), 6, 40);
        Assert.InRange(checkedVerdicts.Count(verdict => verdict == Stability.Unstable), 6, 40);
    }

    // Near a load of 1 a short run cannot tell, so the verdict must also hold with a tenth more, or fewer, arrivals.
    private static bool IsClearCut(string yaml, Stability verdict) =>
        ExactCheck.ModelOf(yaml.Replace("4.3", verdict == Stability.Stable ? "4.73" : "3.87", StringComparison.Ordinal))
            .LongRun.Stability == verdict;

    private static IEnumerable<string> Valid(RandomNetworks networks) =>
        Enumerable.Range(0, 100_000).Select(_ => networks.Next()).Where(yaml => ScenarioLoader.Load(yaml).Scenario is not null);
}
