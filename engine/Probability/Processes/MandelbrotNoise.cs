using System.Numerics;
using MathNet.Numerics;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Processes;

/// <summary>
/// Mandelbrot and Van Ness's integral of white noise against (t − s)^(H − ½), with one variate a slot, summed by Fourier transform. Two
/// extra terms restore the lost variance: that of the distant past, and that of the kernel's shape within a slot.
/// </summary>
internal sealed class MandelbrotNoise(double hurst, VariateStream normals) : INoise
{
    public const int LongestMemory = 1 << 20;
    private const int ShortestMemory = 1 << 10;

    private FourierTransform? transform;
    private Complex[] kernel = [];
    private Complex[] work = [];
    private Complex[] spare = [];
    private Complex[] block = [];
    private double[] past = [];
    private double remoteSpread;
    private double roughSpread;
    private double remote;
    private double rough;
    private int position;

    public void Start(long? length)
    {
        var memory = (int)BitOperations.RoundUpToPowerOf2((ulong)Math.Clamp(length ?? LongestMemory, ShortestMemory, LongestMemory));
        if (memory != past.Length)
        {
            Prepare(memory);
        }

        normals.Read(past);
        (remote, rough, position) = (remoteSpread * normals.Next(), roughSpread * normals.Next(), work.Length);
    }

    public double Next()
    {
        if (position == work.Length)
        {
            Convolve();
        }

        var before = rough;
        rough = roughSpread * normals.Next();
        return block[position++].Real + remote + rough - before;
    }

    private void Prepare(int memory)
    {
        (transform, past, work, spare) = (
            new FourierTransform(2 * memory),
            new double[memory],
            new Complex[2 * memory],
            new Complex[2 * memory]);
        var scale = Math.Sqrt(SpecialFunctions.Gamma((2 * hurst) + 1) * double.SinPi(hurst)) / SpecialFunctions.Gamma(hurst + 0.5);
        var squares = 0.0;
        for (var lag = 0; lag < memory; lag++)
        {
            var weight = scale * Weight(lag);
            (work[lag], squares) = (weight / work.Length, squares + (weight * weight));
        }

        kernel = [.. transform.Apply(work, spare)];
        remoteSpread = hurst > 0.5 ? scale * (hurst - 0.5) * Math.Pow(memory, hurst - 1) / Math.Sqrt(2 - (2 * hurst)) : 0;
        roughSpread = Math.Sqrt(Math.Max(0, 1 - squares - (remoteSpread * remoteSpread)) / 2);
    }

    // The kernel's mean over one slot is a second difference of t^(H + ½) / (H + ½); far out, its second derivative.
    private double Weight(int lag)
    {
        double Integral(int end) => Math.Pow(Math.Max(0, end), hurst + 0.5) / (hurst + 0.5);
        return lag < ShortestMemory
            ? Integral(lag + 1) - (2 * Integral(lag)) + Integral(lag - 1)
            : (hurst - 0.5) * Math.Pow(lag, hurst - 1.5);
    }

    // Overlap and save: the second half of a circular convolution of old and new variates is free of wrapping.
    private void Convolve()
    {
        for (var index = 0; index < past.Length; index++)
        {
            work[index] = past[index];
            work[past.Length + index] = past[index] = normals.Next();
        }

        var spectrum = transform!.Apply(work, spare);
        for (var index = 0; index < spectrum.Length; index++)
        {
            spectrum[index] = Complex.Conjugate(spectrum[index] * kernel[index]);
        }

        (block, position) = (transform.Apply(spectrum, spectrum == work ? spare : work), past.Length);
    }
}
