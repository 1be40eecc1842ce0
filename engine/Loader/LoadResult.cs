using Simulazione.Experiments.Scenarios;
using Simulazione.Loader.Diagnostics;
using Simulazione.Models;

namespace Simulazione.Loader;

/// <param name="Scenario">Null when there is an error.</param>
/// <param name="Diagnostics">Errors and warnings, in the order of the file.</param>
/// <param name="Files">The data files that the scenario names, also those that are missing.</param>
internal sealed record LoadResult(
    Scenario? Scenario, IReadOnlyList<Diagnostic> Diagnostics, IReadOnlyList<string> Files, SourceTexts Sources)
{
    /// <summary>Gives a mistake that shows later, while running, the same form as those found on loading.</summary>
    public Diagnostic Describe(SourcePlace place, string message) => Sources.WithLine(new Diagnostic(place, message));

    /// <exception cref="InvalidDataException">The scenario has errors, which the message shows.</exception>
    public Scenario Require() => Scenario ?? throw new InvalidDataException(string.Join('\n', Diagnostics));
}
