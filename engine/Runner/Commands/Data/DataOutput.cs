using System.CommandLine;
using Simulazione.Experiments.Scenarios;
using Simulazione.Reports.Pages;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Files;
using Simulazione.Runner.Publishing;
using Simulazione.Runner.Views;

namespace Simulazione.Runner.Commands;

/// <summary>Where the findings about a data file go: the console or JSON, and a report.</summary>
internal sealed class DataOutput
{
    private readonly string verb;
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<string> outFolder;

    public DataOutput(Command command)
    {
        verb = command.Name;
        outFolder = CommonOptions.Text("--out", "FOLDER", $"Write the report here, not to results/<file>-{verb} beside the data");
        command.Add(outFolder);
        command.Add(json);
    }

    public static string Subject(string path, string? column) => Path.GetFileName(path) + (column is null ? "" : $", {column}");

    /// <param name="print">Is given the report's path, if one was written.</param>
    public void Deliver(
        string path,
        ParseResult arguments,
        CommandContext context,
        Func<Page> page,
        Func<JsonFields> fields,
        Action<string?> print)
    {
        var stated = arguments.GetValue(outFolder);
        if (arguments.GetValue(json))
        {
            new JsonDocuments(context.Out).Add(fields());
            if (stated is not null)
            {
                Publish(stated, stated, page(), context);
            }

            return;
        }

        string? report = null;
        try
        {
            report = Publish(stated ?? FolderOf(path), stated ?? DefaultFolder(path), page(), context);
        }
        catch (BadInputException failure) when (stated is null)
        {
            // Data often lies in a folder that is not the user's to write in.
            context.Warn($"no report was written: {failure.Message} Name another folder with --out.");
        }

        print(report);
    }

    private static string Publish(string named, string location, Page page, CommandContext context)
    {
        using var folder = OutputFolder.Hold(location, context, CancellationToken.None, named);
        ReportFiles.Publish(folder, page.Render(new ReportOptions()), []);
        return Path.Combine(location, "report.html");
    }

    // A pipe such as /dev/stdin has no folder of its own.
    private static string FolderOf(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) ? "" : Path.GetDirectoryName(path) ?? "";

    private string DefaultFolder(string path) =>
        Path.Combine(FolderOf(path), "results", $"{Path.GetFileNameWithoutExtension(path)}-{verb}");
}
