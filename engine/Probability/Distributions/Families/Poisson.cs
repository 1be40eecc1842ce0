using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

internal sealed class Poisson(double mean) : Counting
{
    public override double Mean => mean;

    public override double Variance => mean;

    public override double Minimum => 0;

    public override double Maximum => mean == 0 ? 0 : double.PositiveInfinity;

    public override IReadOnlyList<GenerationMethod> Methods => [GenerationMethod.Inversion, GenerationMethod.Convolution];

    public override string Identity => Identify(mean);

    // For a small mean, adding up the masses from 0 is quicker than one incomplete gamma function.
    public override double VariateAt(double u)
    {
        if (mean > 50)
        {
            return base.VariateAt(u);
        }

        var (k, mass) = (0, Math.Exp(-mean));
        for (var upTo = mass; upTo < u && (k < mean || mass > 1e-17); upTo += mass)
        {
            mass *= mean / ++k;
        }

        return k;
    }

    protected override (double UpTo, double Above) Tails(double k)
    {
        var (above, upTo) = Incomplete.Gamma(k + 1, mean);
        return (upTo, above);
    }

    protected override double LogMass(double k) => SaddlePoint.LogPoisson(k, mean);

    // Counts the unit exponential gaps that fit into the mean.
    protected override IVariateSource CreateOtherSampler(IVariateSource uniforms) =>
        OneByOneSampler.From(new Exponential(1).CreateSampler(uniforms), gaps =>
        {
            var count = 0L;
            for (var time = gaps.Next(); time < mean; time += gaps.Next())
            {
                count++;
            }

            return count;
        });
}
