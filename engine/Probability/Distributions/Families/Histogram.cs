using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

/// <summary>A bin is chosen by its weight, and the value is uniform within it. A bin of no width is an atom.</summary>
internal class Histogram : Distribution
{
    private readonly double[] edges;
    private readonly double[] shares;
    private readonly double[] upTo;
    private readonly Dictionary<double, double> atoms;

    public Histogram(IReadOnlyList<double> edges, IReadOnlyList<double> weights)
    {
        var used = Enumerable.Range(0, weights.Count).Where(bin => weights[bin] > 0).ToList();
        if (used.Count == 0)
        {
            throw new DistributionException("weights", "every weight is 0; give at least one bin a weight above 0");
        }

        var (first, count, total) = (used[0], used[^1] - used[0] + 1, weights.Sum());
        this.edges = [.. edges.Skip(first).Take(count + 1)];
        shares = [.. weights.Skip(first).Take(count).Select(weight => weight / total)];
        upTo = Shares.Cumulative(shares);
        atoms = Shares.Merge(Bins.Where(bin => Width(bin) == 0).Select(bin => new Atom(this.edges[bin], shares[bin])))
            .ToDictionary(atom => atom.Value, atom => atom.Mass);
        (Mean, var between) = NumericalMoments.Of([.. Bins.Select(bin => new Atom(this.edges[bin] + (Width(bin) / 2), shares[bin]))]);
        Variance = between + Bins.Sum(bin => shares[bin] * Elementary.Square(Width(bin)) / 12);
    }

    public override double Mean { get; }

    public override double Variance { get; }

    public override double Minimum => edges[0];

    public override double Maximum => edges[^1];

    public override double RarestPart => Bins.Min(bin => ChanceIfWeighty(shares[bin], edges[bin] + (Width(bin) / 2)));

    public override bool IsDiscrete => IsConstant;

    public override bool HasDensity => atoms.Count == 0;

    public override IReadOnlyList<GenerationMethod> Methods => [GenerationMethod.Inversion, GenerationMethod.Composition];

    public override bool InvertsByFormula => true;

    public override string? Identity => shares.Length > 100 ? null : Identify(edges.Concat(shares));

    private IEnumerable<int> Bins => Enumerable.Range(0, shares.Length);

    public override double Cdf(double x)
    {
        var bin = Shares.CountUpTo(edges, x) - 1;
        return x < Minimum ? 0 : x >= Maximum ? 1 : Math.Min(upTo[bin], Below(bin) + (shares[bin] * (x - edges[bin]) / Width(bin)));
    }

    public override double Mass(double x) => atoms.GetValueOrDefault(x);

    public override double Quantile(double p) => Math.Clamp(Line(Shares.FirstReaching(upTo, p)).At(p), Minimum, Maximum);

    public override double LogDensity(double x)
    {
        var bin = Math.Min(Shares.CountUpTo(edges, x), shares.Length) - 1;
        return x < Minimum || x > Maximum ? double.NegativeInfinity : Math.Log(shares[bin] / Width(bin));
    }

    public override IReadOnlyList<Atom> Atoms() => Shares.Merge(atoms.Select(pair => new Atom(pair.Key, pair.Value)));

    public override IEnumerable<double> Corners() => edges;

    public override IInverse Tabulate() => new InverseTable(this, [.. Bins.Select(Line)]);

    protected override IVariateSource CreateOtherSampler(IVariateSource uniforms) => OneByOneSampler.From(uniforms, stream =>
    {
        var bin = Shares.FirstReaching(upTo, stream.Next());
        return edges[bin] + (Width(bin) * stream.Next());
    });

    private double Width(int bin) => edges[bin + 1] - edges[bin];

    private double Below(int bin) => bin == 0 ? 0 : upTo[bin - 1];

    private TablePiece Line(int bin) => new(Below(bin), upTo[bin], edges[bin], Width(bin) / shares[bin]);
}
