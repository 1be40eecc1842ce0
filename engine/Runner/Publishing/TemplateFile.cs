using Simulazione.Loader.Data;
using Simulazione.Models;
using Simulazione.Reports.Templates;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Files;
using Simulazione.Runner.Running;

namespace Simulazione.Runner.Publishing;

/// <summary>A user's report template on disk, with the folder that its includes are kept within.</summary>
internal sealed class TemplateFile : ITemplateFolder
{
    private const int MostBytes = 1 << 20;

    private readonly string folder;
    private readonly Action<string>? aboutToRead;

    private TemplateFile(string path, Action<string>? aboutToRead)
    {
        this.aboutToRead = aboutToRead;
        FullPath = Path.GetFullPath(path);
        folder = Path.GetDirectoryName(FullPath)!;
        Template = UserTemplate.Parse(path, ReadText(path), this);
    }

    public string FullPath { get; }

    public UserTemplate Template { get; }

    public static TemplateFile Open(string path) => FileFailure.Guard("read the template", path, () => new TemplateFile(path, null));

    /// <summary>The template that a scenario names, if it names one. Its mistakes are found now, before any simulating.</summary>
    public static TemplateFile? Of(ScenarioFile file, Action<string>? aboutToRead = null) => file.Use(scenario =>
    {
        try
        {
            return scenario.Report.Template is { } name ? new TemplateFile(Path.Combine(file.Folder, name), aboutToRead) : null;
        }
        catch (Exception failure) when (failure is IOException or ArgumentException)
        {
            var message =
                $"cannot read the template '{scenario.Report.Template}': {failure.Message}. Its path starts from the scenario's folder.";
            throw new ModelFaultException(scenario.Report.TemplatePlace, message);
        }
    });

    string ITemplateFolder.Read(string relativePath)
    {
        var path = folder;
        foreach (var part in relativePath.Split('/'))
        {
            path = Path.Combine(path, part);
            if (new FileInfo(path).LinkTarget is not null)
            {
                throw new IOException("it is reached through a link, which could lead out of the template's folder; copy the file instead");
            }
        }

        return ReadText(path);
    }

    private string ReadText(string path)
    {
        aboutToRead?.Invoke(path);
        try
        {
            var bytes = InputFile.ReadAtMost(path, MostBytes + 1);
            return bytes.Length <= MostBytes ? TextDecoder.Decode(bytes).Text : throw new IOException("it is larger than 1 MB");
        }
        catch (BadInputException failure)
        {
            throw new IOException(Directory.Exists(path) ? "it is a folder" : FileFailure.Reason(failure.InnerException ?? failure));
        }
    }
}
