using System.Numerics;
using System.Runtime.CompilerServices;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

/// <summary>Finds the interval that holds a uniform in constant expected time, by the indexed search of Chen and Asau (1974).</summary>
internal sealed class GuideTable
{
    /// <summary>A good number of uniforms to look up at once.</summary>
    public const int Stride = 256;

    // With this many cells for each interval, few cells span two intervals, so the branch for those is seldom mispredicted.
    private const long CellsPerInterval = 32;

    private readonly double[] ends;

    // For a cell within one interval, that interval's index. For a cell that spans several, the bitwise complement of the first.
    private readonly int[] cells;

    /// <param name="ends">The intervals' upper ends, increasing. The last is taken to be 1.</param>
    public GuideTable(double[] ends)
    {
        this.ends = [.. ends[..^1], double.PositiveInfinity];
        var wanted = Math.Max(Math.Clamp(CellsPerInterval * ends.Length, 1024, 1 << 16), ends.Length);
        cells = new int[BitOperations.RoundUpToPowerOf2((uint)wanted)];
        for (var (cell, first) = (0, 0); cell < cells.Length; cell++)
        {
            first = Search(first, (double)cell / cells.Length);
            cells[cell] = this.ends[first] >= (cell + 1.0) / cells.Length ? first : ~first;
        }
    }

    /// <summary>For each u in [0, 1), the first interval whose end is at least u. Returns how many there was room for.</summary>
    [MethodImpl(Blocks.Kernel)]
    public int Find(ReadOnlySpan<double> uniforms, Span<int> found)
    {
        var (guide, scale) = (cells, (double)cells.Length);
        found = found[..Math.Min(found.Length, uniforms.Length)];
        for (var i = 0; i < found.Length; i++)
        {
            var index = guide[double.ConvertToIntegerNative<int>(uniforms[i] * scale)];
            found[i] = index;
            if (index < 0)
            {
                found[i] = Search(~index, uniforms[i]);
            }
        }

        return found.Length;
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
