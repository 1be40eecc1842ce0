using Simulazione.Runner.Cli;
using Simulazione.Runner.Files;

namespace Simulazione.Runner.Running;

/// <summary>A scenario file, and the folder of its results.</summary>
/// <param name="NamedFolder">The part of the results folder's path that the user named.</param>
internal sealed record ScenarioPath(string File, string ResultsFolder, string NamedFolder);

/// <summary>Turns the files and folders of a command line into scenario files.</summary>
internal static class ScenarioPaths
{
    public const string ResultsName = "results";

    /// <summary>Whether the output is about a list of scenarios, even if a folder holds only one.</summary>
    public static bool AreSeveral(IReadOnlyList<string> places) => places.Count > 1 || Directory.Exists(places[0]);

    /// <param name="outFolder">The one scenario's results folder, or the parent of several.</param>
    public static List<ScenarioPath> Find(IReadOnlyList<string> places, string? outFolder)
    {
        var areSeveral = AreSeveral(places);
        var seen = new HashSet<string>();
        var found = new List<ScenarioPath>();
        foreach (var place in places)
        {
            var isFolder = Directory.Exists(place);
            foreach (var file in (isFolder ? InFolder(place) : [place]).Where(file => file.Length == 0 || seen.Add(Path.GetFullPath(file))))
            {
                var stem = Path.ChangeExtension(isFolder ? Path.GetRelativePath(place, file) : Path.GetFileName(file), null);
                var results = outFolder is null ? ResultsBeside(file) : areSeveral ? Path.Combine(outFolder, stem) : outFolder;
                found.Add(new ScenarioPath(file, results, outFolder ?? Path.GetDirectoryName(file) ?? ""));
            }
        }

        return found;
    }

    public static void RequireOwnFolders(List<ScenarioPath> scenarios)
    {
        if (scenarios.Count > 1
            && scenarios.GroupBy(scenario => scenario.ResultsFolder, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(group => group.Count() > 1) is { } clash)
        {
            var files = string.Join(" and ", clash.Select(scenario => scenario.File));
            throw new BadInputException($"{files} would share the results folder {clash.Key}. Rename one, or run them apart.");
        }
    }

    public static string ResultsBeside(string file) =>
        Path.Combine(Path.GetDirectoryName(file) ?? "", ResultsName, Path.GetFileNameWithoutExtension(file));

    public static bool IsScenario(string file) => Path.GetExtension(file).ToLowerInvariant() is ".yaml" or ".yml";

    private static List<string> InFolder(string folder) =>
        FileFailure.Guard("read", folder, () => Walk(folder).Order(StringComparer.Ordinal).ToList()) is { Count: > 0 } files
            ? files
            : throw new BadInputException($"there is no scenario (*.yaml or *.yml) in '{folder}'. Start one with 'simulazione new'.");

    // Links to folders are not followed: they may loop.
    private static IEnumerable<string> Walk(string folder) =>
        Directory.GetFileSystemEntries(folder).Where(entry => !Path.GetFileName(entry).StartsWith('.')).SelectMany(entry =>
            !Directory.Exists(entry) ? (IsScenario(entry) ? [entry] : [])
            : Path.GetFileName(entry) == ResultsName || new DirectoryInfo(entry).LinkTarget is not null ? []
            : Walk(entry));
}
