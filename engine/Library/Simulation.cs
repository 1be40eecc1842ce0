using Simulazione.Experiments;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using Simulazione.Loader;
using Simulazione.Models;

namespace Simulazione;

/// <summary>
/// Runs scenarios. The YAML text is the whole interface to the models, so whatever a scenario file can say works here too.
/// </summary>
public static class Simulation
{
    /// <summary>Simulates a scenario, as <c>simulazione run</c> does and with the same numbers.</summary>
    /// <param name="scenario">The text of a scenario file.</param>
    /// <exception cref="ScenarioException">The scenario has mistakes.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static SimulationResults Run(string scenario, SimulationOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new SimulationOptions();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads);
        var run = new RunOptions { Threads = options.Threads, Cancellation = cancellationToken };
        return Evaluate(scenario, options, loaded =>
            Experiment.Run(loaded, run) is { IsPartial: false } results
                ? results
                : throw new OperationCanceledException(cancellationToken));
    }

    /// <summary>Gives the exact values that theory has, as <c>simulazione solve</c> does.</summary>
    /// <param name="scenario">The text of a scenario file.</param>
    /// <exception cref="ScenarioException">The scenario has mistakes.</exception>
    public static SimulationResults Solve(string scenario, SimulationOptions? options = null) =>
        Evaluate(scenario, options ?? new SimulationOptions(), Experiment.Solve);

    private static SimulationResults Evaluate(string text, SimulationOptions options, Func<Scenario, Results> evaluate)
    {
        ArgumentNullException.ThrowIfNull(text);
        var loaded =
            ScenarioLoader.Load(System.Text.Encoding.UTF8.GetBytes(text), options.FileName, options.Overrides, options.OpenFile ?? Refuse);
        try
        {
            var results = evaluate(loaded.Scenario ?? throw new ScenarioException(string.Join('\n', loaded.Diagnostics)));
            return new SimulationResults(results, loaded.Diagnostics.Select(warning => warning.Headline));
        }
        catch (ModelFaultException fault)
        {
            throw new ScenarioException(loaded.Describe(fault.Place, fault.Message).Render());
        }
    }

    private static Stream Refuse(string path) => throw new IOException("data files are read only through SimulationOptions.OpenFile");
}
