using System.Numerics;
using System.Runtime.InteropServices;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Estimation;

/// <summary>
/// A mergeable histogram of bounded size that needs no range in advance. A bin is the values that share their leading bits, and bits are
/// given up only as the bins run out: over a thousand distinct values are kept exactly, and more to a fixed relative resolution.
/// </summary>
/// <param name="tolerance">Values this close, relative to their size, are the same value.</param>
/// <param name="focus">
/// Ranges in rising order that do not overlap. If there are any, they get all the bins in equal widths, and each gap gets just one.
/// </param>
/// <param name="mostBins">Fewer than usual where very many sketches are kept.</param>
internal sealed class QuantileSketch(double tolerance = 0, Interval[]? focus = null, int mostBins = QuantileSketch.MostBins)
{
    /// <summary>As many as stay off the large object heap.</summary>
    public const int MostBins = 1700;

    /// <summary>Each range of the focus needs this many bins to be of use.</summary>
    public const int BinsPerFocusRange = 17;

    private const int FewestBins = 4;

    private readonly Interval[]? ranges = focus is { Length: > 0 } ? focus : null;

    private SketchBin[] bins = new SketchBin[FewestBins];

    // An open-addressed table, at most half full, of each bin's place plus one.
    private short[] places = new short[2 * FewestBins];
    private int count;
    private int droppedBits;

    private Span<SketchBin> Used => bins.AsSpan(0, count);

    public void Add(double value, double weight) => Add(new SketchBin(value + 0.0, weight));

    public void Add(QuantileSketch other, double factor = 1)
    {
        Coarsen(other.droppedBits);
        foreach (ref readonly var bin in other.Used)
        {
            Add(bin.Times(factor));
        }
    }

    public void Clear()
    {
        Array.Clear(places);
        (count, droppedBits) = (0, 0);
    }

    /// <summary>In rising order.</summary>
    public SketchBin[] Bins()
    {
        var sorted = Used.ToArray();
        Array.Sort(Array.ConvertAll(sorted, bin => bin.Lowest), sorted);
        return sorted;
    }

    public (double Above, double At) WeightFrom(double value)
    {
        var (above, at, margin) = (0.0, 0.0, tolerance * Math.Abs(value));
        foreach (ref readonly var bin in Used)
        {
            (above, at) = (above + bin.WeightAbove(value, margin), at + bin.WeightAt(value, margin));
        }

        return (above, at);
    }

    public void WriteTo(BinaryWriter writer)
    {
        writer.Write(droppedBits);
        writer.Write(count);
        writer.Write(MemoryMarshal.AsBytes(Used));
    }

    public void AddFrom(BinaryReader reader)
    {
        Coarsen(reader.ReadInt32());
        var left = reader.ReadInt32();
        Reserve(left);
        for (var bin = default(SketchBin); left > 0; left--)
        {
            reader.ReadExactly(MemoryMarshal.AsBytes(new Span<SketchBin>(ref bin)));
            Add(bin);
        }
    }

    private long KeyWithin(Interval[] ranges, double value)
    {
        var (width, key) = (((mostBins - 2) / ranges.Length) - 2, 0L);
        foreach (var (low, high) in ranges)
        {
            if (value <= high)
            {
                return value < low ? key : key + 1 + (high > low ? (long)(width * ((value - low) / (high - low))) : 0);
            }

            key += width + 2;
        }

        return key;
    }

    private long KeyOf(double value) => ranges is null ? BitConverter.DoubleToInt64Bits(value) >> droppedBits : KeyWithin(ranges, value);

    private void Add(in SketchBin bin)
    {
        if (!(bin.Weight > 0))
        {
            return;
        }

        var (key, mask) = (KeyOf(bin.Lowest), places.Length - 1);
        var slot = (int)(((ulong)key * SplitMix.Golden) >> BitOperations.LeadingZeroCount((ulong)mask));
        for (; places[slot] != 0; slot = (slot + 1) & mask)
        {
            ref var known = ref bins[places[slot] - 1];
            if (KeyOf(known.Lowest) == key)
            {
                known.Absorb(bin, tolerance);
                return;
            }
        }

        bins[count] = bin;
        places[slot] = (short)++count;
        if (count == mostBins)
        {
            Coarsen(BitsToDrop());
        }
        else if (count == bins.Length)
        {
            Reserve(4 * count);
        }
    }

    // Enough to free a quarter of the bins, so that coarsening stays rare. Neighbours merge once the highest bit that differs is dropped.
    private int BitsToDrop()
    {
        var keys = new long[count];
        for (var index = 0; index < count; index++)
        {
            keys[index] = BitConverter.DoubleToInt64Bits(bins[index].Lowest);
        }

        Array.Sort(keys);
        Span<int> mergesAt = stackalloc int[64];
        for (var index = 1; index < count; index++)
        {
            mergesAt[BitOperations.Log2((ulong)(keys[index] ^ keys[index - 1]))]++;
        }

        var dropped = 0;
        for (var merges = 0; 4 * merges < mostBins; dropped++)
        {
            merges += mergesAt[dropped];
        }

        return dropped;
    }

    private void Coarsen(int dropped)
    {
        if (dropped > droppedBits)
        {
            droppedBits = dropped;
            Refill();
        }
    }

    private void Reserve(int wanted)
    {
        if (wanted >= bins.Length && bins.Length < mostBins)
        {
            Array.Resize(ref bins, Math.Min(mostBins, wanted + 1));
            places = new short[BitOperations.RoundUpToPowerOf2(2 * (uint)bins.Length)];
            Refill();
        }
    }

    // In place: a bin is never put back further on than it was.
    private void Refill()
    {
        var before = count;
        count = 0;
        Array.Clear(places);
        for (var index = 0; index < before; index++)
        {
            var bin = bins[index];
            Add(bin);
        }
    }
}
