using System.Numerics;
using MathNet.Numerics;

namespace Simulazione.Probability.RandomnessTests;

/// <summary>The most widely spaced family of parallel planes that holds all of an LCG's tuples in one dimension.</summary>
/// <param name="Normal">The planes' normal; its length ν is one over their spacing.</param>
/// <param name="Merit">Knuth's μ: the volume of the ball of radius ν, over the modulus.</param>
/// <param name="Planes">At most so many of them cut the unit cube.</param>
internal sealed record SpectralResult(BigInteger[] Normal, double Merit, BigInteger Planes)
{
    public const double LeastMerit = 0.1;

    public int Dimension => Normal.Length;

    public BigInteger NuSquared => Lattice.Dot(Normal, Normal);

    public double Spacing => 1 / Math.Sqrt((double)NuSquared);

    public bool Passes => Merit >= LeastMerit;
}

/// <summary>The test of Coveyou and MacPherson, judged as in Knuth's The Art of Computer Programming, section 3.3.4.</summary>
internal static class SpectralTest
{
    private const int HighestDimension = 6;

    public static List<SpectralResult> Of(LinearCongruential lcg) => [.. Enumerable.Range(2, HighestDimension - 1).Select(t => Of(lcg, t))];

    /// <summary>The pairs in a small square that has one of them at its corner, as offsets on the scale of the uniforms.</summary>
    public static List<(double X, double Y)> Magnify(BigInteger a, BigInteger m)
    {
        const int Reach = 64;
        var basis = new Lattice([[1, a % m], [0, m]]).Basis
            .Select(v => (X: (double)v[0] / (double)m, Y: (double)v[1] / (double)m)).ToArray();

        // The reduced basis is nearly orthogonal, so these multiples of it cover a square of this side.
        var side = Math.Min(Math.Min(1, Math.Sqrt(600 / (double)m)), Reach * double.Hypot(basis[0].X, basis[0].Y) / 2);
        var multiples = Enumerable.Range(-Reach, (2 * Reach) + 1).ToList();
        return
        [
            .. multiples
                .SelectMany(_ => multiples, (i, j) => (X: (i * basis[0].X) + (j * basis[1].X), Y: (i * basis[0].Y) + (j * basis[1].Y)))
                .Where(point => point.X >= 0 && point.Y >= 0 && point.X < side && point.Y < side),
        ];
    }

    // The normals are the h with h₀ + h₁·a + h₂·a² + … ≡ 0 (mod m).
    private static SpectralResult Of(LinearCongruential lcg, int t)
    {
        BigInteger a = lcg.Multiplier, m = lcg.LatticeModulus;
        var rows = Enumerable.Range(0, t).Select(row =>
        {
            var vector = new BigInteger[t];
            vector[row] = 1;
            vector[0] = row == 0 ? m : -BigInteger.ModPow(a, row, m);
            return vector;
        });
        var normal = new Lattice(rows).Shortest();
        var ball = Math.Pow(Math.PI * (double)Lattice.Dot(normal, normal), t / 2.0) / SpecialFunctions.Gamma((t / 2.0) + 1);
        return new(normal, ball / (double)m, lcg.CountPlanes(normal));
    }
}
