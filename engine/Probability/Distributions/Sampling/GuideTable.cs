using System.Runtime.CompilerServices;

namespace Simulazione.Probability.Distributions;

/// <summary>Finds the interval that holds a uniform in constant expected time, by the indexed search of Chen and Asau (1974).</summary>
internal readonly struct GuideTable
{
    private readonly double[] ends;

    // The interval that holds the whole of a cell; or the complement of the first to try, for a cell that is split.
    private readonly int[] cells;

    /// <param name="ends">The intervals' upper ends, increasing. The last is taken to be 1.</param>
    public GuideTable(double[] ends)
    {
        this.ends = [.. ends[..^1], double.PositiveInfinity];
        cells = new int[System.Numerics.BitOperations.RoundUpToPowerOf2((uint)Math.Max(Math.Min(32L * ends.Length, 1 << 16), ends.Length))];
        for (var (cell, first) = (0, 0); cell < cells.Length; cell++)
        {
            first = Search(first, (double)cell / cells.Length);
            cells[cell] = this.ends[first] >= (cell + 1.0) / cells.Length ? first : ~first;
        }
    }

    /// <summary>The first interval whose end is at least u, for u in [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(double u)
    {
        var index = cells[double.ConvertToIntegerNative<int>(u * cells.Length)];
        return index >= 0 ? index : Search(~index, u);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Search(int index, double u)
    {
        while (ends[index] < u)
        {
            index++;
        }

        return index;
    }
}
