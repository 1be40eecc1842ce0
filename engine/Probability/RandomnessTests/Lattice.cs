using System.Numerics;

namespace Simulazione.Probability.RandomnessTests;

/// <summary>An integer lattice, its basis reduced by the algorithm of Lenstra, Lenstra and Lovász (1982) in exact arithmetic.</summary>
internal sealed class Lattice
{
    private readonly BigInteger[][] basis;

    // Gram–Schmidt without fractions: the Gram determinant of the first i vectors, and μ(i, j) times that of the first j + 1.
    private readonly BigInteger[] volumes;
    private readonly BigInteger[][] overlaps;

    public Lattice(IEnumerable<BigInteger[]> vectors)
    {
        basis = [.. vectors];
        volumes = [1, .. new BigInteger[basis.Length]];
        overlaps = [.. basis.Select(_ => new BigInteger[basis.Length])];
        for (var k = 0; k < basis.Length;)
        {
            Shorten(k);
            if (k > 0 && 100 * ((volumes[k + 1] * volumes[k - 1]) + BigInteger.Pow(overlaps[k][k - 1], 2)) < 99 * volumes[k] * volumes[k])
            {
                (basis[k], basis[k - 1]) = (basis[k - 1], basis[k]);
                k--;
            }
            else
            {
                k++;
            }
        }
    }

    public IReadOnlyList<BigInteger[]> Basis => basis;

    public static BigInteger Dot(BigInteger[] a, BigInteger[] b) => a.Zip(b, BigInteger.Multiply).Aggregate(BigInteger.Add);

    /// <summary>A shortest vector other than 0, by the enumeration of Fincke and Pohst (1985).</summary>
    public BigInteger[] Shortest()
    {
        var (best, counts) = (basis[0], new int[basis.Length]);
        Search(basis.Length - 1, 0, new BigInteger[best.Length]);
        return best;

        void Search(int level, double spent, BigInteger[] vector)
        {
            if (level < 0)
            {
                best = Dot(vector, vector) is { IsZero: false } length && length < Dot(best, best) ? vector : best;
                return;
            }

            var height = (double)volumes[level + 1] / (double)volumes[level];
            var above = Enumerable.Range(level + 1, basis.Length - level - 1);
            var centre = -above.Sum(i => counts[i] * (double)overlaps[i][level]) / (double)volumes[level + 1];
            var reach = Math.Sqrt(Math.Max(0, ((double)Dot(best, best) * (1 + 1e-9)) - spent) / height);
            for (var count = (int)Math.Ceiling(centre - reach); count <= centre + reach; count++)
            {
                counts[level] = count;
                Search(level - 1, spent + (Math.Pow(count - centre, 2) * height), Add(vector, count, basis[level]));
            }
        }
    }

    private static BigInteger[] Add(BigInteger[] a, BigInteger times, BigInteger[] b) => [.. a.Zip(b, (x, y) => x + (times * y))];

    private void Shorten(int k)
    {
        Orthogonalise(k);
        for (var j = k - 1; j >= 0; j--)
        {
            var nearest = ((2 * overlaps[k][j]) + (overlaps[k][j].Sign * volumes[j + 1])) / (2 * volumes[j + 1]);
            if (!nearest.IsZero)
            {
                basis[k] = Add(basis[k], -nearest, basis[j]);
                Orthogonalise(k);
            }
        }
    }

    private void Orthogonalise(int k)
    {
        for (var j = 0; j <= k; j++)
        {
            var overlap = Dot(basis[k], basis[j]);
            for (var i = 0; i < j; i++)
            {
                overlap = ((volumes[i + 1] * overlap) - (overlaps[k][i] * overlaps[j][i])) / volumes[i];
            }

            overlaps[k][j] = overlap;
        }

        volumes[k + 1] = overlaps[k][k];
    }
}
