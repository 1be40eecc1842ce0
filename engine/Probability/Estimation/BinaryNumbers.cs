using System.Runtime.InteropServices;

namespace Simulazione.Probability.Estimation;

/// <summary>Moves blocks of numbers between accumulators, bit for bit.</summary>
internal static class BinaryNumbers
{
    private const int Block = 256;

    public static void WriteNumbers(this BinaryWriter writer, ReadOnlySpan<double> numbers) => writer.Write(MemoryMarshal.AsBytes(numbers));

    public static void AddNumbersTo(this BinaryReader reader, Span<double> totals)
    {
        Span<double> buffer = stackalloc double[Math.Min(Block, totals.Length)];
        for (var start = 0; start < totals.Length; start += Block)
        {
            var block = buffer[..Math.Min(Block, totals.Length - start)];
            reader.ReadExactly(MemoryMarshal.AsBytes(block));
            for (var index = 0; index < block.Length; index++)
            {
                totals[start + index] += block[index];
            }
        }
    }
}
