using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Simulazione.Runner.Tests.Product;

/// <summary>Every gallery scenario, and every YAML block of the README and the manual, runs to a report.</summary>
public sealed partial class ExampleTests
{
    // A whole search takes up to a minute, which is for the benchmarks.
    private static readonly string[] BriefSearch =
        ["--set", "experiment.optimize.budget={events: 1e5}", "--set", "run.precision={relative: 10%, max_events: 4e6}"];

    public static TheoryData<string> Gallery => [.. FilesIn("scenarios", "*.yaml")];

    public static TheoryData<string, int> Blocks
    {
        get
        {
            var blocks = new TheoryData<string, int>();
            foreach (var page in FilesIn("docs", "*.md").Append("README.md").Where(page => File.Exists(Repository.PathOf(page))))
            {
                Enumerable.Range(1, BlocksOf(page).Count).ToList().ForEach(number => blocks.Add(page, number));
            }

            return blocks;
        }
    }

    [Theory]
    [MemberData(nameof(Gallery))]
    public void A_gallery_scenario_runs(string file)
    {
        var results = RunToReport(Repository.PathOf(file));

        Assert.False(string.IsNullOrWhiteSpace((string?)results["description"]));
    }

    /// <summary>A block's data files are found by their names, in the gallery or the manual.</summary>
    [Theory]
    [MemberData(nameof(Blocks))]
    public void An_example_in_the_manual_runs(string page, int number)
    {
        using var folder = new TempFolder();
        var text = BlocksOf(page)[number - 1];
        foreach (var name in NamedFile().Matches(text).Select(match => match.Groups[1].Value))
        {
            var source = FilesIn("scenarios", Path.GetFileName(name)).Concat(FilesIn("docs", Path.GetFileName(name))).First();
            Directory.CreateDirectory(Path.GetDirectoryName(folder.PathOf(name))!);
            File.Copy(Repository.PathOf(source), folder.PathOf(name), overwrite: true);
        }

        RunToReport(folder.Write("example.yaml", text));
    }

    private static JsonNode RunToReport(string path)
    {
        using var output = new TempFolder();
        string[] brief = File.ReadAllText(path).Contains("optimize:", StringComparison.Ordinal) ? BriefSearch : [];
        var results = Tool.Run(["run", path, "--json", "--out", output.Root, .. brief]).Exits(0).Json;
        Assert.NotEmpty(results["points"]!.AsArray());
        return results;
    }

    private static IEnumerable<string> FilesIn(string folder, string pattern) =>
        Directory.GetFiles(Repository.PathOf(folder), pattern, SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'))
            .Where(path => !path.Contains("/results/", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);

    private static List<string> BlocksOf(string page) =>
        [.. YamlBlock().Matches(File.ReadAllText(Repository.PathOf(page))).Select(match => match.Groups[1].Value)];

    [GeneratedRegex(@"^ *```ya?ml\n(.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex YamlBlock();

    [GeneratedRegex(@"\b(?:file|template): *['""]?([\w./-]+\.\w+)")]
    private static partial Regex NamedFile();
}
