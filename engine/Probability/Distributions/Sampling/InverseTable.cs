using System.Runtime.CompilerServices;

namespace Simulazione.Probability.Distributions;

/// <summary>The quantile function from <paramref name="Start"/> to <paramref name="End"/>, as a polynomial in u − Start.</summary>
internal readonly record struct Piece(double Start, double End, double C0, double C1 = 0, double C2 = 0, double C3 = 0, double C4 = 0, double C5 = 0)
{
    /// <summary>A stretch that is left to the law's own quantile function.</summary>
    public static Piece Untabulated(double start, double end) => new(start, end, double.NaN);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double u)
    {
        var t = u - Start;
        var sum = Math.FusedMultiplyAdd(Math.FusedMultiplyAdd(C5, t, C4), t, C3);
        return Math.FusedMultiplyAdd(Math.FusedMultiplyAdd(Math.FusedMultiplyAdd(sum, t, C2), t, C1), t, C0);
    }
}

/// <summary>A quantile function in polynomial pieces.</summary>
internal sealed class InverseTable(Distribution law, Piece[] pieces) : IInverse
{
    private readonly GuideTable guide = new([.. pieces.Select(piece => piece.End)]);

    public static IInverse Of(Distribution law, Piece[] pieces) =>
        new ChainedInverse(new InverseTable(law, pieces), new Affine(0, 1, law.Minimum, law.Maximum).ToInverse());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Invert(Span<double> block)
    {
        var (table, polynomials) = (guide, pieces);
        foreach (ref var value in block)
        {
            var x = polynomials[table.Find(value)].At(value);
            value = double.IsNaN(x) ? law.Quantile(value) : x;
        }
    }
}
