namespace Simulazione.Probability.Fitting;

/// <summary>Fits every family that suits a sample, tests each and ranks them.</summary>
internal static class Fitter
{
    public const int FewestValues = 5;
    private const int FewestForMixture = 30;
    private const string MixtureName = "mixture";

    private static IEnumerable<FitFamily> Simple => [.. ContinuousFamilies.All, MixtureFamilies.Hyperexponential, .. DiscreteFamilies.All];

    /// <summary>As a scenario names them.</summary>
    public static IReadOnlyList<string> FamilyNames => [.. Simple.Select(ScenarioName).Distinct(), MixtureName];

    /// <param name="sample">At least <see cref="FewestValues"/> observations.</param>
    /// <param name="inOrder">The same values in the order of observation, where that is known.</param>
    public static FitStudy Study(Sample sample, IReadOnlyList<double>? inOrder, FitSettings settings)
    {
        if (sample.Groups.Length == 1)
        {
            return new FitStudy(sample, settings.Method, [], null, 1);
        }

        bool Wanted(string name) => settings.Families.Count == 0 || settings.Families.Contains(name);
        var fits = FitAll(
            Simple.Where(family => Wanted(ScenarioName(family)) && !(family.IsDiscrete && settings.IsContinuous)),
            sample,
            settings);
        var valleys = Modes.Valleys(sample);
        if (Wanted(MixtureName) && sample.Count >= FewestForMixture)
        {
            // Overlapping peaks show no valley, so we also try a mixture if every simple family is rejected. But not if the cause is one
            // very common value, which a mixture cannot explain.
            var isUnexplained = fits.TrueForAll(fit => fit.IsRejected) && (Rounding.Heap(sample) is null || settings.Families.Count > 0);
            fits.AddRange(
                FitAll(
                    valleys.Length > 0 ? MixtureFamilies.SplitAt(valleys)
                        : isUnexplained ? MixtureFamilies.SplitAt([0.5])
                        : [],
                    sample,
                    settings));
        }

        var independence = inOrder is null ? null : Independence.Of(inOrder);
        return new FitStudy(sample, settings.Method, [.. fits.OrderBy(fit => fit.Aic)], independence, valleys.Length + 1);
    }

    public static Fit? FitOne(FitFamily family, Sample sample, FitSettings settings)
    {
        // With as many parameters as the classes have degrees of freedom, any family fits exactly, so no test can judge it.
        var isSaturated = !family.IsDiscrete && sample.IsCoarse && sample.Groups.Length <= family.Freedom + 1;
        if (isSaturated || !family.Suits(sample) || family.Estimate(sample, settings.Method) is not { } values)
        {
            return null;
        }

        var law = family.Build(values);
        var likelihood = Likelihood.Of(law, sample);
        if (!double.IsFinite(likelihood))
        {
            return null;
        }

        var distance = Distance.Between(sample, law, sample.IsCoarse || family.IsDiscrete);
        var (ks, ad) = new Bootstrap(sample, settings).PValues(family, law, distance);
        return new Fit(family.Name, family.Spell(values), law, family.Freedom, likelihood, distance)
        {
            KsPValue = ks,
            AdPValue = ad,
            ChiSquare = ChiSquareFit.Of(sample, law, family.Freedom),
            ByMoments = family.Estimate(sample, FitMethod.Moments) is { } moments ? family.Spell(moments) : null,
        };
    }

    private static string ScenarioName(FitFamily family) => family.Spell([.. family.Parameters.Select(_ => 0.5)]).Family;

    private static List<Fit> FitAll(IEnumerable<FitFamily> families, Sample sample, FitSettings settings) =>
        [.. families.AsParallel().AsOrdered().Select(family => FitOne(family, sample, settings)).OfType<Fit>()];
}
