using Simulazione.Experiments;
using Simulazione.Experiments.Scenarios;
using Simulazione.Loader;
using Simulazione.Models;
using Simulazione.Probability.Streams;
using Simulazione.Runner.Files;

namespace Simulazione.Runner.Running;

/// <summary>Tells whether work from another process belongs to this run.</summary>
/// <param name="CommandKey">Short, and the same for the same command line, whatever the file holds: it names the run's files.</param>
/// <param name="Text">
/// All that a work unit's result depends on: the scenario with its data, the overrides, and the build of the engine.
/// </param>
internal sealed record RunIdentity(string CommandKey, string Text)
{
    public static RunIdentity Of(Scenario scenario)
    {
        Type[] engine = [typeof(VariateStream), typeof(Schedule), typeof(Experiment), typeof(ScenarioLoader)];
        var build = string.Join(' ', Array.ConvertAll(engine, type => type.Module.ModuleVersionId.ToString()));
        var command = string.Join('\n', [scenario.FileName, .. scenario.Overrides]);
        return new RunIdentity(Fingerprint.Of(command), $"{build}\n{scenario.Hash}\n{command}");
    }
}
