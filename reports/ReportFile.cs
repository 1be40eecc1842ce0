namespace Simulazione.Reports;

/// <summary>A file for the caller to write, as UTF-8.</summary>
/// <param name="Name">Relative to the results folder, with <c>/</c> after a subfolder.</param>
internal sealed record ReportFile(string Name, string Text);
