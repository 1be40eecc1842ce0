using System.Runtime.CompilerServices;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

internal sealed class AtomInverse(IReadOnlyList<Atom> atoms) : IInverse
{
    private readonly double[] values = [.. atoms.Select(atom => atom.Value)];
    private readonly GuideTable guide = new(Shares.Cumulative(atoms.Select(atom => atom.Mass)));

    [MethodImpl(Blocks.Kernel)]
    public void Invert(Span<double> block)
    {
        Span<int> found = stackalloc int[GuideTable.Stride];
        while (!block.IsEmpty)
        {
            var count = guide.Find(block, found);
            for (var i = 0; i < count; i++)
            {
                block[i] = values[found[i]];
            }

            block = block[count..];
        }
    }
}
