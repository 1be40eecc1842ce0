using Simulazione.Runner.Files;

namespace Simulazione.Runner.Publishing;

/// <summary>
/// Which files a scenario may name as its template. Any text is a valid template that gives itself, so without this rule a cloned scenario
/// could copy a private file into results that are then committed.
/// </summary>
internal static class TemplateReach
{
    private const string GitFolder = ".git";

    /// <exception cref="IOException">The file is out of reach.</exception>
    public static void Require(string scenarioFolder, string template)
    {
        var (file, folder) = (Links.RealPath(template), Links.RealPath(scenarioFolder.Length > 0 ? scenarioFolder : "."));
        if (!file.EndsWith(".sbn", StringComparison.OrdinalIgnoreCase) && !IsWithin(WorkTreeOf(folder) ?? folder, file))
        {
            throw new IOException($"'{file}' is outside the scenario's folder and its git work tree, so its name must end in .sbn");
        }
    }

    /// <summary>Git's own files can hold passwords, and are no part of the work tree.</summary>
    public static bool IsGits(string relativePath) =>
        relativePath.Split('/', '\\').Contains(GitFolder, StringComparer.OrdinalIgnoreCase);

    private static bool IsWithin(string folder, string file) =>
        Path.GetRelativePath(folder, file) is var way && !Path.IsPathRooted(way) && way.Split('/', '\\')[0] != ".." && !IsGits(way);

    // In a linked work tree or a submodule, .git is a file.
    private static string? WorkTreeOf(string? folder) =>
        folder is null || Path.Exists(Path.Combine(folder, GitFolder)) ? folder : WorkTreeOf(Path.GetDirectoryName(folder));
}
