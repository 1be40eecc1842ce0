using Simulazione.Probability.Distributions;

namespace Simulazione.Probability.Fitting;

/// <param name="Families">Names from <see cref="Fitter.FamilyNames"/>; empty for all.</param>
internal sealed record FitSettings(FitMethod Method, IReadOnlyList<string> Families, ulong Seed = 1)
{
    /// <summary>The values are durations, so no family of counts applies.</summary>
    public bool IsContinuous { get; init; }
}

/// <summary>One family, fitted and tested.</summary>
internal sealed record Fit(string Name, LawText Text, Distribution Law, int Parameters, double LogLikelihood, Distance Distance)
{
    /// <summary>The level of each of the two tests, so that a true family is rejected at most one time in twenty.</summary>
    public const double Level = 0.025;

    public required double KsPValue { get; init; }

    public required double AdPValue { get; init; }

    public required ChiSquareFit? ChiSquare { get; init; }

    /// <summary>The same family by the method of moments, where it has such a fit.</summary>
    public required LawText? ByMoments { get; init; }

    public double Aic => (2 * Parameters) - (2 * LogLikelihood);

    public bool IsRejected => !(KsPValue > Level && AdPValue > Level);
}

/// <param name="Fits">Best first, by AIC.</param>
/// <param name="Independence">Null where the order of the observations is not known.</param>
/// <param name="Peaks">How many the density seems to have.</param>
internal sealed record FitStudy(Sample Sample, FitMethod Method, IReadOnlyList<Fit> Fits, Independence? Independence, int Peaks)
{
    // By Burnham and Anderson's rule of thumb, a model this far behind the best has no support.
    private const double HopelessAic = 10;
    private const double CloseAic = 4;

    /// <summary>Null unless some values were cut short. <see cref="Sample"/> then holds all values as they were recorded.</summary>
    public CensoredSample? Censored { get; init; }

    public Summary Summary { get; } = Summary.Of(Sample);

    /// <summary>
    /// The best fit that the tests do not reject, or null when nothing fits. Counts get a law of counts if one comes close.
    /// </summary>
    public Fit? Chosen => Fits.Where(fit => !fit.IsRejected && fit.Aic <= Fits[0].Aic + HopelessAic)
        .MinBy(fit => fit.Aic - (fit.Law.IsDiscrete ? CloseAic : 0));
}
