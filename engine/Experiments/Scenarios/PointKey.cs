namespace Simulazione.Experiments.Scenarios;

/// <summary>All that another process needs, beside the scenario, to build a point. So a point need not be listed in the file.</summary>
/// <param name="Origin">The index of the file's own point that it starts from.</param>
/// <param name="Overrides">What it changes from there: one <c>name=value</c> a line, written as for <c>--set</c>.</param>
internal sealed record PointKey(int Origin, string Overrides = "");
