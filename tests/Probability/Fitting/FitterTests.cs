using Simulazione.Probability.Distributions;
using Simulazione.Probability.Fitting;

namespace Simulazione.Probability.Tests.Fitting;

public class FitterTests
{
    private static readonly FitSettings Likeliest = new(FitMethod.MaximumLikelihood, []);

    [Theory]
    [InlineData("exponential", new double[] { 4 })]
    [InlineData("gamma", new double[] { 0.6, 3 })]
    [InlineData("erlang", new double[] { 3, 9 })]
    [InlineData("weibull", new double[] { 1.7, 20 })]
    [InlineData("lognormal", new double[] { -1, 0.5 })]
    [InlineData("normal", new double[] { -30, 2 })]
    [InlineData("rayleigh", new double[] { 2 })]
    [InlineData("pareto", new double[] { 6, 2 })]
    [InlineData("shifted exponential", new double[] { 2, 10 })]
    [InlineData("uniform", new double[] { 3, 8 })]
    [InlineData("triangular", new double[] { 2, 3, 7 })]
    [InlineData("beta", new double[] { 2, 5 })]
    [InlineData("bernoulli", new double[] { 0.3 })]
    [InlineData("poisson", new double[] { 3.5 })]
    [InlineData("geometric", new double[] { 0.25 })]
    [InlineData("geometric from 0", new double[] { 0.25 })]
    [InlineData("binomial", new double[] { 8, 0.6 })]
    public void Both_methods_recover_the_parameters(string name, double[] truth)
    {
        var family = Named(name);
        var sample = Sample.Of(Draws.From(family.Build(truth), 8000));

        var (likeliest, byMoments) = (family.Estimate(sample, FitMethod.MaximumLikelihood)!, family.Estimate(sample, FitMethod.Moments)!);

        Assert.True(family.Suits(sample));
        Assert.All(truth.Zip(likeliest), pair => Assert.Equal(1, pair.Second / pair.First, 0.05));
        Assert.Equal(sample.Mean, family.Build(byMoments).Mean, 1e-9);
        Assert.True(
            truth.Length == 1
                || name is "erlang" or "binomial"
                || Math.Abs((family.Build(byMoments).Variance / sample.Variance) - 1) < 1e-6);
        Assert.True(Likelihood.Of(family.Build(likeliest), sample) >= Likelihood.Of(family.Build(truth), sample));
    }

    [Fact]
    public void Distances_follow_their_textbook_formulas()
    {
        double[] values = [0.1, 0.25, 0.25, 0.6, 0.95];
        var ad = -5 - (Enumerable.Range(0, 5).Sum(i => ((2 * i) + 1) * (Math.Log(values[i]) + Math.Log(1 - values[4 - i]))) / 5);

        var distance = Distance.Between(Sample.Of(values), new Uniform(0, 1), atEdges: false);

        Assert.Equal(0.35, distance.Ks, 1e-12);
        Assert.Equal(ad, distance.Ad, 1e-12);
    }

    [Theory]
    [InlineData("normal", 40, 0)]
    [InlineData("exponential", 40, 2)]
    [InlineData("exponential", 1200, 0.1)]
    [InlineData("poisson", 60, 0)]
    public void P_values_are_uniform_for_a_true_family(string name, int count, double step)
    {
        const int Samples = 30;
        var family = Named(name);
        var fits = Enumerable
            .Range(0, Samples)
            .Select(replication =>
            {
                var values = Draws
                    .From(family.Build([4, 1]), count, replication)
                    .Select(value => step > 0 ? step * Math.Round(value / step) : value);
                return Fitter.FitOne(family, Sample.Of([.. values]), Likeliest with { Seed = (ulong)replication })!;
            })
            .ToList();

        // Tables that ignore the fitting give a mean near 0.8, and ignoring ties gives one near 0.
        var tolerance = 3.5 / Math.Sqrt(12 * Samples);
        Assert.Equal(0.5, fits.Average(fit => fit.KsPValue), tolerance);
        Assert.Equal(0.5, fits.Average(fit => fit.AdPValue), tolerance);
        Assert.Equal(0.5, fits.Average(fit => fit.ChiSquare!.PValue), tolerance);
        Assert.All(fits, fit => Assert.All(fit.ChiSquare!.Cells, cell => Assert.True(cell.Expected > 4.999)));
    }

    [Fact]
    public void The_true_family_is_ranked_first_and_others_are_rejected()
    {
        var values = Draws.From(new Lognormal(1, 0.8), 400);

        var study = Fitter.Study(
            Sample.Of(values),
            values,
            Likeliest with
            {
                Families = ["normal", "lognormal", "exponential", "mixture"],
            });

        Assert.Equal("lognormal", study.Chosen!.Name);
        Assert.All(study.Fits.Skip(1), fit => Assert.True(fit.IsRejected && fit.Aic > study.Chosen.Aic));
        Assert.False(study.Independence!.IsDependent);
    }

    [Fact]
    public void Several_peaks_get_a_mixture()
    {
        var law = new Mixture([0.5, 0.3, 0.2], [new Normal(-5, 1), new Normal(5, 2), new Normal(20, 1.5)]);

        var study = Fitter.Study(Sample.Of(Draws.From(law, 500)), null, Likeliest with { Families = ["normal", "mixture"] });

        Assert.Equal((3, "3 normals"), (study.Peaks, study.Chosen!.Name));
        Assert.All([-6.0, 0, 6, 19], x => Assert.Equal(law.Cdf(x), study.Chosen.Law.Cdf(x), 0.07));
    }

    [Fact]
    public void Two_exponential_phases_are_told_apart()
    {
        var sample = Sample.Of(Draws.From(new Hyperexponential([0.8, 0.2], [1, 15]), 10_000));

        var found = MixtureFamilies.Hyperexponential.Estimate(sample, FitMethod.MaximumLikelihood)!;

        Assert.All(found.Zip([0.8, 1, 15]), pair => Assert.Equal(1, pair.First / pair.Second, 0.1));
    }

    [Fact]
    public void Favourite_values_are_neither_peaks_nor_a_fit()
    {
        var values = Draws
            .From(new Gamma(4, 20), 300)
            .Select((value, index) => index % 3 == 0 ? Math.Round(value, 1) : 25 * Math.Ceiling(value / 25))
            .ToArray();

        var study = Fitter.Study(Sample.Of(values), null, Likeliest with { Families = ["gamma"] });

        Assert.Equal((1, null), (study.Peaks, study.Chosen));
        Assert.NotNull(Rounding.Heap(study.Sample));
    }

    [Fact]
    public void Grouped_data_is_fitted_by_its_classes_and_not_their_midpoints()
    {
        var law = new Exponential(10);
        double[] edges = [0, 10, 20, 40, double.PositiveInfinity];
        var counts = edges.Zip(edges.Skip(1), (low, high) => Math.Round(1e5 * (law.Cdf(high) - law.Cdf(low)))).ToList();

        var fit = Fitter.FitOne(Named("exponential"), Sample.OfClasses(edges, counts), Likeliest)!;

        Assert.Equal(10, fit.Law.Mean, 0.002);
        Assert.False(fit.IsRejected);
    }

    [Theory]
    [InlineData(0.5, new double[] { 2.5, 3, 10 })]
    [InlineData(0.01, new double[] { 0.07, 1234.56, 3 })]
    [InlineData(5, new double[] { 2.5, 7.5, 22.5 })]
    [InlineData(1 / 60.0, new double[] { 205 / 60.0, 206 / 60.0, 7 })]
    [InlineData(0, new double[] { Math.PI, 1, 2 })]
    public void The_step_of_rounding_is_found(double step, double[] values) => Assert.Equal(step, Sample.Of(values).Resolution, 1e-12);

    [Fact]
    public void Dependence_and_sorting_are_noticed()
    {
        var values = Draws.From(new Exponential(1), 300);

        Assert.True(Independence.Of([.. values.Zip(values.Skip(1), (one, next) => one + next)]).IsDependent);
        Assert.True(Independence.Of([.. values.Order()]) is { IsSorted: true, IsDependent: false });
    }

    [Fact]
    public void The_summary_is_the_textbook_one()
    {
        var summary = Summary.Of(Sample.Of([9, 2, 4, 4, 4, 5, 5, 7]));

        Assert.Equal((8, 5, 4.5, 2, 9), (summary.Count, summary.Mean, summary.Median, summary.Minimum, summary.Maximum));
        Assert.Equal(Math.Sqrt(32 / 7.0) / 5, summary.Variation, 1e-12);
        Assert.Equal(42 / 64.0, summary.Skewness, 1e-12);
    }

    private static FitFamily Named(string name) =>
        ContinuousFamilies.All.Concat(DiscreteFamilies.All).Single(family => family.Name == name);
}
