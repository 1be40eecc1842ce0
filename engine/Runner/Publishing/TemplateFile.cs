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

    /// <summary>Opens a template that a scenario or its stored results name, if they may.</summary>
    public static TemplateFile OpenFor(string scenarioFolder, string path)
    {
        FileFailure.Guard("read the template", path, () => TemplateReach.Require(scenarioFolder, path));
        return Open(path);
    }

    /// <summary>The template that a scenario names, if it names one. Its mistakes are found now, before any simulating.</summary>
    public static TemplateFile? Of(ScenarioFile file, Action<string>? aboutToRead = null) => file.Use(scenario =>
    {
        if (scenario.Report.Template is not { } name)
        {
            return null;
        }

        try
        {
            var path = Path.Combine(file.Folder, name);
            TemplateReach.Require(file.Folder, path);
            return new TemplateFile(path, aboutToRead);
        }
        catch (Exception failure) when (failure is IOException or ArgumentException)
        {
            var message = $"cannot read the template '{name}': {failure.Message}. Its path starts from the scenario's folder.";
            throw new ModelFaultException(scenario.Report.TemplatePlace, message);
        }
    });

    string ITemplateFolder.Read(string relativePath)
    {
        if (Links.Steps(folder, relativePath).Any(Links.Is))
        {
            throw new IOException("it is reached through a link, which could lead out of the template's folder; copy the file instead");
        }

        return TemplateReach.IsGits(relativePath)
            ? throw new IOException("it is one of git's own files")
            : ReadText(Path.Combine(folder, relativePath));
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
