using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

/// <summary>One of the parts, chosen by weight.</summary>
internal class Mixture : Distribution
{
    private readonly Distribution[] parts;
    private readonly double[] shares;

    public Mixture(IReadOnlyList<double> weights, IReadOnlyList<Distribution> parts)
    {
        var total = weights.Sum();
        this.parts = [.. parts.Where((_, i) => weights[i] > 0)];
        shares = [.. weights.Where(weight => weight > 0).Select(weight => weight / total)];
        if (shares.Length == 0)
        {
            throw new DistributionException("weight", "every weight is 0; give at least one part a weight above 0");
        }
    }

    public override double Mean => Average(static (part, _) => part.Mean, 0);

    public override double Variance => parts.Any(part => double.IsInfinity(part.Variance))
        ? double.PositiveInfinity
        : Average(static (part, mean) => part.Variance + Elementary.Square(part.Mean - mean), Mean);

    public override double Minimum => parts.Min(part => part.Minimum);

    public override double Maximum => parts.Max(part => part.Maximum);

    public override (double Lower, double Upper) TailIndex =>
        (parts.Min(part => part.TailIndex.Lower), parts.Min(part => part.TailIndex.Upper));

    public override bool IsIndependent => parts.All(part => part.IsIndependent);

    public override double RoundLength => parts.Select((part, i) => part.RoundLength / shares[i]).Max();

    public override double RarestPart => parts.Select((part, i) => ChanceIfWeighty(shares[i], part.Mean, part.Variance) is < 1 and var share
        ? share * part.RarestPart
        : 1).Min();

    public override bool IsExponential => parts.All(part => part.IsExponential && part.Mean == parts[0].Mean);

    public override bool IsDiscrete => parts.All(part => part.IsDiscrete);

    public override bool HasDensity => parts.All(part => part.HasDensity && part.IsDiscrete == parts[0].IsDiscrete);

    public override IReadOnlyList<GenerationMethod> Methods =>
        IsIndependent ? [GenerationMethod.Inversion, GenerationMethod.Composition] : [GenerationMethod.Composition];

    public override string? Identity => Identify(parts, shares);

    public override double CdfError => parts.Max(part => part.CdfError);

    // A part that is drawn in some other way keeps that way.
    protected override bool InvertsByDefault => parts.All(part => part.UsesOneUniform);

    public override double Cdf(double x) => Math.Min(1, Average(static (part, x) => part.Cdf(x), x));

    public override double Survival(double x) => Math.Min(1, Average(static (part, x) => part.Survival(x), x));

    public override double Mass(double x) => Average(static (part, x) => part.Mass(x), x);

    public override double VariateAt(double u) =>
        UsesOneUniform ? Quantile(u) : parts[Shares.FirstReaching(Shares.Cumulative(shares), u)].VariateAt(Offshoot(u, 0));

    public override double LogDensity(double x)
    {
        var (largest, sum) = (double.NegativeInfinity, 0.0);
        for (var i = 0; i < parts.Length && !double.IsPositiveInfinity(largest); i++)
        {
            var term = parts[i].LogDensity(x);
            if (term > largest)
            {
                (largest, sum) = (term, shares[i] + (sum * Math.Exp(largest - term)));
            }
            else if (double.IsFinite(term))
            {
                sum += shares[i] * Math.Exp(term - largest);
            }
        }

        return largest + Math.Log(sum);
    }

    public override IReadOnlyList<Atom>? Atoms()
    {
        var lists = parts.Select(part => part.Atoms()).ToList();
        return lists.Contains(null)
            ? null
            : Shares.Merge(lists.SelectMany((atoms, i) => atoms!.Select(atom => atom with { Mass = atom.Mass * shares[i] })));
    }

    public override IEnumerable<double> Corners() =>
        parts.SelectMany(part => part.Corners().Append(part.Minimum).Append(part.Maximum)).Where(double.IsFinite);

    protected override IVariateSource CreateOtherSampler(IVariateSource uniforms)
    {
        var (choices, upTo) = (new VariateStream(uniforms), Shares.Cumulative(shares));
        VariateStream[] streams = [.. parts.Select(part => new VariateStream(part.CreateSampler(uniforms)))];
        return new OneByOneSampler(() => streams[Shares.FirstReaching(upTo, choices.Next())].Next(), [choices, .. streams]);
    }

    private double Average(Func<Distribution, double, double> of, double x)
    {
        var sum = 0.0;
        for (var i = 0; i < parts.Length; i++)
        {
            sum += shares[i] * of(parts[i], x);
        }

        return sum;
    }
}
