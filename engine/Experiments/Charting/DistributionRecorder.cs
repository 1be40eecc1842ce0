namespace Simulazione.Experiments.Charting;

/// <summary>Watches one series, and makes its histogram and its tail curve.</summary>
internal sealed class DistributionRecorder(Series series, Onlookers onlookers) : ISeriesObserver
{
    private const int MostBars = 40;
    private const int TailPoints = 40;
    private const double OffChart = 0.004;
    private const int FewestBeyond = 20;

    private readonly QuantileSketch sketch = new();
    private double total;
    private long count;

    public void Record(double value, double weight)
    {
        if (!onlookers.IsWarmingUp && weight > 0 && double.IsFinite(value))
        {
            sketch.Add(value, weight);
            (total, count) = (total + weight, count + 1);
        }
    }

    public void Add(DistributionRecorder other)
    {
        sketch.Add(other.sketch);
        (total, count) = (total + other.total, count + other.count);
    }

    /// <summary>Adds single values, each of which had the weight 1 before any likelihood ratio.</summary>
    public void Add(SeriesSummary values)
    {
        sketch.Add(values.Sketch!);
        (total, count) = (total + values.Weight, count + (long)values.Exposure);
    }

    /// <summary>Null for a series that never varied.</summary>
    public SeriesDistribution? Finish()
    {
        var bins = sketch.Bins();
        if (bins.Length < 2 || bins[^1].Highest - bins[0].Lowest <= 1e-7 * Math.Abs(bins[0].Lowest))
        {
            return null;
        }

        var isDiscrete = bins.All(bin => double.IsInteger(bin.Lowest) && double.IsInteger(bin.Highest));
        var zero = Share(0).At;
        var margin = OffChart * (isDiscrete ? 1 : 1 - zero);
        var low = bins[0].Lowest < 0 ? QuantileOf(bins, margin) : bins[0].Lowest;
        var high = QuantileOf(bins, 1 - margin) is var far && far > low ? far : bins[^1].Highest;
        var edges = Grid(low, high, MostBars, isDiscrete);
        double[] atOrAbove = [.. edges.Select(edge => Share(edge).Above + Share(edge).At - (edge <= 0 && !isDiscrete ? zero : 0))];
        double[] shares = [.. atOrAbove.Zip(atOrAbove.Skip(1), (from, to) => Figure.ForChart(Math.Max(0, from - to)))];

        var reach = Math.Max(high, QuantileOf(bins, 1 - Math.Min(margin, (double)FewestBeyond / count)));
        double[] x = [.. Grid(low, reach, TailPoints, isDiscrete).TakeWhile(value => Share(value).Above > 0)];
        Curve[] references = [.. series.References.Select(reference => Along(x, reference.Label, reference.Tail))];
        var tail = Along(x, "simulated", value => Share(value).Above);
        return new SeriesDistribution(series.Name, series.Dimension, isDiscrete, Figure.ForChart(zero), edges, shares, tail, references);
    }

    // A loop, since a query over tuples must be compiled at every start.
    private static Curve Along(double[] x, string label, Func<double, double> tail)
    {
        List<double> across = [], up = [];
        foreach (var value in x)
        {
            if (tail(value) is var share && double.IsFinite(share))
            {
                across.Add(value);
                up.Add(Figure.ForChart(share));
            }
        }

        return new Curve(label, [.. across], [.. up]);
    }

    // Steps of 1, 2 or 5 times a power of ten, from at or below the low end to above the high end.
    private static double[] Grid(double low, double high, int mostSteps, bool isWhole)
    {
        var least = Math.Max((high - low) / mostSteps, isWhole ? 1 : 1e-9 * Math.Abs(high));
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var step = power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
        var first = Math.Floor(low / step);
        var steps = (int)(Math.Floor(high / step) - first) + 1;
        return [.. Enumerable.Range(0, steps + 1).Select(index => Figure.Rounded((first + index) * step, 12) ?? 0)];
    }

    private double QuantileOf(SketchBin[] bins, double p) => SketchPlace.FromBelow(bins, p * total).Value;

    private (double Above, double At) Share(double value)
    {
        var (above, at) = sketch.WeightFrom(value);
        return (above / total, at / total);
    }
}
