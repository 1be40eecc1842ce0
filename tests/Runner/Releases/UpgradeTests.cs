using System.Text.Json.Nodes;

namespace Simulazione.Runner.Tests.Releases;

/// <summary>How <c>verify --rerun</c> judges results that are marked as those of the first release.</summary>
public sealed class UpgradeTests : IDisposable
{
    private const string Stored = "results/desk/results.json";

    private const string Queue = """
        network:
          sources:
            jobs: {rate: 0.8, to: desk}
          stations:
            desk: {service: {exponential: {mean: 1}}}

        """;

    private const string Steady = Queue + "run: {warmup: 200, length: 2000, replications: 20}\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("1.0.0", 0, "agrees within noise")]
    [InlineData(null, 1, "other numbers")]
    public void Only_another_version_may_differ_within_noise(string? version, int code, string words)
    {
        var scenario = Store(Steady, version, results => Scale(results, "desk.wait", 1.001));
        Assert.Contains(words, Tool.Run("verify", scenario, "--rerun").Exits(code).Out);
    }

    [Fact]
    public void A_change_beyond_the_noise_is_not_blamed_on_a_correction_that_does_not_explain_it()
    {
        var scenario = Store(Steady, "1.0.0", results => Scale(results, "desk.wait", 3));
        var said = Tool.Run("verify", scenario, "--rerun").Exits(1).Out;
        Assert.Contains("No correction explains this: desk.wait went from", said);
        Assert.DoesNotContain("A correction", said);
    }

    [Fact]
    public void A_mean_of_the_runs_own_means_is_explained_by_the_new_average()
    {
        const string Days = Queue + "run: {length: 10, drain: true, replications: 20000}\n";
        var asReleased = Tool.Run("run", folder.Write("old.yaml", Days), "--json", "--set", "run.average=runs").Json["points"]!;
        var scenario = Store(Days, "1.0.0", results => results["points"] = asReleased.DeepClone());
        var said = Tool.Run("verify", scenario, "--rerun").Exits(1).Out;
        Assert.Contains("A correction explains this: desk.wait went from", said);
        Assert.Contains("'average: runs'", said);
        Assert.DoesNotContain("No correction", said);
    }

    [Fact]
    public void An_interval_that_was_far_too_narrow_is_a_change()
    {
        var scenario = Store(Steady, "1.0.0", results =>
        {
            var wait = results["points"]![0]!["metrics"]!["desk.wait"]!;
            (wait["low"], wait["high"]) = ((double)wait["mean"]! - 0.001, (double)wait["mean"]! + 0.001);
        });
        Assert.Contains("the interval of desk.wait is over twice as wide", Tool.Run("verify", scenario, "--rerun").Exits(1).Out);
    }

    [Fact]
    public void A_metric_that_is_new_is_no_change()
    {
        var scenario = Store(Steady, "1.0.0", results => results["points"]![0]!["metrics"]!.AsObject().Remove("desk.wait"));
        Assert.Contains("agrees within noise", Tool.Run("verify", scenario, "--rerun").Exits(0).Out);
    }

    [Fact]
    public void A_status_that_is_no_longer_ok_is_explained_with_its_reason()
    {
        var scenario = Store(Steady + "measures: {odd: log(-desk.wait)}", "1.0.0", results => results["points"]![0]!["status"] = "ok");
        var said = Tool.Run("verify", scenario, "--rerun").Exits(1).Out;
        Assert.Contains("A correction explains this: the status went from ok to precision_not_reached.", said);
        Assert.Contains("'odd' has no value", said);
    }

    private static void Scale(JsonNode results, string metric, double factor)
    {
        var estimate = results["points"]![0]!["metrics"]![metric]!;
        Array.ForEach(["mean", "low", "high"], name => estimate[name] = factor * (double)estimate[name]!);
    }

    private string Store(string text, string? version, Action<JsonNode> edit)
    {
        var scenario = folder.Write("desk.yaml", text);
        var results = Tool.Run("run", scenario, "--json").Json;
        results["version"] = version ?? (string)results["version"]!;
        edit(results);
        folder.Write(Stored, results.ToJsonString());
        return scenario;
    }
}
