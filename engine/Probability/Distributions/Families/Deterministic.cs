namespace Simulazione.Probability.Distributions;

internal sealed class Deterministic(double value) : Distribution
{
    public override double Mean => value;

    public override double Variance => 0;

    public override double Minimum => value;

    public override double Maximum => value;

    public override bool IsDiscrete => true;

    public override string Identity => Identify(value);

    public override double Cdf(double x) => x >= value ? 1 : 0;

    public override double Mass(double x) => x == value ? 1 : 0;

    public override double Quantile(double p) => value;

    public override double LogDensity(double x) => Math.Log(Mass(x));

    public override IReadOnlyList<Atom> Atoms() => [new(value, 1)];

    public override IInverse CreateInverse() => new Repetition(value);

    private sealed class Repetition(double value) : IInverse
    {
        public void Invert(Span<double> block) => block.Fill(value);
    }
}
