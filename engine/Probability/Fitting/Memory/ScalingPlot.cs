using MathNet.Numerics.Statistics;

namespace Simulazione.Probability.Fitting;

/// <summary>A statistic against the size of the blocks it was taken over, with a straight line fitted on log scales.</summary>
/// <param name="FirstFitted">The line leaves out smaller blocks, where short-range effects rule.</param>
internal sealed record ScalingPlot(double[] Sizes, double[] Values, double FirstFitted, double Intercept, double Slope, double Hurst)
{
    private const double SizeRatio = 1.4;

    /// <summary>The variance of the means of blocks of m values falls like m^(2H − 2).</summary>
    public static ScalingPlot VarianceTime(double[] series) =>
        Of(1, series.Length / 10, series.Length >= 1000 ? 4 : 1, size => BlockMeans(series, size).Variance(), slope => 1 + (slope / 2));

    /// <summary>Hurst's range of the running sum over the standard deviation, in blocks of m values, grows like m^H.</summary>
    public static ScalingPlot RescaledRange(double[] series) =>
        Of(
            4,
            series.Length / 2,
            series.Length >= 1000 ? 16 : 8,
            size =>
                Enumerable
                    .Range(0, series.Length / size)
                    .Select(block => RangeOf(series.AsSpan(block * size, size)))
                    .Where(double.IsFinite)
                    .Mean(),
            slope => slope);

    public static double[] BlockMeans(double[] series, int size)
    {
        var means = new double[series.Length / size];
        for (var index = 0; index < means.Length * size; index++)
        {
            means[index / size] += series[index] / size;
        }

        return means;
    }

    public double LineAt(double size) => Math.Exp(Intercept + (Slope * Math.Log(size)));

    private static ScalingPlot Of(int smallest, int largest, int firstFitted, Func<int, double> statistic, Func<double, double> hurst)
    {
        var points = Enumerable
            .Range(0, 64)
            .Select(step => Math.Round(smallest * Math.Pow(SizeRatio, step)))
            .Distinct()
            .TakeWhile(size => size <= largest)
            .Select(size => (Size: size, Value: statistic((int)size)))
            .Where(point => point.Value > 0)
            .ToList();
        var fitted = points.FindAll(point => point.Size >= firstFitted);
        var (intercept, slope) =
            fitted.Count < 3
                ? (double.NaN, double.NaN)
                : MathNet.Numerics.Fit.Line(
                    [.. fitted.Select(point => Math.Log(point.Size))],
                    [.. fitted.Select(point => Math.Log(point.Value))]);
        return new(
            [.. points.Select(point => point.Size)],
            [.. points.Select(point => point.Value)],
            firstFitted,
            intercept,
            slope,
            hurst(slope));
    }

    private static double RangeOf(ReadOnlySpan<double> block)
    {
        var (mean, sum, squares, lowest, highest) = (0.0, 0.0, 0.0, 0.0, 0.0);
        foreach (var value in block)
        {
            mean += value - block[0];
        }

        mean = block[0] + (mean / block.Length);
        foreach (var value in block)
        {
            (sum, squares) = (sum + value - mean, squares + ((value - mean) * (value - mean)));
            (lowest, highest) = (double.MinNative(lowest, sum), double.MaxNative(highest, sum));
        }

        return squares > 0 ? (highest - lowest) / Math.Sqrt(squares / block.Length) : double.NaN;
    }
}
