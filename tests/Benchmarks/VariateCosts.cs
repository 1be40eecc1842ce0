using System.Diagnostics;
using Simulazione.Probability.Distributions;
using Simulazione.Probability.Streams;

namespace Simulazione.Benchmarks;

/// <summary>The cost of a variate of each family, uniforms included, beside that of an exponential in the same run.</summary>
internal static class VariateCosts
{
    private const int Rounds = 200;
    private const int BlocksPerRound = 100;

    // The runtime compiles a method fully only after it has been busy for a while.
    private static readonly TimeSpan TimeToOptimise = TimeSpan.FromSeconds(0.7);
    private static readonly StreamKey Key = new(1, 0, 0, 0);

    public static void Run(TextWriter output)
    {
        (string Name, Distribution Law)[] laws =
        [
            ("exponential", new Exponential(1)),
            ("uniform", new Uniform(0, 1)),
            ("triangular", new Triangular(0, 1, 3)),
            ("normal", new Normal(0, 1)),
            ("normal, at least 0", Truncated.AtLeastZero(new Normal(2, 1), out _)),
            ("lognormal", new Lognormal(0, 1)),
            ("weibull 1.5", new Weibull(1.5, 1)),
            ("pareto 2.5", new Pareto(2.5, 1)),
            ("erlang 4", new Erlang(4, 1)),
            ("gamma 2.5", new Gamma(2.5, 1)),
            ("gamma 0.05", new Gamma(0.05, 1)),
            ("gamma 0.001", new Gamma(0.001, 1)),
            ("gamma 1e6", new Gamma(1e6, 1)),
            ("beta 2, 5", new Beta(2, 5)),
            ("beta 0.5, 0.5", new Beta(0.5, 0.5)),
            ("hyperexponential, cv 3", Hyperexponential.Balanced(1, 3)),
            ("phase type", new PhaseType([1, 0], [[-3, 2], [0.5, -1]])),
            ("density", new CustomDensity(x => x * x * (1 - x), 0, 1)),
            ("histogram", new Histogram([0, 1, 3, 4], [1, 2, 2])),
            ("poisson 20", new Poisson(20)),
            ("binomial 100, 0.3", new Binomial(100, 0.3)),
            ("geometric", new Geometric(0.2)),
            ("stable 1.5", new Stable(1.5, 0.5, 1, 0)),
        ];
        output.WriteLine("| variates | ns each | ratio to exponential | set-up, ms | worst error in u |");
        output.WriteLine("| --- | ---: | ---: | ---: | ---: |");
        foreach (var (name, law) in laws)
        {
            Measure(output, name, law, Generator.Default);
        }

        Measure(output, "exponential, mrg32k3a", laws[0].Law, new Mrg32k3aGenerator());
        Measure(output, "exponential, minimal standard", laws[0].Law, new LcgGenerator(16807, 0, int.MaxValue));
        output.WriteLine();
        output.WriteLine(FormattableString.Invariant($"A restart and its first exponential: {RestartNanoseconds():F0} ns."));
    }

    private static double RestartNanoseconds()
    {
        const int Replications = 1000;
        var stream = new VariateStream(new Exponential(1).CreateSampler(Generator.Default.CreateUniforms()));
        return Enumerable.Range(0, 10 * Rounds).Min(_ =>
        {
            var started = Stopwatch.GetTimestamp();
            for (var replication = 0; replication < Replications; replication++)
            {
                stream.Restart(Key with { Replication = replication });
                stream.Next();
            }

            return Stopwatch.GetElapsedTime(started).TotalNanoseconds / Replications;
        });
    }

    // The two samplers take turns and each keeps its best round, so that other work on the machine does not enter the ratio.
    private static void Measure(TextWriter output, string name, Distribution law, Generator generator)
    {
        var started = Stopwatch.GetTimestamp();
        var sampler = law.CreateSampler(generator.CreateUniforms());
        var setUp = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        var exponential = new Exponential(1).CreateSampler(Generator.Default.CreateUniforms());
        sampler.Restart(Key);
        exponential.Restart(Key);
        var (cost, unit) = (double.MaxValue, double.MaxValue);
        for (var round = 0; round < Rounds || Stopwatch.GetElapsedTime(started) < TimeToOptimise; round++)
        {
            (cost, unit) = (Math.Min(cost, Nanoseconds(sampler)), Math.Min(unit, Nanoseconds(exponential)));
        }

        var error = law.UsesOneUniform ? FormattableString.Invariant($"{WorstError(law):0.0e0}") : "not inverted";
        output.WriteLine(FormattableString.Invariant($"| {name} | {cost:F2} | {cost / unit:F1} | {setUp:F1} | {error} |"));
    }

    private static double Nanoseconds(IVariateSource sampler)
    {
        var block = new double[256];
        var started = Stopwatch.GetTimestamp();
        for (var i = 0; i < BlocksPerRound; i++)
        {
            sampler.Fill(block);
        }

        return (Stopwatch.GetTimestamp() - started) * 1e9 / Stopwatch.Frequency / (BlocksPerRound * block.Length);
    }

    private static double WorstError(Distribution law)
    {
        const int Count = 50_000;
        var variates = law.CreateSampler(Generator.Default.CreateUniforms()).Draw(Key, Count);
        return Generator.Default.CreateUniforms().Draw(Key, Count).Zip(variates, (u, x) => InverseTableBuilder.ErrorInU(law, u, x)).Max();
    }
}
