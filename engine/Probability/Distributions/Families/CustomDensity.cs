using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

/// <summary>A density given as a function. It need not integrate to 1: it is scaled to.</summary>
internal sealed class CustomDensity : Distribution
{
    private const double LeastAcceptance = 1e-4;

    private readonly DensitySurvey survey;
    private readonly double? bound;
    private readonly Lazy<(double Mean, double Variance)> moments;

    /// <param name="pdf">It is called from many threads.</param>
    /// <param name="bound">The height of the box for the rejection method, on the scale of the function as given.</param>
    public CustomDensity(Func<double, double> pdf, double min, double max, double? bound = null)
    {
        (Minimum, Maximum, this.bound) = (min, max, bound);
        survey = new(pdf, min, max);
        moments = new(() => NumericalMoments.Of(this));
        if (bound < survey.Peak.Height * (1 - 1e-9))
        {
            var (x, height) = survey.Peak;
            throw new DistributionException("bound", FormattableString.Invariant(
                $"the density reaches {height:G9} at x = {x:G6}, above its bound; raise 'bound' or leave it out"));
        }
    }

    public override double Mean => moments.Value.Mean;

    public override double Variance => moments.Value.Variance;

    public override double Minimum { get; }

    public override double Maximum { get; }

    public override (double Lower, double Upper) TailIndex => survey.TailIndex;

    public override bool IsExponential => Minimum == 0 && double.IsPositiveInfinity(Maximum) && survey.IsExponential;

    public override IReadOnlyList<GenerationMethod> Methods => [GenerationMethod.Inversion, GenerationMethod.Rejection];

    private double BoxHeight => bound ?? (1.001 * survey.Peak.Height);

    public override double Cdf(double x) => x <= Minimum ? 0 : x >= Maximum ? 1 : Math.Min(1, survey.AreaBelow(x) / survey.Area);

    public override double Survival(double x) => x <= Minimum ? 1 : x >= Maximum ? 0 : Math.Min(1, survey.AreaAbove(x) / survey.Area);

    public override double LogDensity(double x) =>
        x < Minimum || x > Maximum ? double.NegativeInfinity : Math.Log(survey.Height(x) / survey.Area);

    public override Distribution Using(GenerationMethod method) =>
        method == GenerationMethod.Rejection && !(survey.Area / (BoxHeight * (Maximum - Minimum)) >= LeastAcceptance)
            ? throw new DistributionException(
                "method", "rejection needs a finite range and a bound not far above the density; narrow them, or leave 'method' out")
            : base.Using(method);

    protected override IVariateSource CreateOtherSampler(IVariateSource uniforms) =>
        Rejection.UnderBox(uniforms, survey.Height, Minimum, Maximum, BoxHeight);
}
