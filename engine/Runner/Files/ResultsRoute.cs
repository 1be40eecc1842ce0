using Simulazione.Runner.Running;

namespace Simulazione.Runner.Files;

/// <summary>Checks the part of the way to a results folder that the program chose, and the user did not name.</summary>
internal static class ResultsRoute
{
    /// <param name="named">The folder that the user named, or the one that holds the file they named.</param>
    /// <exception cref="IOException">A link on the way could lead to files that are not results.</exception>
    public static void RequireSafe(string named, string resultsFolder)
    {
        foreach (var step in Links.Steps(named, Path.GetRelativePath(named.Length > 0 ? named : ".", resultsFolder)).Where(Links.Is))
        {
            // People link `results` to a larger disk, and that stays possible.
            if (Path.GetFileName(step) != ScenarioPaths.ResultsName || !IsPlaceOfResults(step))
            {
                throw new IOException(
                    $"'{step}' is a link to '{new FileInfo(step).LinkTarget}', where other files could be overwritten. "
                    + "Delete the link, or name the folder to write to with --out");
            }
        }
    }

    private static bool IsPlaceOfResults(string folder) => Directory.Exists(folder)
        && (Directory.GetFileSystemEntries(folder).Length == 0 || Array.Exists(Directory.GetDirectories(folder), HoldsResults));

    private static bool HoldsResults(string folder) =>
        Directory.Exists(Path.Combine(folder, OutputFolder.ScratchName))
        || (File.Exists(Path.Combine(folder, StoredResults.FileName)) && File.Exists(Path.Combine(folder, "results.csv")))
        || (File.Exists(Path.Combine(folder, "report.md")) && File.Exists(Path.Combine(folder, "report.html")));
}
