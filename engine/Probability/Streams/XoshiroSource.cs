using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Simulazione.Probability.Streams;

/// <summary>
/// Eight interleaved lanes of xoshiro256++ (Blackman and Vigna 2021). There are eight on every processor: where registers are narrower
/// the runtime splits the vectors, and the bits are the same.
/// </summary>
internal sealed class XoshiroSource : IVariateSource
{
    private const ulong ExponentOfOne = 0x3ff0000000000000;
    private const ulong Mantissa = 0x000fffffffffffff;
    private const double JustUnderOne = 1 - (1.0 / (1L << 53));

    private Lanes state;
    private StreamKey key;
    private bool seeded;

    public void Restart(StreamKey key)
    {
        this.key = key;
        seeded = false;
    }

    // The top 52 bits k give (k + ½)/2^52, which is never 0 or 1; the complement of k gives exactly 1 − u.
    [MethodImpl(Blocks.Kernel)]
    public void Fill(Span<double> block)
    {
        if (!seeded)
        {
            Seed();
        }

        var lanes = state;
        var flip = Vector512.Create(key.Mirrored ? ExponentOfOne | Mantissa : ExponentOfOne);
        foreach (ref var uniforms in Blocks.AsVectors(block))
        {
            uniforms = ((lanes.Next() >> 12) ^ flip).AsDouble() - Vector512.Create(JustUnderOne);
        }

        state = lanes;
    }

    // Each state word is a bijection of (replication, lane), so no two lanes of a stream start alike.
    [MethodImpl(Blocks.Kernel)]
    private void Seed()
    {
        var stream = SplitMix.StreamOf(key);
        var counters = (Vector512.Create((ulong)key.Replication * 8) + Vector512<ulong>.Indices) * Vector512.Create(SplitMix.Golden);
        state = new Lanes(Word(stream + 1, counters), Word(stream + 2, counters), Word(stream + 3, counters), Word(stream + 4, counters));
        seeded = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ulong> Word(ulong salt, Vector512<ulong> counters) =>
        SplitMix.Mix(Vector512.Create(SplitMix.Mix(salt)) + counters);

    internal struct Lanes(Vector512<ulong> s0, Vector512<ulong> s1, Vector512<ulong> s2, Vector512<ulong> s3)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<ulong> Next()
        {
            var sum = s0 + s3;
            var result = ((sum << 23) | (sum >> 41)) + s0;
            var shifted = s1 << 17;
            s2 ^= s0;
            s3 ^= s1;
            s1 ^= s2;
            s0 ^= s3;
            s2 ^= shifted;
            s3 = (s3 << 45) | (s3 >> 19);
            return result;
        }
    }
}
