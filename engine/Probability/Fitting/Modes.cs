using Simulazione.Probability.Distributions;

namespace Simulazione.Probability.Fitting;

/// <summary>Finds the valleys between the peaks of a sample, from a kernel estimate of its density.</summary>
internal static class Modes
{
    private const int GridPoints = 400;
    private const int MostValleys = 3;
    private const double LeastDepthInErrors = 2.5;

    /// <summary>The shares of the sample below each valley. Peaks that stand apart only on a log scale count too.</summary>
    public static double[] Valleys(Sample whole)
    {
        var sample = whole.Thinned(2000);
        var plain = Valleys(sample, x => x);
        var logs = sample.Minimum > 0 && !sample.IsCoarse ? Valleys(sample, Math.Log) : [];
        return logs.Length > plain.Length ? logs : plain;
    }

    private static double[] Valleys(Sample sample, Func<double, double> scale)
    {
        var width = Bandwidth(sample, scale);
        var (low, high) = (scale(sample.Quantile(0.002)), scale(sample.Quantile(0.998)));
        var grid = Enumerable.Range(0, GridPoints).Select(index => double.Lerp(low, high, index / (GridPoints - 1.0))).ToArray();
        var values = Array.ConvertAll(sample.Groups, group => (At: scale(group.Value), group.Count));

        // Each height is a weighted count, whose variance is about itself over √2.
        var heights = Array.ConvertAll(grid, x =>
            values.Sum(value => value.Count * Math.Exp(-Elementary.Square((x - value.At) / width) / 2)));
        bool Towers(int peak, int valley) =>
            heights[peak] - heights[valley]
            > Math.Max(0.1 * heights[peak], LeastDepthInErrors * Math.Sqrt((heights[peak] + heights[valley]) / Math.Sqrt(2)));

        var valleys = new List<double>();
        var (top, bottom) = (0, 0);
        for (var index = 1; index < GridPoints && valleys.Count < MostValleys; index++)
        {
            if (Towers(top, bottom) && Towers(index, bottom))
            {
                valleys.Add(values.Where(value => value.At < grid[bottom]).Sum(value => value.Count) / sample.Count);
                (top, bottom) = (index, index);
            }
            else if (heights[index] > heights[top])
            {
                (top, bottom) = (index, index);
            }
            else if (heights[index] < heights[bottom])
            {
                bottom = index;
            }
        }

        return [.. valleys];
    }

    // Silverman's rule, but never so fine that rounding, classes or favourite values show as peaks.
    private static double Bandwidth(Sample sample, Func<double, double> scale)
    {
        var mean = sample.Average(scale);
        var sd = Math.Sqrt(sample.Average(x => Elementary.Square(scale(x) - mean)));
        var quartiles = (scale(sample.Quantile(0.75)) - scale(sample.Quantile(0.25))) / 1.34;
        var silverman = 0.9 * (quartiles > 0 ? Math.Min(sd, quartiles) : sd) * Math.Pow(sample.Count, -0.2);
        var heap = Rounding.Heap(sample) is { } top ? Math.Sqrt(2 * Math.PI) * sd * top.Count / sample.Count : 0;
        var step = sample.Groups.Select(group => scale(group.High) - scale(group.Low)).Where(double.IsFinite).DefaultIfEmpty().Max();
        return Math.Max(Math.Max(silverman, heap), 0.6 * step);
    }
}
