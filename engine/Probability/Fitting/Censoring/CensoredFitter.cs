namespace Simulazione.Probability.Fitting;

/// <summary>Fits censored durations by maximum likelihood. Being cut short must say nothing about how long they had left.</summary>
internal static class CensoredFitter
{
    private const int MostClimbs = 8;
    private const double SmallestGain = 1e-7;

    /// <summary>A law with a greatest value or a free least one has no regular likelihood here, and is not among them.</summary>
    public static IReadOnlyList<string> FamilyNames { get; } =
        ["exponential", "gamma", "erlang", "weibull", "lognormal", "normal", "rayleigh", "hyperexponential"];

    /// <param name="sample">Not negative, and with at least <see cref="Fitter.FewestValues"/> values that ended.</param>
    public static FitStudy Study(CensoredSample sample, IReadOnlyList<double> inOrder, FitSettings settings)
    {
        var fits = FamilyNames.Where(name => settings.Families.Count == 0 || settings.Families.Contains(name))
            .AsParallel().AsOrdered().Select(name => FitOne(Family(name), sample, settings)).OfType<Fit>();
        return new FitStudy(sample.Recorded, FitMethod.MaximumLikelihood, [.. fits.OrderBy(fit => fit.Aic)], Independence.Of(inOrder), 1)
        {
            Censored = sample,
        };
    }

    /// <summary>Null where the family does not suit the sample.</summary>
    public static double[]? Estimate(FitFamily family, CensoredSample sample) =>
        Starts(family, sample).Where(family.Allows).Select(start => Climb(family, sample, start))
            .MaxBy(values => sample.LogLikelihood(family.Build(values)));

    public static FitFamily Family(string name) =>
        ContinuousFamilies.All.Append(MixtureFamilies.Hyperexponential).First(family => family.Name == name);

    /// <summary>The simplex can shrink too soon when the start is far off, so it is started again until it stays.</summary>
    private static double[] Climb(FitFamily family, CensoredSample sample, double[] values)
    {
        for (var (climbs, gain) = (0, double.PositiveInfinity); climbs < MostClimbs && gain > SmallestGain; climbs++)
        {
            var before = sample.LogLikelihood(family.Build(values));
            values = Likelihood.Maximise(family, sample.Recorded, values, sample.LogLikelihood, SmallestGain / 100);
            gain = sample.LogLikelihood(family.Build(values)) - before;
        }

        return values;
    }

    private static IEnumerable<double[]> Starts(FitFamily family, CensoredSample sample)
    {
        // The whole time at risk over the number that ended, which is the exponential's estimate.
        var mean = sample.Recorded.Mean * sample.Recorded.Count / sample.EndedCount;
        double[]? Gamma() => Estimate(Family("gamma"), sample);
        return family.Name switch
        {
            "exponential" => [[mean]],
            "erlang" => Gamma() is [>= 1.5 and var k, var scale] ? [[Math.Floor(k), k * scale], [Math.Floor(k) + 1, k * scale]] : [],

            // Two phases always give a falling hazard, as a gamma does with a shape below 1.
            "hyperexponential" => Gamma() is [< 1, _] ? [[0.5, mean / 4, 2 * mean], [0.1, mean / 30, mean]] : [],
            _ => family.MostLikely(sample.Recorded) is { } naive ? [naive] : [],
        };
    }

    private static Fit? FitOne(FitFamily family, CensoredSample sample, FitSettings settings)
    {
        var isSaturated = sample.Ended.Length <= family.Freedom;
        if (isSaturated || Estimate(family, sample) is not { } values)
        {
            return null;
        }

        // A phase that never ends within the data has a mean that runs off to infinity.
        var law = family.Build(values);
        var (likelihood, distance) = (sample.LogLikelihood(law), sample.DistanceFrom(law));
        if (!double.IsFinite(likelihood) || (family == MixtureFamilies.Hyperexponential && values[1..].Max() > 100 * sample.Curve.Reach))
        {
            return null;
        }

        var (ks, ad) = new CensoredBootstrap(sample, settings.Seed).PValues(family, values, distance);
        return new Fit(family.Name, family.Spell(values), law, family.Freedom, likelihood, distance)
        {
            KsPValue = ks,
            AdPValue = ad,
            ChiSquare = null,
            ByMoments = null,
        };
    }
}
