namespace Simulazione.Runner.Tests.Commands;

public sealed class StoredResultsTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly string scenario;

    public StoredResultsTests() => scenario = folder.Write("clinic.yaml", Samples.Clinic);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Verify_notices_an_edit_to_the_scenario_or_its_data()
    {
        var text = Samples.Clinic.Replace("{exponential: {mean: 20 min}}", "{empirical: {values: {file: times.csv}}}");
        folder.Write("clinic.yaml", text);
        folder.Write("times.csv", "10\n20\n");
        Assert.Contains("Run the scenario first", Tool.Run("verify", scenario).Exits(1).Out);

        Tool.Run("run", scenario).Exits(0);
        Tool.Run("verify", scenario).Exits(0);

        folder.Write("times.csv", "10\n21\n");
        Assert.False((bool)Tool.Run("verify", scenario, "--json").Exits(1).Json["current"]!);

        folder.Write("times.csv", "10\n20\n");
        folder.Write("clinic.yaml", text.Replace("6/h", "7/h"));
        Assert.Contains("changed", Tool.Run("verify", scenario).Exits(1).Out);
    }

    [Fact]
    public void Verify_minds_what_was_set_but_not_another_seed()
    {
        Tool.Run("run", scenario, "--set", "doctors=4", "--seed", "5").Exits(0);

        Assert.Contains("--set doctors=4", Tool.Run("verify", scenario).Exits(1).Out);
        Tool.Run("verify", scenario, "--set", "doctors=4").Exits(0);
        Tool.Run("verify", scenario, "--set", "doctors=4", "--seed", "6").Exits(1);
    }

    [Fact]
    public void A_rerun_notices_a_number_that_was_edited()
    {
        var mean = Tool.Run("run", scenario, "--json", "--kernel", "events", "--out", folder.PathOf("results/clinic"))
            .Json["points"]![0]!["metrics"]!["test.wait"]!["mean"]!.ToJsonString();
        Tool.Run("verify", scenario, "--rerun").Exits(0);

        folder.Write("results/clinic/results.json", folder.Read("results/clinic/results.json").Replace(mean, "5"));

        Assert.Contains("other numbers", Tool.Run("verify", scenario, "--rerun").Exits(1).Out);
    }

    [Fact]
    public void Report_gives_the_same_files_again_from_results_alone()
    {
        folder.Write("clinic.yaml", Samples.Clinic + "experiment: {sweep: {doctors: [3, 4]}}\nreport: {template: note.txt.sbn}");
        folder.Write("note.txt.sbn", "About {{ name }}");
        var run = Tool.Run("run", scenario).Exits(0);
        var written = folder.Contents("results/clinic");
        written.Keys.Where(name => name != "results.json").ToList().ForEach(name => File.Delete(folder.PathOf($"results/clinic/{name}")));
        File.Delete(scenario);

        Assert.Equal(run.Out, Tool.Run("report", folder.PathOf("results/clinic")).Exits(0).Out);
        Assert.Equal(written, folder.Contents("results/clinic"));
        Assert.Equal("About Clinic", written["note.txt"]);
    }

    [Fact]
    public void Diff_tells_another_design_from_another_seed()
    {
        Tool.Run("run", scenario).Exits(0);
        Tool.Run("run", scenario, "--seed", "2", "--out", folder.PathOf("seed")).Exits(0);
        Tool.Run("run", scenario, "--set", "doctors=4", "--out", folder.PathOf("four")).Exits(0);

        Assert.StartsWith("No metric changed", Tool.Run("diff", scenario, folder.PathOf("seed")).Exits(0).Out);
        var changes = Tool.Run("diff", scenario, folder.PathOf("four/results.json"), "--json").Exits(1).Json["changes"]!.AsArray();
        var metrics = changes.Select(change => (string?)change!["metric"]).ToList();
        Assert.Contains("test.wait", metrics);
        Assert.DoesNotContain("test.throughput", metrics);
    }

    [Theory]
    [InlineData("")]
    [InlineData("[1, 2]")]
    [InlineData("{\"format\": 1, \"points\": 3}")]
    public void A_file_that_holds_no_results_is_refused(string text)
    {
        var path = folder.Write("results.json", text);

        Assert.Contains("cannot use", Tool.Run("diff", path, path).Exits(2).Error);
        Assert.Contains("cannot use", Tool.Run("report", path).Exits(2).Error);
    }
}
