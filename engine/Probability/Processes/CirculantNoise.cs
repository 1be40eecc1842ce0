using System.Numerics;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Processes;

/// <summary>
/// Exact noise, made a whole path at a time. A path with no known end, or too long to hold, comes from
/// <see cref="MidpointNoise.Conditioned"/>.
/// </summary>
internal sealed class CirculantNoise(ScalingLaw law, VariateStream normals) : INoise
{
    public const int LongestPath = 1 << 24;
    private const int ShortestPath = 16;

    private CirculantEmbedding? embedding;
    private MidpointNoise? endless;
    private Complex[] work = [];
    private Complex[] spare = [];
    private Complex[]? path;
    private long? preparedFor;
    private int position;

    public void Start(long? length)
    {
        (path, position) = (null, 0);
        if (law.IsWhite)
        {
            return;
        }

        if (length <= LongestPath && Prepare((int)length) is { IsExact: true } exact)
        {
            path = exact.Draw(normals, work, spare);
        }
        else
        {
            (endless ??= MidpointNoise.Conditioned(law, normals)).Start(length);
        }
    }

    public double Next()
    {
        if (path is null)
        {
            return endless?.Next() ?? normals.Next();
        }

        var index = position < work.Length ? position++ : throw new InvalidOperationException("Noise was read beyond its stated length.");
        return (index & 1) == 0 ? path[index >> 1].Real : path[index >> 1].Imaginary;
    }

    private CirculantEmbedding? Prepare(int length)
    {
        if (preparedFor != length)
        {
            var size = FourierTransform.LengthAtLeast(Math.Max(ShortestPath, length)) + 1;
            (work, spare, preparedFor) = (new Complex[size], new Complex[size], length);
            embedding = CirculantEmbedding.For(law, work, spare);
        }

        return embedding;
    }
}
