using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Simulazione.Probability.Streams;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace Simulazione.Probability.Distributions;

/// <summary>A quantile function in polynomial pieces. Its vector and scalar paths do the same arithmetic, and give the same bits.</summary>
internal sealed class InverseTable(Distribution law, TablePiece[] pieces) : IInverse
{
    private readonly GuideTable guide = new([.. pieces.Select(piece => piece.End)]);
    private readonly ArraySegment<double> aligned = OnCacheLines(pieces);
    private readonly double low = law.Minimum;
    private readonly double high = law.Maximum;

    [MethodImpl(Blocks.Kernel)]
    public void Invert(Span<double> block)
    {
        Span<int> found = stackalloc int[GuideTable.Stride];
        while (!block.IsEmpty)
        {
            var part = block[..guide.Find(block, found)];
            var done = Avx512F.IsSupported ? EvaluateVectors(part, found) : 0;
            EvaluateScalars(part[done..], found[done..]);
            block = block[part.Length..];
        }
    }

    // A piece is as long as a cache line, and would otherwise straddle two.
    private static ArraySegment<double> OnCacheLines(TablePiece[] pieces)
    {
        var fields = MemoryMarshal.Cast<TablePiece, double>(pieces.AsSpan());
        var room = GC.AllocateArray<double>(fields.Length + Doubles.Count, pinned: true);
        var offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(room, 0) & 63) / sizeof(double);
        fields.CopyTo(room.AsSpan(offset));
        return new(room, offset, fields.Length);
    }

    // Takes the even or the odd 128-bit quarters of two vectors.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Even(Doubles a, Doubles b) => Avx512F.Shuffle4x128(a, b, 0b10_00_10_00);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Odd(Doubles a, Doubles b) => Avx512F.Shuffle4x128(a, b, 0b11_01_11_01);

    // Fields 0 and 4, 1 and 5, 2 and 6, 3 and 7 of four pieces.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Doubles, Doubles, Doubles, Doubles) HalfTranspose(Doubles a, Doubles b, Doubles c, Doubles d)
    {
        var (abLow, abHigh) = (Avx512F.UnpackLow(a, b), Avx512F.UnpackHigh(a, b));
        var (cdLow, cdHigh) = (Avx512F.UnpackLow(c, d), Avx512F.UnpackHigh(c, d));
        return (Even(abLow, cdLow), Even(abHigh, cdHigh), Odd(abLow, cdLow), Odd(abHigh, cdHigh));
    }

    // Eight pieces are loaded whole and transposed, which is much faster than gathering. It stops short at an untabulated piece.
    [MethodImpl(Blocks.Kernel)]
    private int EvaluateVectors(Span<double> block, ReadOnlySpan<int> found)
    {
        var rows = Blocks.AsVectors(aligned);
        var (least, most, done) = (Vector512.Create(low), Vector512.Create(high), 0);
        foreach (ref var values in Blocks.AsVectors(block))
        {
            var at = found.Slice(done, Doubles.Count);
            var (a04, a15, a26, a37) = HalfTranspose(rows[at[0]], rows[at[1]], rows[at[2]], rows[at[3]]);
            var (b04, b15, b26, b37) = HalfTranspose(rows[at[4]], rows[at[5]], rows[at[6]], rows[at[7]]);
            var t = values - Even(a04, b04);
            var x = Vector512.FusedMultiplyAdd(Vector512.FusedMultiplyAdd(Odd(a37, b37), t, Odd(a26, b26)), t, Odd(a15, b15));
            x = Vector512.FusedMultiplyAdd(Vector512.FusedMultiplyAdd(x, t, Odd(a04, b04)), t, Even(a37, b37));
            x = Vector512.FusedMultiplyAdd(x, t, Even(a26, b26));
            if (!Vector512.EqualsAll(x, x))
            {
                break;
            }

            values = Vector512.MinNative(Vector512.MaxNative(x, least), most);
            done += Doubles.Count;
        }

        return done;
    }

    [MethodImpl(Blocks.Kernel)]
    private void EvaluateScalars(Span<double> block, ReadOnlySpan<int> found)
    {
        var rows = MemoryMarshal.Cast<double, TablePiece>(aligned.AsSpan());
        for (var i = 0; i < block.Length; i++)
        {
            var x = rows[found[i]].At(block[i]);
            block[i] = double.MinNative(double.MaxNative(double.IsNaN(x) ? law.Quantile(block[i]) : x, low), high);
        }
    }
}
