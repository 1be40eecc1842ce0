using System.Numerics;
using System.Runtime.InteropServices;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Processes;

/// <summary>
/// Davies and Harte's exact method. The autocovariance, mirrored, is the first row of a circulant matrix, which the Fourier transform
/// diagonalises; normal variates scaled by the roots of its eigenvalues transform into noise with just that autocovariance.
/// </summary>
internal sealed class CirculantEmbedding
{
    private static readonly Lock Gate = new();

    // Every thread that runs a point needs the same tables, which can take hundreds of megabytes.
    private static readonly WeakReference<CirculantEmbedding?> Latest = new(null);

    private readonly ScalingLaw law;
    private readonly FourierTransform transform;
    private readonly double[] amplitudes;

    private CirculantEmbedding(ScalingLaw law, Complex[] work, Complex[] spare)
    {
        var length = work.Length - 1;
        (this.law, transform, amplitudes) = (law, new FourierTransform(length), new double[length + 1]);
        for (var lag = 0; lag <= length; lag++)
        {
            work[lag] = law.Autocovariance(lag);
        }

        var eigenvalues = MemoryMarshal.Cast<Complex, double>(transform.ApplyToHermitian(work, spare).AsSpan());
        var negative = 0.0;
        for (var k = 0; k <= length; k++)
        {
            negative -= Math.Min(0, eigenvalues[k]) / length;
            amplitudes[k] = Math.Sqrt(Math.Max(0, eigenvalues[k]) / (k == 0 || k == length ? 2.0 * length : 4.0 * length));
        }

        IsExact = negative < 1e-9;
    }

    /// <summary>
    /// Whether no eigenvalue is negative. That always holds with one scale, and can fail on a path shorter than a crossover.
    /// </summary>
    public bool IsExact { get; }

    /// <param name="work">Scratch space, one longer than a length that <see cref="FourierTransform"/> takes.</param>
    /// <param name="spare">As long again.</param>
    public static CirculantEmbedding For(ScalingLaw law, Complex[] work, Complex[] spare)
    {
        lock (Gate)
        {
            if (!Latest.TryGetTarget(out var known) || known.law != law || known.amplitudes.Length != work.Length)
            {
                Latest.SetTarget(known = new CirculantEmbedding(law, work, spare));
            }

            return known;
        }
    }

    /// <summary>Returns the array that holds the path, two values to each complex number; the first <c>work.Length</c> are valid.</summary>
    public Complex[] Draw(VariateStream normals, Complex[] work, Complex[] spare)
    {
        normals.Read(MemoryMarshal.Cast<Complex, double>(work.AsSpan()));
        for (var k = 0; k < work.Length; k++)
        {
            work[k] *= amplitudes[k];
        }

        (work[0], work[^1]) = (work[0].Real, work[^1].Real);
        return transform.ApplyToHermitian(work, spare);
    }
}
