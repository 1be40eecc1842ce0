using Simulazione.Experiments;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Running;

namespace Simulazione.Runner.Tests.Commands;

public sealed class SearchRunTests : IDisposable
{
    // The best order is the 0.75 quantile of the demand, which is 7 whole units.
    private const string Stock = """
        parameters: {order: [1]}
        monte_carlo:
          variables: {demand: {uniform: {min: 1, max: 9}}}
          outputs: {profit: "4 * min(order[0], demand) - order[0]"}
        experiment: {optimize: {maximize: profit, over: {order: {from: 0, to: 20, step: 1}}, budget: {events: 2e5}}}
        expect: [profit > 10]
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_interrupted_search_goes_on_to_the_same_bytes_and_a_report()
    {
        var scenario = folder.Write("stock.yaml", Stock);
        var unbroken = Tool.Run("run", scenario, "--json", "--threads", "1").Exits(0).Out;
        var stopped = Tool.Run(StopInThirdRound, "run", scenario, "--threads", "1", "--verbose").Exits(130);

        var resumed = Tool.Run("run", scenario, "--threads", "3").Exits(0);

        Assert.Contains("The best design so far is order=[", stopped.Out);
        Assert.Contains("Resuming an unfinished run", resumed.Error);
        Assert.Equal(unbroken, folder.Read("results/stock/results.json"));
        Assert.Contains("The best design found is order=[7]", resumed.Out);
        Assert.Contains("simulazione run stock.yaml --set 'order=[7]'", resumed.Out);
        Assert.All(
            ["The best design so far", "The effect of each choice near the winner", "at 8: worse"],
            words => Assert.Contains(words, folder.Read("results/stock/report.md")));
        Assert.Single(Tool.Run("run", scenario, "--json", "--set", "order=[7]").Exits(0).Json["points"]!.AsArray());

        static void StopInThirdRound(string text, Interrupt interrupt)
        {
            if (text.Contains("Round 3 has", StringComparison.Ordinal))
            {
                interrupt.Raise();
            }
        }
    }

    [Fact]
    public void With_nothing_feasible_the_exit_code_is_3()
    {
        var scenario = folder.Write("stock.yaml", Stock.Replace("over:", "subject_to: [profit > 50], over:", StringComparison.Ordinal));

        Assert.Contains("no design that is stable and meets profit > 50", Tool.Run("run", scenario).Exits(3).Out);
    }

    [Fact]
    public void The_progress_shows_the_best_so_far()
    {
        var progress = new RunProgress { Search = new SearchProgress(1200, 0.25, "best cost 26") };

        Assert.EndsWith(
            "25% of the budget, 9 s, 1,200 designs, best cost 26", ProgressBar.Describe(progress, TimeSpan.FromSeconds(9), default, null));
    }
}
