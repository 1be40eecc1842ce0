using Simulazione.Experiments.Findings;
using Simulazione.Models.Expressions;
using Simulazione.Models.Seam;

namespace Simulazione.Runner.Differences;

/// <summary>Converts estimates from one time unit to another.</summary>
internal sealed class TimeScale(string? from, string? to)
{
    private readonly double? factor = Seconds(from) / Seconds(to);

    public bool Converts => factor is not null;

    public double Convert(double time) => time * (factor ?? 1);

    public Estimate Convert(Estimate estimate, MetricInfo? metric)
    {
        var by = metric?.Dimension switch
        {
            Dimension.Time => factor,
            Dimension.Rate => 1 / factor,
            _ => null,
        };
        return by is null ? estimate : estimate with
        {
            Mean = estimate.Mean * by,
            Low = estimate.Low * by,
            High = estimate.High * by,
            StandardError = estimate.StandardError * by,
            Exact = estimate.Exact * by,
        };
    }

    private static double? Seconds(string? unit) => TimeUnits.Find(unit ?? "")?.Seconds();
}
