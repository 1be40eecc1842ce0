using Simulazione.Probability.Distributions;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Tests.Distributions;

public class FamilyTests
{
    public static TheoryData<string> Names => [.. Specimens.Laws.Keys];

    public static TheoryData<string, string> Samplers
    {
        get
        {
            var samplers = new TheoryData<string, string>();
            foreach (var (name, law) in Specimens.Laws)
            {
                samplers.Add(name, "default");
                foreach (var method in law.Methods.Where(method => IsWorthDrawing(name, law, method)))
                {
                    samplers.Add(name, method.Name());
                }
            }

            return samplers;
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Moments_match_the_reference(string name)
    {
        var (law, reference) = (Specimens.Laws[name], Specimens.References[name]);
        Draws.AssertClose(reference.Mean, law.Mean, 1e-8, reference.Mean == 0 ? 1e-10 : 0);
        Draws.AssertClose(reference.Variance, law.Variance, 1e-7);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Probabilities_and_densities_match_the_reference(string name)
    {
        var law = Specimens.Laws[name];
        var slack = 1e-14 + (3 * law.CdfError);
        foreach (var point in Specimens.References[name].Points)
        {
            Draws.AssertClose(point.Cdf, law.Cdf(point.X), 1e-8, slack);
            Draws.AssertClose(point.Survival, law.Survival(point.X), 1e-8, slack);
            Draws.AssertClose(point.Cdf, law.Cdf(point.X), 0, 1e-11 + slack);
            Draws.AssertClose(point.LogDensity, law.HasDensity ? law.LogDensity(point.X) : double.NaN, 0, 1e-7);
        }

        Assert.Equal([0, 1], [law.Cdf(double.NegativeInfinity), law.Cdf(double.PositiveInfinity)]);
        Assert.Equal([1, 0], [law.Survival(double.NegativeInfinity), law.Survival(double.PositiveInfinity)]);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_quantile_undoes_the_distribution_function(string name)
    {
        var law = Specimens.Laws[name];
        foreach (var p in new[] { 1e-7, 0.013, 0.41, 0.77, 1 - 1e-7 })
        {
            Assert.InRange(InverseTableBuilder.ErrorInU(law, p, law.Quantile(p)), 0, 1e-12 + law.CdfError);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_fast_inverse_is_monotone_and_within_1e_10_in_u(string name)
    {
        var law = Specimens.Laws[name];
        var tails = Enumerable.Range(1, 48).Select(i => Math.ScaleB(1.37, -4 - i)).SelectMany(u => new[] { u, 1 - u });
        double[] us = [.. Draws.Of(new Uniform(0, 1), law is Stable || law.CdfError > 1e-11 ? 160 : 4000).Concat(tails).Order()];
        double[] xs = [.. us];
        law.CreateInverse().Invert(xs);

        Assert.Equal(xs.Order(), xs);
        Assert.InRange(xs[0], law.Minimum, xs[^1]);
        Assert.InRange(xs[^1], xs[0], law.Maximum);
        Assert.InRange(us.Zip(xs, (u, x) => InverseTableBuilder.ErrorInU(law, u, x)).Max(), 0, 1e-10 + (10 * law.CdfError));
    }

    [Theory]
    [MemberData(nameof(Samplers))]
    public void Draws_fit_the_reference(string name, string method)
    {
        var draws = Draws.Of(Drawn(name, method), name == "truncated poisson, far tail" ? 2000 : 40_000, name + method);
        Draws.AssertFit(draws, Specimens.References[name].Points.Select(point => (point.X, point.Cdf)));
    }

    [Theory]
    [MemberData(nameof(Samplers))]
    public void Draws_depend_on_the_key_alone(string name, string method)
    {
        var sampler = Drawn(name, method).CreateSampler(Generator.Default.CreateUniforms());
        var inSmallBlocks = sampler.Draw(Draws.Key("x"), 96);
        var inOneBlock = new double[96];
        sampler.Restart(Draws.Key("x"));
        sampler.Fill(inOneBlock);
        Assert.Equal(inSmallBlocks, inOneBlock);
    }

    [Fact]
    public void Only_sums_and_stable_laws_take_more_than_one_uniform_by_default() => Assert.All(
        Specimens.Laws.Where(pair => !pair.Value.UsesOneUniform), pair => Assert.Matches("sum|stable|Cauchy", pair.Key));

    private static Distribution Drawn(string name, string method) => method == "default"
        ? Specimens.Laws[name]
        : Specimens.Laws[name].Using(Enum.GetValues<GenerationMethod>().Single(known => known.Name() == method));

    private static bool IsWorthDrawing(string name, Distribution law, GenerationMethod method) => method switch
    {
        GenerationMethod.Inversion => !law.UsesOneUniform && name is not ("sum of three" or "stable, Levy"),
        GenerationMethod.Convolution => law is not Sum && !name.Contains("1e", StringComparison.Ordinal),
        GenerationMethod.Rejection => law is not CustomDensity || name is "density" or "density with a jump",
        _ => method != GenerationMethod.SumOf12,
    };
}
