namespace Simulazione.Probability.Streams;

/// <summary>
/// A stream starts at a hashed place on the generator's cycle through 1. Its substreams follow at steps of m over the golden ratio,
/// which keeps any number of them about evenly spread round the cycle.
/// </summary>
internal sealed class LcgSource(LcgGenerator generator) : IVariateSource
{
    private const ulong Cells = 1UL << 52;

    private readonly LcgGenerator substreamStep = generator.Leap(((generator.M * SplitMix.Golden) >> 64) | 1);
    private StreamKey key;
    private bool seeded;
    private ulong state;

    /// <summary>The middle of the state's cell of the unit interval, so never 0 or 1.</summary>
    public static double ToUniform(ulong state, UInt128 modulus) =>
        modulus <= Cells ? (state + 0.5) / (ulong)modulus : ((ulong)((UInt128)state * Cells / modulus) + 0.5) / Cells;

    public void Restart(StreamKey key)
    {
        this.key = key;
        seeded = false;
    }

    public void Fill(Span<double> block)
    {
        if (!seeded)
        {
            state = substreamStep.Advance(generator.Advance(1, SplitMix.StreamOf(key) % generator.M), (ulong)key.Replication);
            seeded = true;
        }

        foreach (ref var uniform in block)
        {
            state = generator.Next(state);
            var u = ToUniform(state, generator.M);
            uniform = key.Mirrored ? 1 - u : u;
        }
    }
}
