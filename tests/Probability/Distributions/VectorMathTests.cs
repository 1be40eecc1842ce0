using System.Runtime.Intrinsics;
using Simulazione.Probability.Distributions;

namespace Simulazione.Probability.Tests.Distributions;

public class VectorMathTests
{
    [Fact]
    public void The_logarithm_is_within_three_roundings()
    {
        foreach (var x in Draws.Of(new Lognormal(0, 100), 5000).Concat(Draws.Of(new Uniform(0.5, 2), 20_000)).Append(1).Append(1 - 1e-16))
        {
            Draws.AssertClose(Math.Log(x), VectorMath.Log(Vector512.Create(x))[3], 6.7e-16);
        }
    }

    [Fact]
    public void The_exponential_is_within_three_roundings_up_to_overflow()
    {
        foreach (var x in Draws.Of(new Uniform(-800, 800), 20_000).Concat([0, 1e300, -1e300, 709.7]))
        {
            Draws.AssertClose(Math.Exp(x), VectorMath.Exp(Vector512.Create(x))[5], 6.7e-16, double.Epsilon);
        }
    }

    [Fact]
    public void The_normal_quantile_keeps_its_digits_in_the_far_tails()
    {
        double[] block = [1e-300, 1e-16, 1e-10, 0.001, 0.075, 0.5, 0.975, 1 - Math.ScaleB(1, -53)];
        double[] expected =
        [
            -37.0470962993612, -8.222082216130435, -6.361340902404056, -3.090232306167813,
            -1.4395314709384563, 0, 1.959963984540054, 8.209536151601387,
        ];
        StandardNormal.Inverse.Invert(block);
        Assert.All(expected.Zip(block), pair => Draws.AssertClose(pair.First, pair.Second, 1e-14));
    }
}
