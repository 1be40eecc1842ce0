using Simulazione.Probability.Distributions;

namespace Simulazione.Probability.Fitting;

/// <summary>Pearson's test, on cells of about equal chance that each expect at least 5 observations.</summary>
/// <param name="Freedom">The cells, less one, less the fitted parameters.</param>
internal sealed record ChiSquareFit(double Statistic, int Freedom, IReadOnlyList<(double Seen, double Expected)> Cells)
{
    private const double LeastExpected = 5;
    private const double MostCells = 100;

    public double PValue => Incomplete.Gamma(Freedom / 2.0, Statistic / 2).Upper;

    /// <summary>Null when there are too few cells to leave a degree of freedom.</summary>
    public static ChiSquareFit? Of(Sample sample, Distribution law, int fitted)
    {
        var cells = new List<(double Seen, double Expected)>();
        var (next, seen, expectedBelow) = (0, 0.0, 0.0);
        foreach (var edge in Edges(sample, law))
        {
            for (; next < sample.Groups.Length && sample.Groups[next].Value <= edge; next++)
            {
                seen += sample.Groups[next].Count;
            }

            var upTo = sample.Count * law.Cdf(edge);
            if (Math.Min(upTo - expectedBelow, sample.Count - upTo) >= LeastExpected - 1e-9)
            {
                cells.Add((seen, upTo - expectedBelow));
                (seen, expectedBelow) = (0, upTo);
            }
        }

        cells.Add((sample.Count - cells.Sum(cell => cell.Seen), sample.Count - expectedBelow));
        var freedom = cells.Count - 1 - fitted;
        return freedom < 1
            ? null
            : new ChiSquareFit(cells.Sum(cell => Elementary.Square(cell.Seen - cell.Expected) / cell.Expected), freedom, cells);
    }

    // An edge must fall between two rounded values, never on one.
    private static IEnumerable<double> Edges(Sample sample, Distribution law)
    {
        var count = (int)Math.Min(Math.Min(sample.Count / LeastExpected, 2 * Math.Pow(sample.Count, 0.4)), MostCells);
        var (step, origin) = (sample.Resolution, sample.Groups[0].High);
        return sample.Edges?.Where(double.IsFinite)
            ?? Enumerable
                .Range(1, Math.Max(0, count - 1))
                .Select(cell => law.Quantile((double)cell / count))
                .Select(edge => step > 0 ? origin + (step * Math.Floor(((edge - origin) / step) + 0.5)) : edge);
    }
}
