using System.Numerics;
using Simulazione.Probability.RandomnessTests;

namespace Simulazione.Probability.Tests.RandomnessTests;

public class RecurrenceTests
{
    [Fact]
    public void The_textbook_generators_follow_their_hand_traces()
    {
        Assert.Equal([6UL, 9, 0, 7], new LinearCongruential(new(7, 7, 10)).From(7).Take(4));
        Assert.Equal([5811UL, 7677, 9363], new MiddleSquare(4).From(7182).Take(3));
        Assert.Equal([1UL, 2, 3, 5, 8, 3, 1], new AdditiveFibonacci(10, 0).From(1).Take(7));
        Assert.Equal([6UL, 11, 4], new QuadraticCongruential(2, 3, 1, 16).From(1).Take(3));
    }

    [Fact]
    public void Known_periods_are_found()
    {
        Assert.Equal(new Cycle(60, 0), new AdditiveFibonacci(10, 0).FindCycle(1));
        Assert.Equal(new Cycle(4, 0), new MiddleSquare(4).FindCycle(2100));
        Assert.Equal(new Cycle(1, 1), new MiddleSquare(4).FindCycle(1));
        Assert.Equal(new Cycle(int.MaxValue - 1, 0), new LinearCongruential(new(16807, 0, int.MaxValue)).FindCycle(1));
        Assert.Equal(new Cycle(1 << 29, 0), new LinearCongruential(new(65539, 0, 1UL << 31)).FindCycle(1));
        Assert.Equal(new Cycle(UInt128.One << 64, 0), new LinearCongruential(new(6364136223846793005, 1, UInt128.One << 64)).FindCycle(1));
    }

    [Fact]
    public void Periods_and_conditions_of_every_small_lcg_agree_with_stepping_through_it()
    {
        foreach (var m in new ulong[] { 2, 4, 8, 12, 13, 16, 18, 27, 32 })
        {
            var all = Below(m).SelectMany(_ => Below(m), (a, c) => (c, Lcg: new LinearCongruential(new(a, c, m)))).ToList();
            var longestMultiplicative = all.Where(each => each.c == 0).Max(each => Walk(each.Lcg, 1).Length);
            foreach (var (c, lcg) in all)
            {
                var cycle = Walk(lcg, 1);
                Assert.Equal(cycle, lcg.FindCycle(1));
                Assert.Equal(cycle == new Cycle(c == 0 ? longestMultiplicative : m, 0), lcg.Conditions(1).All(rule => rule.Holds));
            }
        }
    }

    [Fact]
    public void The_quadratic_conditions_pick_out_the_full_periods()
    {
        foreach (var m in new ulong[] { 2, 6, 8, 9, 12, 18 })
        {
            foreach (var (d, a, c) in Below(m).SelectMany(d => Below(m).SelectMany(_ => Below(m), (a, c) => (d, a, c))))
            {
                var generator = new QuadraticCongruential(d, a, c, m);
                Assert.Equal(Walk(generator, 1), generator.FindCycle(1));
                Assert.Equal(Walk(generator, 1).Length == m, generator.Conditions(1).All(rule => rule.Holds));
            }
        }
    }

    [Fact]
    public void Large_numbers_are_factored()
    {
        Assert.Equal<BigInteger>([3, 5, 17, 257, 641, 65537, 6700417], Primes.Of(ulong.MaxValue));
        Assert.Equal<BigInteger>([(1L << 61) - 1], Primes.Of((1L << 61) - 1));
        Assert.Equal<BigInteger>([41, int.MaxValue], Primes.Of(41L * 41 * int.MaxValue));
    }

    [Fact]
    public void Randu_fails_the_spectral_test_in_three_dimensions()
    {
        var results = RandomnessStudy.Of(new LinearCongruential(new(65539, 0, 1UL << 31)), 1, 1).Spectral;
        Assert.True(results[0].Passes);
        Assert.Equal((3, 118, false), (results[1].Dimension, (int)results[1].NuSquared, results[1].Passes));
        Assert.Equal([9, 6, 1], results[1].Normal.Select(h => Math.Abs((int)h)));
        Assert.Equal(15, results[1].Planes);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public void The_pairs_lie_on_no_more_planes_than_stated(ulong c)
    {
        for (var a = 3UL; a < 64; a += 2)
        {
            var lcg = new LinearCongruential(new(a, c, 64));
            var (xs, result) = (lcg.From(1).Take(65).ToList(), SpectralTest.Of(lcg)[0]);
            Assert.InRange(xs.Zip(xs.Skip(1), (x, y) => Lattice.Dot(result.Normal, [x, y])).Distinct().Count(), 1, (int)result.Planes);
        }
    }

    [Fact]
    public void The_minimal_standard_has_the_values_in_Knuths_table()
    {
        var results = SpectralTest.Of(new(new(16807, 0, int.MaxValue)));
        Assert.Equal([282475250, 408197, 21682, 4439, 895], results.Select(result => (int)result.NuSquared));
        Assert.Equal([0.41, 0.51, 1.08, 3.22, 1.73], results.Select(result => Math.Round(result.Merit, 2)));
    }

    [Fact]
    public void The_spectral_test_is_exact_for_a_modulus_of_64_bits() => Assert.Equal(
        [8810664174654508192, 6398304806574, 4112636266, 45662836, 1846368],
        SpectralTest.Of(new(new(6364136223846793005, 1, UInt128.One << 64))).Select(result => (long)result.NuSquared));

    [Fact]
    public void The_shortest_normal_is_that_of_an_exhaustive_search()
    {
        const int M = 101;
        var range = Enumerable.Range(-6, 13).ToList();
        for (var a = 0; a < M; a += 3)
        {
            var lengths = from x in range
                          from y in range
                          from z in range
                          where (x + (y * a) + (z * a * a)) % M == 0 && (x, y, z) != (0, 0, 0)
                          select (x * x) + (y * y) + (z * z);
            Assert.Equal(lengths.Min(), SpectralTest.Of(new(new((ulong)a, 0, M)))[1].NuSquared);
        }
    }

    private static IEnumerable<ulong> Below(ulong m) => Enumerable.Range(0, (int)m).Select(i => (ulong)i);

    private static Cycle Walk(Recurrence recurrence, ulong seed)
    {
        List<ulong> seen = [seed];
        foreach (var x in recurrence.From(seed).TakeWhile(x => !seen.Contains(x)))
        {
            seen.Add(x);
        }

        var tail = seen.IndexOf(recurrence.From(seen[^1]).First());
        return new((UInt128)(seen.Count - tail), tail);
    }
}
