using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

/// <summary>The stable law in the form of Samorodnitsky and Taqqu (1994). At α = 2 it is normal with variance 2·scale².</summary>
internal sealed class Stable(double alpha, double beta, double scale, double location) : Distribution
{
    private const double Infinity = double.PositiveInfinity;

    private readonly Normal? normal = alpha == 2 ? new(location, scale * Math.Sqrt(2)) : null;
    private readonly double centre = location + (alpha == 1 ? 2 / Math.PI * beta * scale * Math.Log(scale) : 0);

    public override double Mean => alpha > 1 ? location : Math.Abs(beta) == 1 ? beta * Infinity : double.NaN;

    public override double Variance => alpha == 2 ? 2 * scale * scale : Infinity;

    public override double Minimum => alpha < 1 && beta == 1 ? location : -Infinity;

    public override double Maximum => alpha < 1 && beta == -1 ? location : Infinity;

    public override (double Lower, double Upper) TailIndex =>
        (alpha == 2 || beta == 1 ? Infinity : alpha, alpha == 2 || beta == -1 ? Infinity : alpha);

    public override string Identity => Identify(alpha, beta, scale, location);

    // Each point of the distribution function is an integral, so a table is built only when inversion is asked for.
    protected override bool InvertsByDefault => normal is not null;

    public override double Cdf(double x) => normal?.Cdf(x) ?? StableIntegrals.Tails(alpha, beta, (x - centre) / scale).Lower;

    public override double Survival(double x) => normal?.Survival(x) ?? StableIntegrals.Tails(alpha, beta, (x - centre) / scale).Upper;

    public override double LogDensity(double x) =>
        normal?.LogDensity(x) ?? Math.Log(StableIntegrals.Density(alpha, beta, (x - centre) / scale) / scale);

    public override IInverse CreateInverse() => normal?.CreateInverse()
        ?? new ChainedInverse(InverseCache.For(new Stable(alpha, beta, 1, 0)), new Affine(centre, scale).ToInverse());

    // Chambers, Mallows and Stuck (1976), as Weron (1996) states it for this form.
    protected override IVariateSource CreateOtherSampler(IVariateSource uniforms)
    {
        var turn = alpha * StableIntegrals.Skew(alpha, beta);
        var cosTurn = Math.Cos(turn);
        return OneByOneSampler.From(uniforms, stream =>
        {
            var (v, w) = (Math.PI * (stream.Next() - 0.5), -Math.Log(stream.Next()));
            return centre + (scale * (alpha == 1 ? AtOne(v, w) : Elsewhere(v, w)));
        });

        double AtOne(double v, double w)
        {
            var lever = 1 + (2 / Math.PI * beta * v);
            return (lever * Math.Tan(v)) - (2 / Math.PI * beta * Math.Log(w * Math.Cos(v) / lever));
        }

        double Elsewhere(double v, double w)
        {
            var ratio = Math.Abs(Math.Cos(v - (alpha * v) - turn)) / w;
            return Math.Sin((alpha * v) + turn) / ratio * Math.Pow(ratio / (Math.Cos(v) * cosTurn), 1 / alpha);
        }
    }
}
