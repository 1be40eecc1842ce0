using Simulazione.Probability.Distributions;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Fitting;

/// <summary>
/// As <see cref="Bootstrap"/>, with each sample cut short as the data was. The times of censoring are drawn from their own Kaplan–Meier
/// estimate, in which the values that ended are the censored ones.
/// </summary>
internal sealed class CensoredBootstrap(CensoredSample data, ulong seed)
{
    private const int UsualSample = 512;
    private const int LargestSample = 4096;
    private const int FewestEnded = 50;

    private readonly KaplanMeier cuts = KaplanMeier.Of(data.Censored, data.Ended, data.IsCoarse ? 0.5 : 0);
    private readonly int size =
        (int)Math.Min(data.Recorded.Count, Math.Clamp(FewestEnded * data.Recorded.Count / data.EndedCount, UsualSample, LargestSample));

    /// <summary>NaN where too few of the samples could be fitted.</summary>
    public (double Ks, double Ad) PValues(FitFamily family, double[] fit, Distance observed)
    {
        var draws = new VariateStream(family.Build(fit).CreateSampler(Generator.Default.CreateUniforms()));
        var uniforms = new VariateStream(new Uniform(0, 1).CreateSampler(Generator.Default.CreateUniforms()));
        var (fitted, beyondKs, beyondAd) = (0, 0, 0);
        for (var replicate = 0; replicate < 2 * Bootstrap.Replicates && fitted < Bootstrap.Replicates; replicate++)
        {
            draws.Restart(new StreamKey(seed, StreamKey.Hash(family.Name), 0, replicate));
            uniforms.Restart(new StreamKey(seed, StreamKey.Hash("censoring"), 0, replicate));
            if (Draw(draws, uniforms) is { } sample && sample.Ended.Length > family.Freedom)
            {
                var again = Likelihood.Maximise(family, sample.Recorded, fit, sample.LogLikelihood, tolerance: 1e-3);
                var distance = sample.DistanceFrom(family.Build(again));
                fitted++;
                beyondKs += distance.Ks * Math.Sqrt(size) >= (observed.Ks * Math.Sqrt(data.Recorded.Count)) - 1e-9 ? 1 : 0;
                beyondAd += distance.Ad >= observed.Ad - 1e-9 ? 1 : 0;
            }
        }

        return 2 * fitted < Bootstrap.Replicates
            ? (double.NaN, double.NaN)
            : ((1.0 + beyondKs) / (1 + fitted), (1.0 + beyondAd) / (1 + fitted));
    }

    private CensoredSample? Draw(VariateStream draws, VariateStream uniforms)
    {
        // As in the plain bootstrap, a smaller sample is rounded more coarsely, to keep the effect of ties.
        var resolution = data.Recorded.Resolution;
        var step = data.IsCoarse ? resolution : resolution * Math.Sqrt(data.Recorded.Count / size);
        var origin = step > 0 ? data.Recorded.Minimum % resolution : 0;
        var (values, isCensored) = (new double[size], new bool[size]);
        for (var index = 0; index < size; index++)
        {
            var (duration, cut) = (Math.Max(0, draws.Next()), CutAt(uniforms.Next()) + (resolution * (uniforms.Next() - 0.5)));
            var seen = Math.Max(0, Math.Min(duration, cut));
            (values[index], isCensored[index]) = (step > 0 ? origin + (step * Math.Round((seen - origin) / step)) : seen, cut < duration);
        }

        return Array.TrueForAll(values, double.IsFinite) ? new CensoredSample(values, isCensored, step, data.IsCoarse) : null;
    }

    // The first time at which the curve falls below a uniform variate.
    private double CutAt(double uniform)
    {
        var (low, high) = (0, cuts.Steps.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = cuts.Steps[middle].Survival < uniform ? (low, middle) : (middle + 1, high);
        }

        return low < cuts.Steps.Length ? cuts.Steps[low].Time : double.PositiveInfinity;
    }
}
