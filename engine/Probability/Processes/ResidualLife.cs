using Simulazione.Probability.Distributions;

namespace Simulazione.Probability.Processes;

/// <summary>What is left of a period that is found in progress: the law with density P(X > x) / E[X], tabulated.</summary>
internal sealed class ResidualLife
{
    private const double Ratio = 1.02;
    private const int StepsBelowMean = 500;
    private const int StepsAboveMean = 1500;
    private const int MostCorners = 10_000;

    private readonly double[] points;
    private readonly double[] areas;
    private readonly double total;

    /// <param name="period">Never negative, with a finite mean above 0.</param>
    public ResidualLife(Distribution period)
    {
        var grid = Enumerable.Range(-StepsBelowMean, StepsBelowMean + StepsAboveMean).Select(step => period.Mean * Math.Pow(Ratio, step));
        points =
        [
            .. grid.Concat(period.Corners().Take(MostCorners)).Append(0).Append(period.Maximum).Where(double.IsFinite).Distinct().Order(),
        ];
        areas = new double[points.Length];
        var survival = 1.0;
        for (var index = 1; index < points.Length; index++)
        {
            survival = survival > 0 ? period.Survival((points[index - 1] + points[index]) / 2) : 0;
            areas[index] = areas[index - 1] + (survival * (points[index] - points[index - 1]));
        }

        // A power tail has weight beyond any table. Those periods outlast every run, so the last point stands for them.
        total = areas[^1] + (points[^1] * period.Survival(points[^1]) / (period.TailIndex.Upper - 1));
    }

    public double Quantile(double p)
    {
        var area = p * total;
        var found = Array.BinarySearch(areas, area);
        var above = found < 0 ? ~found : found;
        if (found >= 0 || above == areas.Length)
        {
            return points[Math.Min(above, points.Length - 1)];
        }

        return double.Lerp(points[above - 1], points[above], (area - areas[above - 1]) / (areas[above] - areas[above - 1]));
    }
}
