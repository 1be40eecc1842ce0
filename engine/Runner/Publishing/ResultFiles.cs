using System.Text;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Findings.Json;
using Simulazione.Models;
using Simulazione.Reports;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Files;

namespace Simulazione.Runner.Publishing;

/// <summary>Writes results and their reports.</summary>
internal static class ResultFiles
{
    /// <summary>A template that fails costs only its own file: everything else is written, and then its mistake is thrown.</summary>
    /// <param name="isPrecious">See <see cref="OutputFolder.Publish"/>.</param>
    public static void Publish(OutputFolder folder, Results results, TemplateFile? template, bool isPrecious, CommandContext context) =>
        Publish(folder, results, new(StoredResults.FileName, stream => ResultsJson.Write(results, stream)), template, isPrecious, context);

    /// <summary>Keeps results.json as it was read, with any fields that this version does not know.</summary>
    public static void Republish(OutputFolder folder, StoredResults stored, TemplateFile? template, CommandContext context) =>
        Publish(folder, stored.Results, new OutputFile(StoredResults.FileName, stored.Bytes), template, isPrecious: false, context);

    private static void Publish(
        OutputFolder folder, Results results, OutputFile json, TemplateFile? template, bool isPrecious, CommandContext context)
    {
        var hasPeriods = results.Points.Any(point => point.Periods.Count > 0)
            && !PeriodsCsv.FileName.Equals(template?.Template.OutputName, StringComparison.OrdinalIgnoreCase);
        OutputFile[] data = hasPeriods ? [new(PeriodsCsv.FileName, stream => PeriodsCsv.Write(results, stream)), json] : [json];
        if (template is null)
        {
            Write(folder, Report.Render(results, results.Report), data, isPrecious, context);
            return;
        }

        try
        {
            var name = template.Template.OutputName;
            var output = Path.Combine(folder.Location, name);
            if (!Links.Is(output) && OverwriteGuard.AreSameFile(output, template.FullPath))
            {
                throw new ModelFaultException(
                    new(template.FullPath, 1, 1), $"the template would be overwritten by its own output; rename it to {name}.sbn");
            }

            var files = Report.Render(results, results.Report, template.Template);
            OutputFile own = new(name, Encoding.UTF8.GetBytes(files.Single(file => file.Name == name).Text));
            Write(folder, [.. files.Where(file => file.Name != name)], [own, .. data], isPrecious, context);
        }
        catch (ModelFaultException)
        {
            Publish(folder, results, json, template: null, isPrecious, context);
            throw;
        }
    }

    private static void Write(
        OutputFolder folder, IReadOnlyList<ReportFile> reports, OutputFile[] verbatim, bool isPrecious, CommandContext context)
    {
        context.Log.Debug("Rendered {Count} files", reports.Count + verbatim.Length);
        ReportFiles.Publish(folder, reports, verbatim, isPrecious);
        var names = reports.Select(file => file.Name).Concat(verbatim.Select(file => file.Name)).Where(name => !name.Contains('/'));
        context.Note($"Wrote {string.Join(", ", names.Order(StringComparer.Ordinal))} to {folder.Location}");
    }
}
