using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Findings.Json;

namespace Simulazione;

/// <summary>The results of one design.</summary>
public sealed class SimulationPoint
{
    internal SimulationPoint(PointResult point)
    {
        Label = point.Label;
        Status = ResultsJson.Word(point.Status);
        Warnings = point.Warnings;
        Metrics = new OrderedDictionary<string, MetricEstimate>(
            point.Metrics.Select(metric => KeyValuePair.Create(metric.Key, new MetricEstimate(metric.Value))));
    }

    /// <summary>The alternative's name, or the swept values, as in <c>doctors=3</c>.</summary>
    public string Label { get; }

    /// <summary>As in <c>results.json</c>: <c>ok</c>, <c>unstable</c>, <c>deadlock</c> or <c>precision_not_reached</c>.</summary>
    public string Status { get; }

    /// <summary>When the status is not <c>ok</c>, the first says why.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>By name, as in <c>desk.wait</c>, in the scenario's time unit.</summary>
    public IReadOnlyDictionary<string, MetricEstimate> Metrics { get; }
}
