using System.Numerics;

namespace Simulazione.Probability.Streams;

/// <summary>
/// MRG32k3a (L'Ecuyer 1999) laid out as in RngStreams (L'Ecuyer, Simard, Chen and Kelton 2002): streams start 2^127 steps apart
/// from the state of six 12345s, and their substreams 2^76 apart.
/// </summary>
internal sealed class Mrg32k3aSource : IVariateSource
{
    private const long M1 = 4294967087;
    private const long M2 = 4294944443;
    private const long A12 = 1403580;
    private const long A13 = 810728;
    private const long A21 = 527612;
    private const long A23 = 1370589;
    private const double Norm = 1.0 / (M1 + 1);
    private const int SubstreamBits = 76;
    private const int StreamBits = 127;

    private static readonly Jumps First = new([0, 1, 0, 0, 0, 1, M1 - A13, A12, 0], M1);
    private static readonly Jumps Second = new([0, 1, 0, 0, 0, 1, M2 - A23, 0, A21], M2);

    private StreamKey key;
    private bool seeded;
    private ulong? stream;
    private (Triple X, Triple Y) streamStart;
    private (Triple X, Triple Y) state;

    public void Restart(StreamKey key)
    {
        this.key = key;
        seeded = false;
    }

    /// <param name="index">The stream, below 2^63.</param>
    public void Seek(ulong index, ulong substream)
    {
        if (stream != index)
        {
            var origin = new Triple(12345, 12345, 12345);
            streamStart = (First.Advance(origin, index, StreamBits), Second.Advance(origin, index, StreamBits));
            stream = index;
        }

        state = (First.Advance(streamStart.X, substream, SubstreamBits), Second.Advance(streamStart.Y, substream, SubstreamBits));
        seeded = true;
    }

    public void Fill(Span<double> block)
    {
        if (!seeded)
        {
            Seek(SplitMix.StreamOf(key) >> 1, (ulong)key.Replication);
        }

        var (x, y) = state;
        foreach (ref var uniform in block)
        {
            x = new(x.B, x.C, ((A12 * x.B) + (A13 * (M1 - x.A))) % M1);
            y = new(y.B, y.C, ((A21 * y.C) + (A23 * (M2 - y.A))) % M2);
            var difference = (long)x.C - (long)y.C;
            var u = (difference + (((difference - 1) >> 63) & M1)) * Norm;
            uniform = key.Mirrored ? 1 - u : u;
        }

        state = (x, y);
    }

    private readonly record struct Triple(ulong A, ulong B, ulong C);

    /// <summary>One component's transition matrix raised to every power of two.</summary>
    private sealed class Jumps
    {
        private readonly ulong[][] powers = new ulong[StreamBits + 64][];
        private readonly ulong modulus;

        public Jumps(ulong[] step, ulong modulus)
        {
            this.modulus = modulus;
            powers[0] = step;
            for (var i = 1; i < powers.Length; i++)
            {
                var m = powers[i - 1];
                var (a, b, c) = (Times(m, new(m[0], m[3], m[6])), Times(m, new(m[1], m[4], m[7])), Times(m, new(m[2], m[5], m[8])));
                powers[i] = [a.A, b.A, c.A, a.B, b.B, c.B, a.C, b.C, c.C];
            }
        }

        /// <summary>The state after count · 2^shift steps.</summary>
        public Triple Advance(Triple state, ulong count, int shift)
        {
            for (; count != 0; count &= count - 1)
            {
                state = Times(powers[shift + BitOperations.TrailingZeroCount(count)], state);
            }

            return state;
        }

        private Triple Times(ulong[] matrix, Triple v) => new(Dot(matrix, 0, v), Dot(matrix, 3, v), Dot(matrix, 6, v));

        private ulong Dot(ulong[] matrix, int row, Triple v) =>
            ((matrix[row] * v.A % modulus) + (matrix[row + 1] * v.B % modulus) + (matrix[row + 2] * v.C % modulus)) % modulus;
    }
}
