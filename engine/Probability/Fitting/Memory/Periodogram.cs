using System.Numerics;
using Simulazione.Probability.Processes;

namespace Simulazione.Probability.Fitting;

/// <summary>The mean power at some neighbouring Fourier frequencies.</summary>
/// <param name="Frequency">In radians per value.</param>
/// <param name="Weight">How many independent ordinates it stands for.</param>
internal readonly record struct Band(double Frequency, double Power, double Weight);

internal static class Periodogram
{
    // Across a band this narrow a spectrum is flat, and a series of millions has only a few thousand of them.
    private const double BandWidth = 0.004;

    public static Band[] Of(double[] series)
    {
        var transform = new FourierTransform(FourierTransform.LengthAtLeast(series.Length));
        var (mean, padded) = (series.Average(), new Complex[transform.Length]);
        for (var index = 0; index < series.Length; index++)
        {
            padded[index] = series[index] - mean;
        }

        var spectrum = transform.Apply(padded, new Complex[transform.Length]);
        var (bands, last) = (new List<Band>(), (transform.Length - 1) / 2);
        for (var first = 1; first <= last;)
        {
            var count = Math.Min(last - first + 1, Math.Max(1, (int)(first * BandWidth)));
            var power = spectrum[first..(first + count)].Average(z => (z * Complex.Conjugate(z)).Real) / (2 * Math.PI * series.Length);
            bands.Add(
                new Band(
                    2 * Math.PI * (first + ((count - 1) / 2.0)) / transform.Length,
                    power,
                    (double)count * series.Length / transform.Length));
            first += count;
        }

        return [.. bands];
    }
}
