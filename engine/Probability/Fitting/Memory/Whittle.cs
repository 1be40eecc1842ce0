using MathNet.Numerics;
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

    private const int MostLags = 10;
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
        var hurst = FindMinimum.OfScalarFunctionConstrained(h => Deviances(Math.Clamp(h, Lowest, Highest), 0)[0] + Beyond(h), 0, 1, 1e-5);
        hurst = Math.Clamp(hurst, Lowest, Highest);
        var slopes = Array.ConvertAll(bands, band =>
            Math.Log(Spectrum(band.Frequency, hurst + 1e-4) / Spectrum(band.Frequency, hurst - 1e-4)) / 2e-4);
        var mean = Average(index => slopes[index]);
        var error = 1 / Math.Sqrt(ordinates * Average(index => Elementary.Square(slopes[index] - mean)));
        return new HurstEstimate(hurst, error, Math.Max(0, hurst - (Z95 * error)), Math.Min(1, hurst + (Z95 * error)));
    }

    /// <summary>
    /// For fractional noise through an autoregressive filter, which takes up the short-range correlation; its order is chosen by BIC,
    /// and is at least 1. The interval holds every H that the likelihood ratio accepts at that order or the next, as the order is a guess.
    /// </summary>
    /// <returns>Also whether BIC prefers the filter to none.</returns>
    public (HurstEstimate Estimate, bool IsFilterNeeded) EstimateFiltered()
    {
        var profile = new SortedList<double, double[]>();
        void Survey(double centre, double step, int reach)
        {
            foreach (
                var hurst in Enumerable
                    .Range(-reach, (2 * reach) + 1)
                    .Select(index => Math.Round(Math.Clamp(centre + (index * step), Lowest, Highest), 4)))
            {
                profile[hurst] = profile.GetValueOrDefault(hurst) ?? Deviances(hurst, MostLags + 1);
            }
        }

        (double Hurst, double Deviance) Best(int lags) =>
            profile.Select(point => (point.Key, point.Value[lags])).MinBy(point => point.Item2);
        double Bic(int lags) => Best(lags).Deviance + (lags * Math.Log(2 * ordinates));
        Survey(0.5, 0.01, 49);
        Survey(Best(0).Hurst, 0.0005, 20);
        var order = Enumerable.Range(1, MostLags).MinBy(Bic);
        Survey(Best(order).Hurst, 0.0005, 20);

        var (chosen, next) = (Best(order), Best(order + 1));
        var kept = Enumerable
            .Range(0, profile.Count)
            .Where(index =>
                Math.Min(profile.Values[index][order] - chosen.Deviance, profile.Values[index][order + 1] - next.Deviance) <= Z95 * Z95)
            .ToList();
        var (low, high) = (profile.Keys[Math.Max(0, kept[0] - 1)], profile.Keys[Math.Min(profile.Count - 1, kept[^1] + 1)]);
        return (new HurstEstimate(chosen.Hurst, (high - low) / (2 * Z95), low, high), Bic(order) < Bic(0));
    }

    /// <summary>The periodogram and the fitted spectrum, averaged over half octaves.</summary>
    public List<(Band Seen, double Fitted)> Compare(double hurst)
    {
        var shape = Shape(hurst);
        var scale = Average(index => bands[index].Power / shape[index]);
        var octaves = Enumerable
            .Range(0, bands.Length)
            .GroupBy(index => Math.Max(4, (int)(2 * Math.Log2(bands[index].Frequency / bands[0].Frequency))));
        return
        [
            .. octaves.Select(octave =>
            {
                var weight = octave.Sum(index => bands[index].Weight);
                var frequency = Math.Exp(octave.Sum(index => bands[index].Weight * Math.Log(bands[index].Frequency)) / weight);
                var level = Spectrum(frequency, hurst);
                return (
                    new Band(
                        frequency,
                        level * octave.Sum(index => bands[index].Weight * bands[index].Power / shape[index]) / weight,
                        weight),
                    scale * level);
            }),
        ];
    }

    /// <summary>The p-value of fractional Gaussian noise: the likelihood ratio against a free level in each half octave.</summary>
    public double FitPValue(double hurst)
    {
        var octaves = Compare(hurst);
        var deviance = octaves.Sum(octave =>
            octave.Seen.Power / octave.Fitted is var ratio ? 2 * octave.Seen.Weight * (ratio - 1 - Math.Log(ratio)) : 0);
        return double.IsFinite(deviance) ? Incomplete.Gamma((octaves.Count - 2) / 2.0, deviance / 2).Upper : 0;
    }

    private static double Beyond(double hurst) => Math.Abs(hurst - Math.Clamp(hurst, Lowest, Highest));

    private double[] Shape(double hurst) => Array.ConvertAll(bands, band => Spectrum(band.Frequency, hurst));

    private double Average(Func<int, double> of) =>
        Enumerable.Range(0, bands.Length).Sum(index => bands[index].Weight * of(index)) / ordinates;

    // Twice the negative log-likelihood for each order of the filter, which Levinson's recursion profiles out along with the scale.
    private double[] Deviances(double hurst, int mostLags)
    {
        var shape = Shape(hurst);
        var covariances = new double[mostLags + 1];
        for (var index = 0; index < bands.Length; index++)
        {
            var (ratio, cosine) = (bands[index].Weight * bands[index].Power / shape[index] / ordinates, Math.Cos(bands[index].Frequency));
            var (wave, before) = (1.0, cosine);
            for (var lag = 0; lag <= mostLags; lag++, (wave, before) = ((2 * cosine * wave) - before, wave))
            {
                covariances[lag] += ratio * wave;
            }
        }

        var (innovation, meanLog, deviances) = (covariances[0], Average(index => Math.Log(shape[index])), new double[mostLags + 1]);
        double[] filter = [];
        for (var lags = 0; lags <= mostLags; lags++)
        {
            // A series that a filter predicts perfectly, such as a sine wave, would leave only rounding errors to compare.
            if (lags > 0 && innovation > 1e-9 * covariances[0])
            {
                var reflection =
                    (covariances[lags] - filter.Select((weight, lag) => weight * covariances[lags - 1 - lag]).Sum()) / innovation;
                filter = [.. filter.Zip(filter.Reverse(), (weight, mirrored) => weight - (reflection * mirrored)), reflection];
                innovation *= 1 - (reflection * reflection);
            }

            deviances[lags] = 2 * ordinates * (Math.Log(Math.Max(innovation, (1e-9 * covariances[0]) + double.Epsilon)) + meanLog);
        }

        return deviances;
    }
}
