using Simulazione.Probability.Distributions;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Tests.Distributions;

public class ModifierTests
{
    [Fact]
    public void Conditioning_a_duration_reports_the_share_that_was_cut()
    {
        var law = Truncated.AtLeastZero(new Normal(2, 1), out var cut);
        Assert.Equal(0.022750131948179195, cut, 1e-14);
        Assert.Equal(0, law.Minimum);
    }

    [Fact]
    public void An_atom_at_zero_is_not_cut()
    {
        var law = Truncated.AtLeastZero(new Discrete([-1, 0, 3], [0.2, 0.4, 0.4]), out var cut);
        Assert.Equal(0.2, cut, 1e-15);
        Assert.Equal(1.5, law.Mean, 1e-14);
    }

    [Fact]
    public void A_law_that_is_never_negative_is_left_alone()
    {
        var law = new Gamma(2, 1);
        Assert.Same(law, Truncated.AtLeastZero(law, out var cut));
        Assert.Equal(0, cut);
    }

    [Fact]
    public void Shifted_atoms_keep_their_mass_despite_rounding()
    {
        var law = Shifted.By(new Discrete([0.1, 0.2, 0.7], [0.5, 0.25, 0.25]), 0.7);
        Assert.Equal([0.5, 0.25, 0.25], Draws.Of(law, 100).Distinct().Order().Select(law.Mass));
        Assert.Equal(0.5, law.Cdf(law.Minimum));
    }

    [Fact]
    public void Truncating_to_one_atom_gives_a_constant() => Assert.True(Truncated.To(new Poisson(3), 1.5, 2.5).IsConstant);

    [Fact]
    public void A_narrow_range_is_drawn_evenly()
    {
        var draws = Draws.Of(Truncated.To(new Normal(0, 1), 0.5, 0.5 + 1e-8), 10_000);
        Draws.AssertFit(draws, Enumerable.Range(1, 9).Select(i => (0.5 + (i * 1e-9), i / 10.0)));
    }

    [Fact]
    public void A_stable_duration_keeps_its_heavy_tail()
    {
        // E|X| = 2·Γ(1 − 1/α)/π for the standard symmetric law.
        var law = Truncated.AtLeastZero(new Stable(1.5, 0, 1, 0), out _);
        Assert.Equal(2 * 2.678938534707748 / Math.PI, law.Mean, 1e-8);
        Assert.Equal(double.PositiveInfinity, law.SecondMoment);
    }

    [Fact]
    public void A_sequence_replays_from_its_start_in_each_replication()
    {
        var law = new Sequence([5, 2, 3]);
        var sampler = law.CreateSampler(Generator.Default.CreateUniforms());
        Assert.Equal([5, 2, 3, 5], sampler.Draw(Draws.Key("x"), 4));
        Assert.Equal([5, 2, 3, 5], sampler.Draw(Draws.Key("x") with { Replication = 1 }, 4));
        Assert.False(law.IsIndependent);
    }

    [Fact]
    public void A_sequence_keeps_its_order_inside_other_laws()
    {
        var sequence = new Sequence([5, 2, 3]);
        Distribution[] laws =
            [Truncated.To(Shifted.By(sequence, 1), 4, 9), new Sum([sequence, new Deterministic(1)]), new Mixture([1], [sequence])];
        Assert.Equal([[6, 4, 6, 4], [6, 3, 4, 6], [5, 2, 3, 5]], laws.Select(law => Draws.Of(law, 4)));
        Assert.DoesNotContain(laws, law => law.IsIndependent);
    }

    [Fact]
    public void Tied_observations_become_an_atom_when_interpolated()
    {
        var law = new InterpolatedEmpirical([1, 2, 2, 2, 4]);
        Assert.Equal((0.5, 0.75, 2.125, false), (law.Mass(2), law.Cdf(2), law.Mean, law.HasDensity));
        Draws.AssertFit(Draws.Of(law, 10_000), [(1.5, 0.125), (1.999999, 0.25), (2, 0.75), (3, 0.875)]);
    }

    [Fact]
    public void The_sum_of_twelve_is_its_own_law()
    {
        // P(U₁ + … + U₁₂ ≤ k) is a sum of Eulerian numbers over 12!.
        double[] eulerian = [1, 4083, 478271, 10187685, 66318474, 162512286];
        var points = eulerian.Select((_, k) => (X: 1 + (2.0 * (k - 5)), Cdf: eulerian[..(k + 1)].Sum() / 479001600)).ToList();
        var law = new Normal(1, 2).Using(GenerationMethod.SumOf12);
        Assert.All(points, point => Draws.AssertClose(point.Cdf, law.Cdf(point.X), 1e-12));
        Draws.AssertFit(Draws.Of(law, 100_000), points.Concat(points.AsEnumerable().Reverse().Select(p => (2 - p.X, 1 - p.Cdf))));
        Assert.Equal(1, Quadrature.Integrate(law.Density, [law.Minimum, law.Maximum], 1e-12), 1e-10);
    }

    [Fact]
    public void An_exponential_is_known_however_it_is_written()
    {
        Distribution[] laws =
        [
            new Erlang(1, 2), new Gamma(1, 2), Gamma.FromMoments(2, 2), new Weibull(1, 2), Hyperexponential.Balanced(2, 1),
            new PhaseType([1], [[-0.5]]), new PhaseType([1, 0], [[-2, 1.5], [0, -0.5]]), new Sum([new Exponential(2)]),
            new Mixture([1, 0], [new Exponential(2), new Normal(0, 1)]), Truncated.AtLeastZero(Shifted.By(new Exponential(2), -1), out _),
        ];
        Assert.All(laws, law => Assert.True(law.IsExponential));
        Assert.All(laws, law => Assert.Equal(Draws.Of(new Exponential(2), 20), Draws.Of(law, 20)));
        Assert.True(new CustomDensity(x => Math.Exp(-x / 7), 0, double.PositiveInfinity).IsExponential);
        Assert.Equal(["exponential", "exponential, tiny"], Specimens.Laws.Where(pair => pair.Value.IsExponential).Select(pair => pair.Key));
    }

    [Fact]
    public void Degenerate_parameters_give_constants()
    {
        Distribution[] laws =
        [
            new Bernoulli(1), new Binomial(1, 1), Shifted.By(new Binomial(9, 0), 1), new Geometric(1), Shifted.By(new Poisson(0), 1),
            new InterpolatedEmpirical([1]), new InterpolatedEmpirical([1, 1]), new Sum([new Deterministic(0.5), new Deterministic(0.5)]),
        ];
        Assert.All(laws, law => Assert.Equal((true, 1, 0, 1), (law.IsConstant, law.Mean, law.Variance, law.Mass(1))));
        Assert.All(laws, law => Assert.Equal([1], Draws.Of(law, 50).Distinct()));
    }

    [Fact]
    public void Every_piece_of_a_table_is_within_1e_10_in_u_at_any_shape()
    {
        var shapes = Draws.Of(new Uniform(-3, 6), 30).Select(power => Math.Pow(10, power)).Chunk(3);
        foreach (var law in shapes.SelectMany(three => new Distribution[] { new Gamma(three[0], 1), new Beta(three[1], three[2]) }))
        {
            var probes = InverseTableBuilder.Pieces(law)[1..^1].SelectMany(_ => new[] { 0.01, 0.3, 0.8, 0.99 }, (piece, share) =>
                (Piece: piece, U: double.Lerp(piece.Start, piece.End, share)));
            Assert.InRange(probes.Max(probe => InverseTableBuilder.ErrorInU(law, probe.U, probe.Piece.At(probe.U))), 0, 1e-10);
        }
    }

    [Theory]
    [InlineData(3000)]
    [InlineData(1e7)]
    public void A_steep_weibull_keeps_its_small_variance(double shape)
    {
        var law = new Weibull(shape, 1);
        Draws.AssertClose(NumericalMoments.Of(law).Variance, law.Variance, 1e-7);
    }

    [Fact]
    public void Equal_laws_share_one_table()
    {
        var table = InverseCache.For(Hyperexponential.Balanced(1, 7));
        Assert.Same(table, InverseCache.For(Hyperexponential.Balanced(1, 7)));
        Assert.NotSame(table, InverseCache.For(Hyperexponential.Balanced(1, 8)));
    }

    [Fact]
    public void Tables_that_nothing_uses_are_let_go()
    {
        var tables = Enumerable.Range(1, 300).Select(i => new WeakReference(InverseCache.For(new Bernoulli(i / 301.0)))).ToList();
        GC.Collect();
        Assert.InRange(tables.Count(table => table.IsAlive), 0, 65);
    }
}
