namespace Simulazione.Probability.Distributions;

/// <summary>Given values with given weights. Repeated values are merged.</summary>
internal class Discrete : Distribution
{
    private readonly Atom[] atoms;
    private readonly double[] values;
    private readonly double[] upTo;
    private readonly double[] downTo;

    public Discrete(IReadOnlyList<double> values, IReadOnlyList<double> probabilities)
    {
        var merged = Shares.Merge(values.Zip(probabilities, (value, weight) => new Atom(value, weight)));
        if (merged.Length == 0)
        {
            throw new DistributionException("values", "there is nothing to draw; give at least one value with a probability above 0");
        }

        var total = merged.Sum(atom => atom.Mass);
        atoms = [.. merged.Select(atom => atom with { Mass = atom.Mass / total })];
        this.values = [.. merged.Select(atom => atom.Value)];
        upTo = Shares.Cumulative(merged.Select(atom => atom.Mass));
        downTo = Shares.Cumulative(merged.Select(atom => atom.Mass).Reverse());
        (Mean, Variance) = NumericalMoments.Of(atoms);
    }

    public override double Mean { get; }

    public override double Variance { get; }

    public override double Minimum => values[0];

    public override double Maximum => values[^1];

    public override double RarestPart => atoms.Min(atom => ChanceIfWeighty(atom.Mass, atom.Value));

    public override bool IsDiscrete => true;

    public override string? Identity => atoms.Length > 100 ? null : Identify(values.Concat(atoms.Select(atom => atom.Mass)));

    public override double Cdf(double x) => x < Minimum ? 0 : upTo[Shares.CountUpTo(values, x) - 1];

    public override double Survival(double x) => x >= Maximum ? 0 : downTo[^(Shares.CountUpTo(values, x) + 1)];

    public override double Mass(double x) => Array.BinarySearch(values, x) is >= 0 and var index ? atoms[index].Mass : 0;

    public override double Quantile(double p) => values[Shares.FirstReaching(upTo, p)];

    public override double LogDensity(double x) => Math.Log(Mass(x));

    public override IReadOnlyList<Atom> Atoms() => atoms;
}
