using Simulazione.Loader.Binding;
using Simulazione.Loader.Distributions;
using Simulazione.Models;
using Simulazione.Models.Expressions;
using Simulazione.Probability.Distributions;

namespace Simulazione.Loader.Tests.Distributions;

public class LiveDistributionTests
{
    private static readonly (double A, double B)[] Settings = [(2, 0.25), (3, 0.6)];

    public static TheoryData<string> FreeOfAllocation { get; } =
    [
        "{exponential: {mean: 2 * a}}",
        "{exponential: {rate: a}}",
        "{erlang: {k: 3, mean: a}}",
        "{gamma: {shape: 0.7, scale: a}}",
        "{weibull: {shape: 1.5, scale: a}}",
        "{pareto: {shape: 2.5, scale: a}}",
        "{rayleigh: {scale: a}}",
        "{hyperexponential: {mean: a, cv: 2}}",
        "{uniform: {min: b, max: a}}",
        "{uniform: {min: -b, max: a}}",
        "{triangular: {min: b, mode: 1, max: a}}",
        "{beta: {alpha: 2, beta: 3, min: b, max: a}}",
        "{normal: {mean: a, sd: 3 * b}}",
        "{lognormal: {mean: a, sd: b}}",
        "{lognormal: {mu: b, sigma: a}}",
        "{bernoulli: {p: b}}",
        "{discrete: {values: [5, 0.1, 2], probabilities: [b, 0.1, 0.9 - b]}}",
        "{exponential: {mean: a}, shift: -b}",
        "{gamma: {mean: 2, sd: 1}, shift: a}",
        "{discrete: {values: [1, 5], probabilities: [0.3, 0.7]}, shift: a}",
        "{sum: [a, {exponential: {mean: b}}]}",
        "{stable: {alpha: 0.5, beta: 1, scale: a, location: b}}",
    ];

    public static TheoryData<string> BuiltAsNeeded { get; } =
    [
        "{gamma: {mean: a, sd: b}}",
        "{gamma: {mean: b, sd: a / 2}}",
        "{gamma: {mean: 100 * a, sd: b}}",
        "{gamma: {shape: a, scale: b}}",
        "{erlang: {k: a, mean: b}}",
        "{weibull: {shape: a, scale: 2}}",
        "{beta: {alpha: a, beta: b + 1}}",
        "{poisson: {mean: a}}",
        "{poisson: {mean: 100 * a}}",
        "{poisson: {mean: 3}, shift: -a}",
        "{binomial: {n: 10 * a, p: b}}",
        "{geometric: {p: b}}",
        "{triangular: {min: -a, mode: b, max: 3}}",
        "{discrete: {values: [a, 1], probabilities: [b, 1 - b]}}",
        "{empirical: {values: [a, b, 7], interpolate: true}}",
        "{histogram: {edges: [0, 1, a], weights: [b, 1]}}",
        "{hyperexponential: {probabilities: [b, 1 - b], means: [a, 1]}}",
        "{phase_type: {initial: [b, 1 - b], generator: [[-a, 1], [0, -1]]}}",
        "{mixture: [{weight: b, of: 0}, {weight: 1, of: {exponential: {mean: a}}}, {weight: 1, of: a}]}",
        "{exponential: {mean: 1}, truncate: [b, a]}",
        "{gamma: {shape: 2, scale: b}, shift: -0.5}",
        "{normal: {mean: -a, sd: 0.7}}",
        "{density: {pdf: x, min: 0, max: a}, method: inversion}",
    ];

    [Theory]
    [MemberData(nameof(FreeOfAllocation))]
    [MemberData(nameof(BuiltAsNeeded))]
    public void ALiveLawGivesTheVariatesOfTheConstantLaw(string text)
    {
        foreach (var isDuration in (bool[])[false, true])
        {
            var live = Compile(text, isDuration);
            var streams = Array.ConvertAll(Settings, at => LiveRig.StreamOf(ConstantLaw(text, at.A, at.B, isDuration)));
            for (var i = 0; i < 60; i++)
            {
                var (wanted, turn) = (Array.ConvertAll(streams, stream => stream.Next()), i / 3 % 2);

                // The constant law may use a table, whose error of 1e-10 is in the uniform.
                Assert.Equal(wanted[turn], live(Settings[turn].A, Settings[turn].B), 1e-8 * (1 + Math.Abs(wanted[turn])));
            }
        }
    }

    [Theory]
    [MemberData(nameof(FreeOfAllocation))]
    public void ALiveScaleOrLocationAllocatesNothing(string text)
    {
        var live = Compile(text, isDuration: true);
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var i = 0; i < 1000; i++)
            {
                live(2 + (i % 7), 0.25);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.InRange(Allocated(), 0, 999);
    }

    [Theory]
    [InlineData("{sum: [{exponential: {mean: a}}, {exponential: {mean: a}}, {uniform: {min: 0, max: 6}}]}", 7, 11)]
    [InlineData("{mixture: [{weight: 1, of: 0}, {weight: 1, of: {sum: [{poisson: {mean: a}}, {poisson: {mean: 2}}]}}]}", 2, 6)]
    [InlineData("{sum: [a, {exponential: {mean: 1}}, {uniform: {min: 0, max: 6}}]}", 6, 4)]
    [InlineData("{sum: [{bernoulli: {p: 1 / a}}, {bernoulli: {p: 0.5}}], truncate: [1, 2]}", 4.0 / 3, 2.0 / 9)]
    public void ThePartsOfALiveSumAreIndependent(string text, double mean, double variance)
    {
        var live = Compile(text, isDuration: true);
        double[] values = [.. Enumerable.Range(0, 20_000).Select(_ => live(2, 0))];
        AssertMean(mean, values);
        AssertMean(variance, Array.ConvertAll(values, value => (value - mean) * (value - mean)));
    }

    [Theory]
    [InlineData("{exponential: {mean: a}}")]
    [InlineData("{exponential: {mean: a}, truncate: [0, 5]}")]
    [InlineData("{lognormal: {mean: a, sd: 1}}")]
    [InlineData("{gamma: {mean: a, sd: 1}}")]
    [InlineData("{gamma: {shape: b, scale: a}}")]
    [InlineData("{poisson: {mean: a}}")]
    [InlineData("{hyperexponential: {probabilities: [0.5, 0.5], means: [a, a]}}")]
    public void AMeanOfZeroGivesZero(string text) => Assert.Equal(0, Compile(text, isDuration: true)(0, 1));

    [Theory]
    [InlineData("{exponential: {mean: a - 3}}", "'mean' of 'exponential' is -1, from 'a - 3', but must be at least 0")]
    [InlineData("{normal: {mean: sqrt(-a), sd: 1}}", "'mean' of 'normal' is NaN")]
    [InlineData("{bernoulli: {p: 100 * a}}", "'p' of 'bernoulli' is 200")]
    [InlineData("{erlang: {k: b, mean: 1}}", "'k' of 'erlang' is 0.25")]
    [InlineData("{uniform: {min: a, max: b}}", "min is 2, which is not below max, 0.25")]
    [InlineData("{triangular: {min: 0, mode: a, max: 1}}", "mode is 2")]
    [InlineData("{discrete: {values: [1, 2], probabilities: [b, b]}}", "add up to 0.5")]
    [InlineData("{mixture: [{weight: a - 2, of: 1}]}", "the 'weight' of part 1 is 0")]
    [InlineData("{uniform: {min: 0, max: 1}, shift: -a}", "'shift' is -2")]
    [InlineData("{exponential: {mean: 1}, truncate: [a, b]}", "element 0 of 'truncate' is 2")]
    public void AParameterOutOfRangeIsAFault(string text, string words) =>
        Assert.Contains(words, Assert.Throws<ModelFaultException>(() => Compile(text, isDuration: true)(2, 0.25)).Message);

    [Fact]
    public void ACountMustComeOutWhole()
    {
        var rig = new LiveRig();
        var live = rig.Compile(Bind(rig, "{poisson: {mean: 3}, shift: a}", isDuration: false, Allowed.Count));
        Assert.True(double.IsInteger(live(1, 0)));
        Assert.Contains("a whole number", Assert.Throws<ModelFaultException>(() => live(0.5, 0)).Message);
    }

    [Theory]
    [InlineData("{sequence: {values: [a, 1]}}", "a 'sequence' cannot")]
    [InlineData("{sum: [a, {sequence: {values: [1, 2]}}]}", "a 'sequence' cannot")]
    [InlineData("{normal: {mean: a, sd: 1}, method: box_muller}", "drawn by inversion")]
    [InlineData("{density: {pdf: a * x, min: 0, max: 1}}", "'pdf' cannot be live")]
    [InlineData("{normal: {mean: a, sd: -1}}", "must be at least 0")]
    [InlineData("{exponential: {mean: a + nonsense}}", "unknown name 'nonsense'")]
    [InlineData("{discrete: {values: [a, 1], probabilities: [1]}}", "match them")]
    [InlineData("{discrete: {values: [a, 1], probabilities: [0.1, 0.1]}}", "add up to 0.2")]
    [InlineData("{triangular: {min: 3, mode: a, max: 1}}", "swap them")]
    [InlineData("{exponential: {mean: a}, truncate: [3, 1]}", "two ends")]
    [InlineData("{mean: a}", "name the family")]
    [InlineData("exponential(a)", "a distribution is a mapping")]
    [InlineData("-1", "must be at least 0")]
    public void WhatCanNeverWorkIsRefusedAtOnce(string text, string words)
    {
        var rig = new LiveRig();
        Assert.Null(Bind(rig, text, isDuration: true, Allowed.Time));
        Assert.Contains(words, Assert.Single(rig.Log.Messages).Message);
    }

    [Theory]
    [InlineData("{normal: {mean: 1, sd: m}, method: box_muller}")]
    [InlineData("{exponential: {mean: nonsense}}")]
    [InlineData("{density: {pdf: m * x, min: 0, max: 1}}")]
    public void ALawWithNothingLiveIsReadAsEver(string text)
    {
        var (rig, plain) = (new LiveRig("{m: 2}"), new LiveRig("{m: 2}"));
        Bind(rig, text, isDuration: true, Allowed.Time);
        Assert.Equal(plain.Binder.Duration(plain.Read(text))?.Mean, rig.Drawn.SingleOrDefault()?.Mean);
        Assert.Equal(plain.Log.Messages, rig.Log.Messages);
    }

    [Fact]
    public void AnExpressionDrawsNothing()
    {
        var rig = new LiveRig();
        Assert.Equal(120, Bind(rig, "2 h", isDuration: true, Allowed.Time)!.Evaluate([]));
        Assert.Equal(7, rig.Compile(Bind(rig, "2 * a + b", isDuration: true, Allowed.Time))(3, 1));
        Assert.Empty(rig.Drawn);
    }

    private static void AssertMean(double wanted, double[] values)
    {
        var mean = values.Average();
        Assert.Equal(wanted, mean, 4 * Math.Sqrt(values.Average(value => (value - mean) * (value - mean)) / values.Length));
    }

    private static Term? Bind(LiveRig rig, string text, bool isDuration, Allowed allowed) =>
        LiveDistributions.Bind(rig.Binder, rig.Read(text), allowed, isDuration, rig.Vocabulary, rig.Draw);

    private static Func<double, double, double> Compile(string text, bool isDuration)
    {
        var rig = new LiveRig();
        var live = rig.Compile(Bind(rig, text, isDuration, Allowed.Any));
        Assert.Single(rig.Drawn);
        return live;
    }

    private static Distribution ConstantLaw(string text, double a, double b, bool isDuration)
    {
        var rig = new LiveRig(FormattableString.Invariant($"{{a: {a}, b: {b}}}"));
        return (isDuration ? rig.Binder.Duration(rig.Read(text), Allowed.Any) : rig.Binder.Distribution(rig.Read(text), Allowed.Any))!;
    }
}
