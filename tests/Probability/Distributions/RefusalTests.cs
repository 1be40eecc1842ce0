using Simulazione.Probability.Distributions;

namespace Simulazione.Probability.Tests.Distributions;

public class RefusalTests
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly Dictionary<string, Func<Distribution>> Mistakes = new()
    {
        ["negative density"] = () => new CustomDensity(x => x - 0.1, 0, 1),
        ["zero density"] = () => new CustomDensity(_ => 0, 0, 1),
        ["undefined density"] = () => new CustomDensity(Math.Sqrt, -1, 1),
        ["pole with no integral"] = () => new CustomDensity(x => 1 / x, 0, 1),
        ["steep pole"] = () => new CustomDensity(x => 1 / (x * x), 0, 1),
        ["pole inside"] = () => new CustomDensity(x => 1 / Math.Abs(x - 0.3), 0, 1),
        ["tail with no integral"] = () => new CustomDensity(x => 1 / x, 1, Infinity),
        ["growing density"] = () => new CustomDensity(Math.Exp, 0, Infinity),
        ["low bound"] = () => new CustomDensity(x => 60 * Math.Pow(x, 3) * Math.Pow(1 - x, 2), 0, 1, 2.0735),
        ["endless box"] = () => new CustomDensity(x => Math.Exp(-x), 0, Infinity).Using(GenerationMethod.Rejection),
        ["box round a pole"] = () => new CustomDensity(x => 1 / Math.Sqrt(x), 0, 1).Using(GenerationMethod.Rejection),
        ["range beside the support"] = () => Truncated.To(new Uniform(0, 1), 2, 3),
        ["range between atoms"] = () => Truncated.To(new Poisson(3), 1.2, 1.8),
        ["range of one point"] = () => Truncated.To(new Normal(0, 1), 1, 1),
        ["range out of reach"] = () => Truncated.To(new Normal(0, 1), 50, 60),
        ["negative duration"] = () => Truncated.AtLeastZero(new Uniform(-2, -1), out _),
        ["foreign method"] = () => new Gamma(2.5, 1).Using(GenerationMethod.Convolution),
        ["method of a sequence"] = () => new Sequence([1, 2]).Using(GenerationMethod.Inversion),
        ["short start"] = () => new PhaseType([0.5], [[-1]]),
        ["ragged generator"] = () => new PhaseType([1, 0], [[-1, 1], [-1]]),
        ["positive row"] = () => new PhaseType([1, 0], [[-1, 2], [0, -1]]),
        ["negative rate"] = () => new PhaseType([1, 0], [[-1, 0], [-1, -1]]),
        ["no way out"] = () => new PhaseType([1, 0, 0], [[-0.3, 0.1, 0.2], [1, -1, 0], [1, 0, -1]]),
        ["empty histogram"] = () => new Histogram([0, 1], [0]),
    };

    [Theory]
    [InlineData("negative density", "pdf", "negative at x")]
    [InlineData("zero density", "pdf", "is 0 wherever")]
    [InlineData("undefined density", "pdf", "no value at x = -")]
    [InlineData("pole with no integral", "pdf", "infinite")]
    [InlineData("steep pole", "pdf", "infinite")]
    [InlineData("pole inside", "pdf", "infinite")]
    [InlineData("tail with no integral", "pdf", "infinite")]
    [InlineData("growing density", "pdf", "infinite")]
    [InlineData("low bound", "bound", "reaches 2.0736 at x = 0.6")]
    [InlineData("endless box", "method", "finite range")]
    [InlineData("box round a pole", "method", "bound")]
    [InlineData("range beside the support", "truncate", "[2, 3]")]
    [InlineData("range between atoms", "truncate", "widen")]
    [InlineData("range of one point", "truncate", "widen")]
    [InlineData("range out of reach", "truncate", "widen")]
    [InlineData("negative duration", "truncate", "duration")]
    [InlineData("foreign method", "method", "use inversion or rejection")]
    [InlineData("method of a sequence", "method", "leave 'method' out")]
    [InlineData("short start", "initial", "add up to 1")]
    [InlineData("ragged generator", "generator", "2 rows of 2")]
    [InlineData("positive row", "generator", "row 1")]
    [InlineData("negative rate", "generator", "row 2")]
    [InlineData("no way out", "generator", "never ends")]
    [InlineData("empty histogram", "weights", "every weight is 0")]
    public void A_mistake_names_its_key_and_its_mend(string mistake, string key, string words)
    {
        var refusal = Assert.Throws<DistributionException>(Mistakes[mistake]);
        Assert.Equal(key, refusal.Key);
        Assert.Contains(words, refusal.Message);
    }

    [Fact]
    public void Values_that_never_fall_in_range_end_in_an_error_and_not_a_hang()
    {
        var alwaysThree = new Sum([new Sequence([1, 2]), new Sequence([2, 1])]);
        Assert.Throws<DistributionException>(() => Draws.Of(Truncated.To(alwaysThree, 4, 5), 1));
    }

    [Fact]
    public void Awkward_but_sound_densities_are_accepted()
    {
        Assert.Equal(1, new CustomDensity(x => Math.Exp(-x), 0, 1e9).Mean, 1e-9);
        Assert.Equal(1000, new CustomDensity(x => Math.Exp(-Math.Pow(x - 1000, 2)), -Infinity, Infinity).Mean, 1e-9);
        Assert.Equal(0, new CustomDensity(x => Math.Exp(x) / Math.Pow(1 + Math.Exp(x), 2), -Infinity, Infinity).Mean, 1e-9);
        Assert.Equal(2.0 / 3, new CustomDensity(x => 1 / Math.Sqrt(1 - x), 0, 1).Mean, 1e-6);
        Assert.Equal(Math.PI / 2, new CustomDensity(Math.Sin, 0, Math.PI, 1).Mean, 1e-9);
        Assert.Equal(Infinity, new CustomDensity(x => 1 / (x * x), 1, Infinity).Mean);
    }
}
