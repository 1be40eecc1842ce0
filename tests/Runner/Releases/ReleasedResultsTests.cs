using System.Text.Json.Nodes;

namespace Simulazione.Runner.Tests.Releases;

/// <summary>What the first release wrote still opens, still verifies, and still comes from the same sample paths.</summary>
public sealed class ReleasedResultsTests
{
    private static readonly string Folder = Repository.PathOf("tests", "Runner", "Releases", "1.0.0");

    public static TheoryData<string> All => [.. Names];

    /// <summary>The selection chooses its own length and count, so later versions may choose others.</summary>
    public static TheoryData<string, string> FixedRuns
    {
        get
        {
            var runs = new TheoryData<string, string> { { "tandem", "events" }, { "ties", "events" } };
            Names.Except(["selection"]).ToList().ForEach(name => runs.Add(name, "auto"));
            return runs;
        }
    }

    private static IEnumerable<string> Names =>
        Directory.GetFiles(Folder, "*.yaml").Select(path => Path.GetFileNameWithoutExtension(path)).Order(StringComparer.Ordinal);

    [Fact]
    public void Every_model_kind_of_the_release_is_pinned() => Assert.Equal(
        ["event_graph", "fluid", "markov", "monte_carlo", "network"],
        Names.Select(name => (string)Released(name)["model"]!).Distinct().Order(StringComparer.Ordinal));

    [Theory]
    [MemberData(nameof(All))]
    public void Released_results_verify_and_give_their_report(string name)
    {
        using var copy = new TempFolder();
        var stored = File.ReadAllText(ResultsOf(name));

        Tool.Run("verify", ScenarioOf(name)).Exits(0);
        Assert.DoesNotContain("No correction", Tool.Run("verify", ScenarioOf(name), "--rerun").Out);
        Tool.Run("report", copy.Write("results.json", stored)).Exits(0);

        Assert.Equal(stored, copy.Read("results.json"));
        Assert.Contains((string)Released(name)["description"]!, copy.Read("report.md"));
        Assert.StartsWith("No metric changed", Tool.Run("diff", ResultsOf(name), copy.Root).Exits(0).Out);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void A_new_run_writes_every_field_that_the_release_wrote(string name) =>
        Assert.Empty(FieldsOf(Released(name)).Except(FieldsOf(Run(name))));

    [Theory]
    [MemberData(nameof(FixedRuns))]
    public void A_fixed_run_keeps_its_sample_path(string name, string kernel)
    {
        var now = MeansOf(Run(name, "--kernel", kernel, "--set", "run.average=runs"));

        // A quantile is read from a histogram of the path, and may be read more finely than it was.
        Assert.All(MeansOf(Released(name)), released => Assert.Equal(
            released.Value, now[released.Key], Math.Abs(released.Value) * (released.Key.Metric == "p90" ? 0.01 : 1e-9)));
    }

    private static string ScenarioOf(string name) => Path.Combine(Folder, name + ".yaml");

    private static string ResultsOf(string name) => Path.Combine(Folder, "results", name, "results.json");

    private static JsonNode Released(string name) => JsonNode.Parse(File.ReadAllText(ResultsOf(name)))!;

    private static JsonNode Run(string name, params string[] flags)
    {
        var run = Tool.Run(["run", ScenarioOf(name), "--json", .. flags]);
        Assert.True(run.Code is 0 or 3, run.Error);
        return run.Json;
    }

    private static Dictionary<(string Point, string Metric), double> MeansOf(JsonNode results) =>
    (
        from point in results["points"]!.AsArray()
        from metric in point["metrics"]!.AsObject()
        where metric.Value!["mean"] is not null
        select KeyValuePair.Create(((string)point["label"]!, metric.Key), (double)metric.Value!["mean"]!)
    ).ToDictionary();

    /// <summary>The path of every field, in which the items of an array all count as one.</summary>
    private static IEnumerable<string> FieldsOf(JsonNode? node) => node switch
    {
        JsonObject fields => fields.SelectMany(field => FieldsOf(field.Value).Select(path => $"/{field.Key}{path}")),
        JsonArray items => items.SelectMany(FieldsOf).Append(""),
        _ => [""],
    };
}
