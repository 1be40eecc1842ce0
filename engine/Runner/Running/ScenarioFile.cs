using Simulazione.Experiments.Scenarios;
using Simulazione.Loader;
using Simulazione.Loader.Diagnostics;
using Simulazione.Models;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Files;

namespace Simulazione.Runner.Running;

/// <summary>A scenario as it was read from disk.</summary>
internal sealed class ScenarioFile
{
    private readonly LoadResult loaded;

    private ScenarioFile(string path, IReadOnlyList<string> overrides, Action<string>? aboutToRead)
    {
        aboutToRead?.Invoke(path);
        (Path, Overrides, Bytes) = (path, overrides, InputFile.ReadAtMost(path, Limits.ScenarioBytes + 1));
        loaded = ScenarioLoader.Load(Bytes, path, overrides, file =>
        {
            aboutToRead?.Invoke(file);
            return InputFile.Open(file);
        });
        string[] template = loaded.Scenario?.Report.Template is { } name ? [System.IO.Path.Combine(Folder, name)] : [];
        Guard = new OverwriteGuard([path, .. loaded.Files, .. template]);
    }

    public string Path { get; }

    public string Folder => System.IO.Path.GetDirectoryName(Path) ?? "";

    public byte[] Bytes { get; }

    public IReadOnlyList<string> Overrides { get; }

    public IReadOnlyList<Diagnostic> Diagnostics => loaded.Diagnostics;

    public IReadOnlyList<string> DataFiles => loaded.Files;

    /// <summary>Every file that is written for this scenario must pass it.</summary>
    public OverwriteGuard Guard { get; }

    /// <summary>Throws the mistakes, if there are any.</summary>
    public Scenario Scenario => loaded.Scenario ?? throw new MistakesException(Diagnostics);

    public static ScenarioFile Read(string path, IReadOnlyList<string> overrides, Action<string>? aboutToRead = null) =>
        new(path, overrides, aboutToRead);

    /// <summary>Shows the warnings of a sound file, or throws its mistakes.</summary>
    public ScenarioFile Require(CommandContext context)
    {
        context.Log.Debug("Loaded {File}: {Points} points, hash {Hash}", Path, Scenario.Points.Count, Scenario.Hash);
        context.Show(Diagnostics);
        return this;
    }

    /// <summary>Does work that may find a further mistake, which is then shown with its line like the others.</summary>
    public T Use<T>(Func<Scenario, T> work)
    {
        try
        {
            return work(Scenario);
        }
        catch (ModelFaultException fault)
        {
            throw new MistakesException([loaded.Describe(fault.Place, fault.Message)]);
        }
    }
}
