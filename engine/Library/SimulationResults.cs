using System.Text;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Findings.Json;

namespace Simulazione;

/// <summary>What a run or a solution found. <see cref="ToJson"/> has the rest: comparisons, distributions and curves.</summary>
public sealed class SimulationResults
{
    private readonly Results results;

    internal SimulationResults(Results results, IEnumerable<string> scenarioWarnings)
    {
        this.results = results;
        Points = [.. results.Points.Select(point => new SimulationPoint(point))];
        Warnings = [.. scenarioWarnings, .. results.Warnings];
    }

    /// <summary>One for each design of the experiment; one in all without an <c>experiment</c> section.</summary>
    public IReadOnlyList<SimulationPoint> Points { get; }

    /// <summary>About the scenario as a whole. Each point has its own.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>False where <c>simulazione run</c> would end with exit code 3.</summary>
    public bool IsTrustworthy => results.IsTrustworthy;

    /// <summary>Whether everything under <c>expect</c> passed.</summary>
    public bool MeetsExpectations => results.MeetsExpectations;

    /// <summary>The label of the point that <c>experiment.select</c> chose, if it chose one.</summary>
    public string? Selected => results.Selection?.Selected;

    /// <summary>The text of <c>results.json</c>.</summary>
    public string ToJson()
    {
        using var bytes = new MemoryStream();
        ResultsJson.Write(results, bytes);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }
}
