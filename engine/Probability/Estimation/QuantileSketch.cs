using System.Runtime.InteropServices;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Estimation;

/// <summary>
/// A mergeable histogram of bounded size that needs no range in advance. A bin is the values that share their leading bits, and bits are
/// given up only as the bins run out: a few thousand distinct values are kept exactly, and more to a fixed relative resolution.
/// </summary>
/// <param name="tolerance">Values this close, relative to their size, are the same value.</param>
internal sealed class QuantileSketch(double tolerance = 0)
{
    public const int MostBins = 2048;
    private const int FewestSlots = 4;

    // An open-addressed table, at most half full. A slot with no weight is free.
    private SketchBin[] slots = new SketchBin[FewestSlots];
    private int count;
    private int droppedBits;

    public void Add(double value, double weight) => Add(new SketchBin(value + 0.0, weight));

    public void Add(QuantileSketch other, double factor = 1)
    {
        Coarsen(other.droppedBits);
        foreach (ref readonly var bin in other.slots.AsSpan())
        {
            Add(bin.Times(factor));
        }
    }

    public void Clear()
    {
        Array.Clear(slots);
        (count, droppedBits) = (0, 0);
    }

    /// <summary>In rising order.</summary>
    public SketchBin[] Bins()
    {
        var bins = Occupied();
        Array.Sort(Array.ConvertAll(bins, bin => bin.Lowest), bins);
        return bins;
    }

    public (double Above, double At) WeightFrom(double value)
    {
        var (above, at, margin) = (0.0, 0.0, tolerance * Math.Abs(value));
        foreach (ref readonly var bin in slots.AsSpan())
        {
            (above, at) = (above + bin.WeightAbove(value, margin), at + bin.WeightAt(value, margin));
        }

        return (above, at);
    }

    public void WriteTo(BinaryWriter writer)
    {
        writer.Write(droppedBits);
        writer.Write(count);
        writer.Write(MemoryMarshal.AsBytes(Occupied().AsSpan()));
    }

    public void AddFrom(BinaryReader reader)
    {
        Coarsen(reader.ReadInt32());
        var bin = default(SketchBin);
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            reader.ReadExactly(MemoryMarshal.AsBytes(new Span<SketchBin>(ref bin)));
            Add(bin);
        }
    }

    private SketchBin[] Occupied()
    {
        var (bins, next) = (new SketchBin[count], 0);
        foreach (ref readonly var bin in slots.AsSpan())
        {
            if (bin.Weight > 0)
            {
                bins[next++] = bin;
            }
        }

        return bins;
    }

    private static long KeyOf(double value, int dropped) => BitConverter.DoubleToInt64Bits(value) >> dropped;

    private void Add(in SketchBin bin)
    {
        if (!(bin.Weight > 0))
        {
            return;
        }

        var key = KeyOf(bin.Lowest, droppedBits);
        var mask = slots.Length - 1;

        // The hash depends on the table's size, or merging in slot order would pile the bins up.
        var index = (int)(SplitMix.Mix((ulong)(key + mask)) & (ulong)mask);
        for (; slots[index].Weight > 0; index = (index + 1) & mask)
        {
            if (KeyOf(slots[index].Lowest, droppedBits) == key)
            {
                slots[index].Absorb(bin, tolerance);
                return;
            }
        }

        slots[index] = bin;
        if (++count > MostBins)
        {
            Coarsen(BitsToDrop());
        }
        else if (2 * count > slots.Length)
        {
            Refill(2 * slots.Length);
        }
    }

    // Enough to free a quarter of the bins, so that coarsening stays rare.
    private int BitsToDrop()
    {
        var (bins, dropped) = (Bins(), droppedBits);
        for (var distinct = count; 4 * distinct > 3 * MostBins;)
        {
            (dropped, distinct) = (dropped + 1, 1);
            for (var index = 1; index < bins.Length; index++)
            {
                distinct += KeyOf(bins[index].Lowest, dropped) != KeyOf(bins[index - 1].Lowest, dropped) ? 1 : 0;
            }
        }

        return dropped;
    }

    private void Coarsen(int dropped)
    {
        if (dropped > droppedBits)
        {
            droppedBits = dropped;
            Refill(slots.Length);
        }
    }

    private void Refill(int size)
    {
        var bins = Occupied();
        (slots, count) = (size == slots.Length ? slots : new SketchBin[size], 0);
        Array.Clear(slots);
        foreach (var bin in bins)
        {
            Add(bin);
        }
    }
}
