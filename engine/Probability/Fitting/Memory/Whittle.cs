using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Simulazione.Probability.Distributions;

namespace Simulazione.Probability.Fitting;

/// <summary>An estimate of H with its 95% interval.</summary>
internal sealed record HurstEstimate(double Hurst, double StandardError, double Low, double High)
{
    public bool IsAtBound => Hurst >= Whittle.Highest - 1e-3 || Hurst <= Whittle.Lowest + 1e-3;
}

/// <summary>Whittle's approximate likelihood: each periodogram ordinate is exponential about the spectrum.</summary>
internal sealed class Whittle(Band[] bands)
{
    public const double Lowest = 0.01;
    public const double Highest = 0.99;

    private const int MostLags = 4;
    private const int GridSteps = 49;
    private const int Aliases = 3;
    private const double Z95 = 1.959963984540054;

    private readonly double ordinates = bands.Sum(band => band.Weight);

    /// <summary>The spectrum of fractional Gaussian noise, up to a factor: (1 − cos ω) Σ |ω + 2πk|^(−2H−1).</summary>
    public static double Spectrum(double frequency, double hurst)
    {
        var (power, sum) = (-(2 * hurst) - 1, 0.0);
        for (var k = -Aliases; k <= Aliases; k++)
        {
            sum += Math.Pow(Math.Abs(frequency + (2 * Math.PI * k)), power);
        }

        // The rest of the sum, as an integral from half a step further on, with the first Euler–Maclaurin correction.
        double Rest(double from) => Math.Pow(from, power + 1) * ((1 / (4 * Math.PI * hurst)) + (Math.PI * power / (12 * from * from)));
        var edge = 2 * Math.PI * (Aliases + 0.5);
        return Elementary.Square(Math.Sin(frequency / 2)) * (sum + Rest(edge + frequency) + Rest(edge - frequency));
    }

    /// <summary>For pure fractional Gaussian noise, with the standard error from Fisher's information.</summary>
    public HurstEstimate Estimate()
    {
        var hurst = FindMinimum.OfScalarFunctionConstrained(h => Deviance(Shape(Math.Clamp(h, Lowest, Highest)), 0) + Beyond(h), 0, 1, 1e-5);
        hurst = Math.Clamp(hurst, Lowest, Highest);
        var slopes = Array.ConvertAll(bands, band => Math.Log(Spectrum(band.Frequency, hurst + 1e-4) / Spectrum(band.Frequency, hurst - 1e-4)) / 2e-4);
        var mean = Average(index => slopes[index]);
        var error = 1 / Math.Sqrt(ordinates * Average(index => Elementary.Square(slopes[index] - mean)));
        return new HurstEstimate(hurst, error, Math.Max(0, hurst - (Z95 * error)), Math.Min(1, hurst + (Z95 * error)));
    }

    /// <summary>
    /// For fractional noise through an autoregressive filter, which takes up the short-range correlation; its order is chosen by BIC,
    /// and is at least 1. The interval holds every H that the likelihood ratio does not reject.
    /// </summary>
    /// <returns>Also whether BIC prefers the filter to none.</returns>
    public (HurstEstimate Estimate, bool IsFilterNeeded) EstimateFiltered()
    {
        var grid = Generate.LinearSpaced(GridSteps + 1, Lowest, Highest);
        var shapes = Array.ConvertAll(grid, Shape);
        var orders = Enumerable.Range(0, MostLags + 1).Select(lags =>
        {
            var nearest = grid[Enumerable.Range(0, grid.Length).MinBy(index => Deviance(shapes[index], lags))];
            var fine = Generate.LinearSpaced(21, Math.Max(Lowest, nearest - 0.02), Math.Min(Highest, nearest + 0.02));
            var (deviance, hurst) = fine.Min(h => (Deviance(Shape(h), lags), h));
            return (Lags: lags, Hurst: hurst, Deviance: deviance, Bic: deviance + (lags * Math.Log(2 * ordinates)));
        }).ToList();
        var best = orders.Skip(1).MinBy(order => order.Bic);
        var kept = grid.Where((_, index) => Deviance(shapes[index], best.Lags) <= best.Deviance + (Z95 * Z95)).Append(best.Hurst).ToList();
        double Edge(double inside, double outside) => Enumerable.Range(0, 11).Select(step => double.Lerp(inside, outside, step / 10.0))
            .FirstOrDefault(h => Deviance(Shape(h), best.Lags) > best.Deviance + (Z95 * Z95), outside);
        var (low, high) = (Edge(kept.Min(), Math.Max(Lowest, kept.Min() - 0.02)), Edge(kept.Max(), Math.Min(Highest, kept.Max() + 0.02)));
        return (new HurstEstimate(best.Hurst, (high - low) / (2 * Z95), low, high), best.Bic < orders[0].Bic);
    }

    /// <summary>The periodogram and the fitted spectrum, averaged over half octaves.</summary>
    public List<(Band Seen, double Fitted)> Compare(double hurst)
    {
        var shape = Shape(hurst);
        var scale = Average(index => bands[index].Power / shape[index]);
        var octaves = Enumerable.Range(0, bands.Length).GroupBy(index => Math.Max(4, (int)(2 * Math.Log2(bands[index].Frequency / bands[0].Frequency))));
        return [.. octaves.Select(octave =>
        {
            var weight = octave.Sum(index => bands[index].Weight);
            var frequency = Math.Exp(octave.Sum(index => bands[index].Weight * Math.Log(bands[index].Frequency)) / weight);
            var level = Spectrum(frequency, hurst);
            return (new Band(frequency, level * octave.Sum(index => bands[index].Weight * bands[index].Power / shape[index]) / weight, weight), scale * level);
        })];
    }

    /// <summary>The p-value of fractional Gaussian noise: the likelihood ratio against a free level in each half octave.</summary>
    public double FitPValue(double hurst)
    {
        var octaves = Compare(hurst);
        var deviance = octaves.Sum(octave => octave.Seen.Power / octave.Fitted is var ratio ? 2 * octave.Seen.Weight * (ratio - 1 - Math.Log(ratio)) : 0);
        return double.IsFinite(deviance) ? Incomplete.Gamma((octaves.Count - 2) / 2.0, deviance / 2).Upper : 0;
    }

    private static double Beyond(double hurst) => Math.Abs(hurst - Math.Clamp(hurst, Lowest, Highest));

    private double[] Shape(double hurst) => Array.ConvertAll(bands, band => Spectrum(band.Frequency, hurst));

    private double Average(Func<int, double> of) => Enumerable.Range(0, bands.Length).Sum(index => bands[index].Weight * of(index)) / ordinates;

    // Twice the negative log-likelihood, with the scale and the filter profiled out by the Yule–Walker equations.
    private double Deviance(double[] shape, int lags)
    {
        var covariances = Vector<double>.Build.Dense(lags + 1, lag => Average(index => bands[index].Power / shape[index] * Math.Cos(lag * bands[index].Frequency)));
        var innovation = covariances[0];
        if (lags > 0)
        {
            var later = covariances.SubVector(1, lags);
            var filter = Matrix<double>.Build.Dense(lags, lags, (row, column) => covariances[Math.Abs(row - column)]).Solve(later);
            innovation -= filter * later;
        }

        return 2 * ordinates * (Math.Log(Math.Max(innovation, 1e-300)) + Average(index => Math.Log(shape[index])));
    }
}
