using System.Text;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Findings.Json;
using Simulazione.Experiments.Scenarios;
using Simulazione.Loader;
using Simulazione.Models;

namespace Simulazione.Experiments.Tests;

/// <summary>Small scenarios, and the ways that the tests run and judge them.</summary>
internal static class Trial
{
    private const double Sigmas = 4;

    /// <summary>M/M/1 with a mean service of 1, unless the keys say otherwise.</summary>
    public static string Queue(object rate, string keys = "servers: 1", string service = "{exponential: {mean: 1}}") => $$"""
        network:
          sources:
            jobs: {rate: {{rate}}, to: desk}
          stations:
            desk: {service: {{service}}, {{keys}} }

        """;

    /// <summary>The same queue as an event graph, of whose stability theory says nothing.</summary>
    public static string Graph(double rate) => $$"""
        event_graph:
          state: {idle: 1, queue: 0}
          inputs: {gap: {exponential: {rate: {{rate}} } }, work: {exponential: {mean: 1} } }
          start: [{event: arrive}]
          events:
            arrive: {do: ["queue = queue + 1"], schedule: [{event: arrive, after: draw(gap)}]}
            begin: {when: queue > 0 and idle > 0, do: ["queue = queue - 1", "idle = 0"], schedule: [{event: finish, after: draw(work)}]}
            finish: {do: ["idle = 1"]}

        """;

    public static string Normal(string outputs) =>
        $"monte_carlo: {{variables: {{z: {{normal: {{mean: 0, sd: 1}}}}}}, outputs: {outputs}}}\n";

    public static Scenario Load(params string[] parts) => ScenarioLoader.Load(string.Join('\n', parts)).Require();

    public static Results Run(params string[] parts) => Experiment.Run(Load(parts), new RunOptions());

    public static PointResult Point(params string[] parts) => Assert.Single(Run(parts).Points);

    /// <summary>The message and line of a refusal, whether the loader or the run makes it.</summary>
    public static string Refusal(params string[] parts)
    {
        var loaded = ScenarioLoader.Load(string.Join('\n', parts));
        if (loaded.Scenario is null)
        {
            return string.Join('\n', loaded.Diagnostics.Select(diagnostic => diagnostic.Render()));
        }

        var fault = Assert.Throws<ModelFaultException>(() => Experiment.Run(loaded.Scenario, new RunOptions()));
        Assert.True(fault.Place.Line > 0);
        return fault.Message;
    }

    public static string Json(Results results)
    {
        using var bytes = new MemoryStream();
        ResultsJson.Write(results, bytes);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    public static void Near(double truth, Estimate estimate, double mostRelativeError = 0.1)
    {
        var (mean, error) = (estimate.Mean!.Value, estimate.StandardError!.Value);
        Assert.InRange(truth, mean - (Sigmas * error), mean + (Sigmas * error));
        Assert.InRange(error, 0, mostRelativeError * Math.Abs(truth));
    }

    public static void Warns(PointResult point, string words) =>
        Assert.Contains(point.Warnings, warning => warning.Contains(words, StringComparison.Ordinal));
}
