using Simulazione.Probability.Streams;

namespace Simulazione.Probability.RandomnessTests;

internal enum RandomnessVerdict
{
    Pass,
    Doubtful,
    Fail,
}

/// <summary>All that is found out about a generator, or about a file of numbers.</summary>
internal sealed class RandomnessStudy
{
    public const double DoubtfulBelow = 0.01;
    public const double FailBelow = 1e-4;

    private RandomnessStudy(double[] uniforms)
    {
        Uniforms = uniforms;
        Tests = uniforms.Length < Battery.FewestNumbers ? [] : Battery.Run(uniforms);
    }

    public double[] Uniforms { get; }

    public IReadOnlyList<TestResult> Tests { get; }

    public Recurrence? Recurrence { get; private init; }

    /// <summary>Null when none was found, or when it is too long to look for.</summary>
    public Cycle? Cycle { get; private init; }

    public IReadOnlyList<PeriodCondition> Conditions { get; private init; } = [];

    public IReadOnlyList<SpectralResult> Spectral { get; private init; } = [];

    /// <summary>
    /// Bonferroni's bound on the chance that truly random numbers give a tail as small as the smallest here, over both tails of every test.
    /// Single grades cannot decide, because with eleven tests a perfect generator gets a 'reject' in one run of five.
    /// </summary>
    public double? PValue => Tests.Count == 0 ? null : Math.Min(1, 2 * Tests.Count * Tests.Min(test => test.NearerTail));

    /// <summary>The numbers tested go round their cycle more than once.</summary>
    public bool Repeats => Cycle is { } cycle
        && cycle.Length + (UInt128)Math.Max(0, cycle.Tail - (Recurrence is null ? 0 : 1)) < (UInt128)Uniforms.Length;

    public RandomnessVerdict Verdict => Repeats || PValue < FailBelow || Spectral.Any(result => !result.Passes) ? RandomnessVerdict.Fail
        : PValue >= DoubtfulBelow ? RandomnessVerdict.Pass
        : RandomnessVerdict.Doubtful;

    public static RandomnessStudy Of(Generator generator, ulong seed, int count) =>
        new(generator.CreateUniforms().Draw(new(seed, StreamKey.Hash("rng"), 0, 0), count));

    public static RandomnessStudy Of(Recurrence recurrence, ulong seed, int count) =>
        new([.. recurrence.From(seed).Take(count).Select(x => LcgSource.ToUniform(x, recurrence.Modulus))])
        {
            Recurrence = recurrence,
            Cycle = recurrence.FindCycle(seed),
            Conditions = recurrence.Conditions(seed),
            Spectral = recurrence is LinearCongruential lcg ? SpectralTest.Of(lcg) : [],
        };

    public static RandomnessStudy Of(RecordedNumbers numbers) => new(numbers.ToUniforms()) { Cycle = numbers.FindCycle() };
}
