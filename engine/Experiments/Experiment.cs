using Simulazione.Experiments.Control;
using Simulazione.Experiments.Search;
using Simulazione.Models;

namespace Simulazione.Experiments;

/// <summary>The ways to get results from a scenario. A mistake in the scenario is thrown as <see cref="ModelFaultException"/>.</summary>
internal static class Experiment
{
    public static Results Run(Scenario scenario, RunOptions options) =>
        scenario.Search is null ? new ExperimentRun(scenario, options).Run() : new SearchRun(scenario, options).Run();

    public static Results Solve(Scenario scenario) => new Solver(scenario).Solve();

    /// <summary>The settings that do not go together, or do not suit the model. It simulates nothing.</summary>
    public static IReadOnlyList<Problem> Check(Design design) => DesignRules.Check(design);
}
