namespace Simulazione.Probability.Distributions;

/// <summary>Type I: P(X > x) = (scale/x)^shape, from the scale up.</summary>
internal sealed class Pareto(double shape, double scale) : Distribution
{
    public override double Mean => shape > 1 ? shape * scale / (shape - 1) : double.PositiveInfinity;

    public override double Variance => shape > 2 ? Mean * Mean / (shape * (shape - 2)) : double.PositiveInfinity;

    public override double Minimum => scale;

    public override double Maximum => double.PositiveInfinity;

    public override (double Lower, double Upper) TailIndex => (double.PositiveInfinity, shape);

    public override bool InvertsByFormula => true;

    public override string Identity => Identify(shape, scale);

    public override double Cdf(double x) => x <= scale ? 0 : -Elementary.ExpM1(-shape * Math.Log(x / scale));

    public override double Survival(double x) => x <= scale ? 1 : Math.Pow(x / scale, -shape);

    public override double Quantile(double p) => scale * Math.Exp(-Elementary.Log1P(-p) / shape);

    public override double LogDensity(double x) =>
        x < scale ? double.NegativeInfinity : Math.Log(shape / x) - (shape * Math.Log(x / scale));

    public override IInverse CreateInverse() =>
        new ChainedInverse(new Exponential(1).CreateInverse(), new Exponentiation(0, 1 / shape, scale).ToInverse());
}
