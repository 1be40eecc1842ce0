using System.Numerics;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Estimation;

/// <summary>
/// Some coordinates of a randomised point set, one point after another, as uniforms. Each restart is an independent randomisation in which
/// every point is uniform on the cube. Coordinates beyond the Sobol dimensions are those of a Latin hypercube.
/// </summary>
internal sealed class PointSetSource : IVariateSource
{
    private const double Cell = 1.0 / (1L << 52);

    private readonly uint[][] directions;
    private readonly uint[] sobolPoint;
    private readonly int width;
    private ulong seed;
    private bool isMirrored;
    private uint point;
    private int coordinate;

    /// <param name="firstSobolDimension">Null for a Latin hypercube.</param>
    /// <param name="width">Coordinates for each point.</param>
    public PointSetSource(int? firstSobolDimension, int width)
    {
        this.width = width;
        directions = firstSobolDimension is { } first ? SobolDirections.Of(first, width) : [];
        sobolPoint = new uint[directions.Length];
    }

    /// <summary>The points in a randomisation: a Latin hypercube has as many strata.</summary>
    public uint Points { get; set; } = 1;

    public void Restart(StreamKey key)
    {
        seed = SplitMix.Mix(SplitMix.StreamOf(key) + ((ulong)key.Replication * SplitMix.Golden));
        (isMirrored, point, coordinate) = (key.Mirrored, 0, 0);
        Array.Clear(sobolPoint);
    }

    public void Fill(Span<double> block)
    {
        foreach (ref var uniform in block)
        {
            var scramble = SplitMix.Mix(seed + ((ulong)coordinate * SplitMix.Golden));
            var u = coordinate < directions.Length ? NextSobol(scramble) : NextLatin(scramble);
            uniform = isMirrored ? 1 - u : u;
            if (++coordinate == width)
            {
                (coordinate, point) = (0, point + 1);
            }
        }
    }

    private static double ToUniform(ulong bits) => ((bits >> 12) + 0.5) * Cell;

    private static ulong Reversed(ulong bits)
    {
        bits = ((bits >> 1) & 0x5555555555555555) | ((bits & 0x5555555555555555) << 1);
        bits = ((bits >> 2) & 0x3333333333333333) | ((bits & 0x3333333333333333) << 2);
        bits = ((bits >> 4) & 0x0f0f0f0f0f0f0f0f) | ((bits & 0x0f0f0f0f0f0f0f0f) << 4);
        return System.Buffers.Binary.BinaryPrimitives.ReverseEndianness(bits);
    }

    // Nested scrambling by hashing: sums and products carry only upwards, so with the digits reversed each is flipped by a function
    // of those before it. The last exclusive or makes the point exactly uniform.
    private double NextSobol(ulong scramble)
    {
        var digits = Reversed((ulong)sobolPoint[coordinate] << 32);
        sobolPoint[coordinate] ^= directions[coordinate][BitOperations.TrailingZeroCount(~point) & 31];
        for (var round = 0; round < 3; round++)
        {
            scramble = SplitMix.Mix(scramble + SplitMix.Golden);
            digits = (digits + scramble) * (BitOperations.RotateLeft(scramble, 32) | 1);
            digits ^= digits * (BitOperations.RotateLeft(scramble, 16) << 1);
        }

        return ToUniform(Reversed(digits) ^ SplitMix.Mix(scramble));
    }

    // Adding a random offset makes the stratum exactly uniform, even if the permutation is poor.
    private double NextLatin(ulong scramble)
    {
        var stratum = (Permuted(point % Points, scramble) + (SplitMix.Mix(scramble) % Points)) % Points;
        var within = ToUniform(SplitMix.Mix(~scramble + (point * SplitMix.Golden)));
        return Math.Clamp((stratum + within) / Points, Cell / 2, 1 - (Cell / 2));
    }

    // A Feistel network on the next even power of two, walked until it lands in range: a permutation that takes no memory.
    private ulong Permuted(ulong index, ulong scramble)
    {
        var half = (BitOperations.Log2(Points - 1) / 2) + 1;
        var mask = (1UL << half) - 1;
        do
        {
            var (left, right) = (index >> half, index & mask);
            for (var round = 1UL; round <= 4; round++)
            {
                (left, right) = (right, left ^ (SplitMix.Mix(scramble + (round << 32) + right) & mask));
            }

            index = (left << half) | right;
        }
        while (index >= Points);
        return index;
    }
}
