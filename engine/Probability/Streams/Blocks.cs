using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Simulazione.Probability.Streams;

internal static class Blocks
{
    /// <summary>For a loop over a block: optimised at once, and compiled alone so that its vector code is all inlined.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>The length must be a whole number of vectors, since values left over would keep the wrong distribution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector512<double>> AsVectors(Span<double> block)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(block.Length % Vector512<double>.Count, 0, nameof(block));
        return MemoryMarshal.Cast<double, Vector512<double>>(block);
    }

    /// <summary>The first numbers of one substream.</summary>
    public static double[] Draw(this IVariateSource source, StreamKey key, int count)
    {
        var stream = new VariateStream(source);
        stream.Restart(key);
        var numbers = new double[count];
        stream.Read(numbers);
        return numbers;
    }
}
