namespace Simulazione.Probability.Distributions;

internal sealed class Uniform(double min, double max) : Distribution
{
    public override double Mean => (min + max) / 2;

    public override double Variance => Elementary.Square(max - min) / 12;

    public override double Minimum => min;

    public override double Maximum => max;

    public override bool InvertsByFormula => true;

    public override string Identity => Identify(min, max);

    public override double Cdf(double x) => x >= max ? 1 : Math.Max(0, (x - min) / (max - min));

    public override double Survival(double x) => x >= max ? 0 : Math.Min(1, (max - x) / (max - min));

    public override double Quantile(double p) => Math.Min(max, min + (p * (max - min)));

    public override double LogDensity(double x) => x < min || x > max ? double.NegativeInfinity : -Math.Log(max - min);

    public override IInverse CreateInverse() => new Affine(min, max - min, min, max).ToInverse();
}
