using Simulazione.Experiments.Findings;

namespace Simulazione;

/// <summary>What is known of one metric. What is unknown is null.</summary>
public sealed class MetricEstimate
{
    private readonly Estimate estimate;

    internal MetricEstimate(Estimate estimate) => this.estimate = estimate;

    /// <summary>The estimate from the simulation.</summary>
    public double? Mean => estimate.Mean;

    /// <summary>The lower end of the confidence interval.</summary>
    public double? Low => estimate.Low;

    /// <summary>The upper end of the confidence interval.</summary>
    public double? High => estimate.High;

    /// <summary>The standard error of <see cref="Mean"/>.</summary>
    public double? StandardError => estimate.StandardError;

    /// <summary>What theory gives for this very quantity. It never feeds the estimate.</summary>
    public double? Exact => estimate.Exact;
}
