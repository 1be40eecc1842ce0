namespace Simulazione.Probability.Distributions;

/// <summary>The law of A + B, from P(A + B ≤ x) = E[P(B ≤ x − A)]: a sum over the atoms of A, or an integral.</summary>
internal sealed class Convolution : Distribution
{
    private const int MostPairs = 4_000_000;
    private const int MostCorners = 200;

    private readonly Distribution a;
    private readonly Distribution b;
    private readonly IReadOnlyList<Atom>? atomsOfA;
    private readonly Discrete? atoms;
    private readonly double atomicShare;
    private readonly bool tooManyAtoms;
    private readonly Lazy<(IInverse Quantiles, double[] Levels, double[] MarksOfB)> grid;

    private Convolution(Distribution a, Distribution b)
    {
        (this.a, this.b) = (a, b);
        var (left, right) = (a.Atoms(), b.Atoms());
        atomsOfA = a.IsDiscrete ? left : null;
        tooManyAtoms = left is not [] && right is not [] && (left is null || right is null || (long)left.Count * right.Count > MostPairs);
        if (!tooManyAtoms && left?.Count > 0 && right?.Count > 0)
        {
            Atom[] pairs = [.. left.SelectMany(_ => right, (one, other) => new Atom(one.Value + other.Value, one.Mass * other.Mass))];
            atoms = new([.. pairs.Select(pair => pair.Value)], [.. pairs.Select(pair => pair.Mass)]);
            atomicShare = pairs.Sum(pair => pair.Mass);
        }

        grid = new(() => (a.CreateInverse(), [0, 1, .. Marks(a).Select(a.Cdf)], Marks(b)));
    }

    public override double Mean => a.Mean + b.Mean;

    public override double Variance => a.Variance + b.Variance;

    public override double Minimum => a.Minimum + b.Minimum;

    public override double Maximum => a.Maximum + b.Maximum;

    public override bool IsDiscrete => a.IsDiscrete && b.IsDiscrete;

    public override bool HasDensity => false;

    public override string? Identity => Identify([a, b]);

    public override double CdfError => (atomsOfA is null ? 1e-10 : 0) + a.CdfError + b.CdfError;

    public static Distribution Of(Distribution a, Distribution b)
    {
        if (a.IsConstant || b.IsConstant)
        {
            return a.IsConstant ? Shifted.By(b, a.Minimum) : Shifted.By(a, b.Minimum);
        }

        var sum = new Convolution(a, b);
        return sum is { IsDiscrete: true, atoms: { } listed } ? listed : sum;
    }

    public override double Cdf(double x) => x < Minimum ? 0 : x >= Maximum ? 1 : Expect(b.Cdf, x);

    public override double Survival(double x) => x < Minimum ? 1 : x >= Maximum ? 0 : Expect(b.Survival, x);

    public override double Mass(double x) =>
        tooManyAtoms ? atomsOfA?.Sum(atom => atom.Mass * b.Mass(x - atom.Value)) ?? 0 : atomicShare * (atoms?.Mass(x) ?? 0);

    public override double LogDensity(double x) => throw new NotSupportedException();

    public override IReadOnlyList<Atom>? Atoms() =>
        tooManyAtoms ? null : [.. (atoms?.Atoms() ?? []).Select(atom => atom with { Mass = atom.Mass * atomicShare })];

    private static double[] Marks(Distribution law) =>
        [.. law.Landmarks().Concat(law.Corners().Take(MostCorners)).Append(law.Minimum).Append(law.Maximum).Where(double.IsFinite)];

    private double Expect(Func<double, double> ofB, double x)
    {
        if (atomsOfA is not null)
        {
            return Math.Min(1, atomsOfA.Sum(atom => atom.Mass * ofB(x - atom.Value)));
        }

        var (quantiles, levels, marksOfB) = grid.Value;
        return Math.Min(1, Quadrature.Integrate(Integrand, levels.Concat(marksOfB.Select(mark => a.Cdf(x - mark))), 0, 1e-10));

        double Integrand(double u)
        {
            Span<double> block = stackalloc double[8];
            block.Fill(0.5);
            block[0] = Math.Clamp(u, 2 * InverseTableBuilder.Tail, 1 - (2 * InverseTableBuilder.Tail));
            quantiles.Invert(block);
            return ofB(x - block[0]);
        }
    }
}
