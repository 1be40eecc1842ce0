using System.Runtime.CompilerServices;

namespace Simulazione.Probability.Distributions;

internal sealed class AtomInverse(IReadOnlyList<Atom> atoms) : IInverse
{
    private readonly double[] values = [.. atoms.Select(atom => atom.Value)];
    private readonly GuideTable guide = new(Shares.Cumulative(atoms.Select(atom => atom.Mass)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Invert(Span<double> block)
    {
        var (table, outcomes) = (guide, values);
        foreach (ref var value in block)
        {
            value = outcomes[table.Find(value)];
        }
    }
}
