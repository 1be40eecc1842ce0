using System.Numerics;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Statistics;
using Simulazione.Probability.Distributions;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Tests.Streams;

public class GeneratorTests
{
    private static readonly StreamKey Key = new(1, StreamKey.Hash("desk.service"), 0, 0);

    private static readonly Dictionary<string, Generator> Generators = new()
    {
        ["xoshiro256++"] = Generator.Default,
        ["mrg32k3a"] = new Mrg32k3aGenerator(),
        ["minimal standard"] = new LcgGenerator(16807, 0, int.MaxValue),
        ["64 bits"] = new LcgGenerator(6364136223846793005, 1442695040888963407, UInt128.One << 64),
    };

    public static TheoryData<string> Names => [.. Generators.Keys];

    [Fact]
    public void Xoshiro_gives_the_output_of_its_authors_reference_code()
    {
        ulong[] published =
        [
            41943041, 58720359, 3588806011781223, 3591011842654386, 9228616714210784205, 9973669472204895162,
            14011001112246962877, 12406186145184390807, 15849039046786891736, 10450023813501588000,
        ];
        var state = new XoshiroSource.Lanes(Vector512.Create(1UL), Vector512.Create(2UL), Vector512.Create(3UL), Vector512.Create(4UL));
        Assert.All(published, word => Assert.Equal(Vector512.Create(word), state.Next()));
    }

    [Fact]
    public void SplitMix_gives_its_published_first_output()
    {
        Assert.Equal(0xE220A8397B1DCDAF, SplitMix.Mix(SplitMix.Golden));
        Assert.Equal(Vector512.Create(0xE220A8397B1DCDAF), SplitMix.Mix(Vector512.Create(SplitMix.Golden)));
    }

    [Fact]
    public void Mrg32k3a_starts_as_RngStreams_does() =>
        Assert.Equal([0.12701112204657714, 0.3185275653967945, 0.3091860155832701], MrgBlock(0, 0)[..3]);

    [Theory]
    [InlineData(1, 0, 3692455944, 1366884236, 335948734, 475798818)]
    [InlineData(2, 0, 1015873554, 1310354410, 994084013, 3876682925)]
    [InlineData(7, 0, 3281794178, 2616230133, 2762791137, 2282316169)]
    [InlineData(0, 1, 870504860, 2641697727, 339352413, 3651603887)]
    [InlineData(0, 2, 460387934, 1532391390, 120103512, 335837774)]
    public void Mrg32k3a_jumps_to_the_published_states(ulong stream, ulong substream, long x0, long x1, long y0, long y2)
    {
        var next = Mod(Mod((1403580 * x1) - (810728 * x0), 4294967087) - Mod((527612 * y2) - (1370589 * y0), 4294944443), 4294967087);
        Assert.Equal(next / 4294967088.0, MrgBlock(stream, substream)[0], 1e-15);

        static long Mod(long x, long m) => ((x % m) + m) % m;
    }

    [Fact]
    public void The_minimal_standard_reaches_Park_and_Millers_check_value()
    {
        var generator = new LcgGenerator(16807, 0, int.MaxValue);
        Assert.Equal(1043618065UL, Enumerable.Range(0, 10_000).Aggregate(1UL, (x, _) => generator.Next(x)));
        Assert.Equal(1043618065UL, generator.Advance(1, 10_000));
    }

    [Fact]
    public void A_leap_is_so_many_steps()
    {
        var generator = (LcgGenerator)Generators["64 bits"];
        var stepped = Enumerable.Range(0, 777).Aggregate((BigInteger)5, (x, _) => ((generator.A * x) + generator.C) % generator.M);
        Assert.Equal(stepped, generator.Leap(777).Next(5));
    }

    [Fact]
    public void The_ends_of_an_lcg_stay_inside_the_unit_interval() => Assert.All(
        new UInt128[] { 2, 10, (1UL << 52) - 1, 1UL << 53, ulong.MaxValue, UInt128.One << 64 },
        m => Assert.True(LcgSource.ToUniform(0, m) > 0 && LcgSource.ToUniform((ulong)(m - 1), m) < 1));

    [Theory]
    [MemberData(nameof(Names))]
    public void Mirrored_uniforms_are_one_less_the_plain_ones(string name)
    {
        var source = Generators[name].CreateUniforms();
        var plain = source.Draw(Key, 1000);
        Assert.All(plain, u => Assert.True(u is > 0 and < 1));
        Assert.Equal(plain.Select(u => 1 - u), source.Draw(Key with { Mirrored = true }, 1000));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_part_of_the_key_gives_an_unrelated_stream(string name)
    {
        const int Count = 10_000;
        var source = Generators[name].CreateUniforms();
        var first = source.Draw(Key, Count);
        StreamKey[] others =
            [Key with { Seed = 2 }, Key with { Name = Key.Name + 1 }, Key with { Family = 1 }, Key with { Replication = 1 }];
        Assert.All(others, key => Assert.InRange(Correlation.Pearson(first, source.Draw(key, Count)) * Math.Sqrt(Count), -4, 4));
        Assert.Equal(first, source.Draw(Key, Count));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void First_draws_are_uniform_and_uncorrelated_across_replications(string name)
    {
        const int Count = 10_000;
        var source = Generators[name].CreateUniforms();
        var firsts = Enumerable.Range(0, Count).Select(r => source.Draw(Key with { Replication = r }, 1)[0]).ToArray();
        Assert.InRange((firsts.Average() - 0.5) * Math.Sqrt(12.0 * Count), -4, 4);
        Assert.InRange(Correlation.Pearson(firsts[1..], firsts[..^1]) * Math.Sqrt(Count), -4, 4);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Restarting_and_drawing_allocate_nothing(string name)
    {
        var stream = new VariateStream(new Exponential(1).CreateSampler(Generators[name].CreateUniforms()));
        Replicate(0);
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var replication = 1; replication < 100; replication++)
        {
            Replicate(replication);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());

        void Replicate(int replication)
        {
            stream.Restart(Key with { Replication = replication });
            stream.Next();
        }
    }

    private static double[] MrgBlock(ulong stream, ulong substream)
    {
        var (source, block) = (new Mrg32k3aSource(), new double[16]);
        source.Seek(stream, substream);
        source.Fill(block);
        return block;
    }
}
