using System.Numerics;

namespace Simulazione.Probability.Streams;

/// <summary>x ← (a·x + c) mod m, for m up to 2^64.</summary>
internal sealed record LcgGenerator(ulong A, ulong C, UInt128 M) : Generator
{
    public override string Name => FormattableString.Invariant($"lcg(a={A}, c={C}, m={M})");

    /// <summary>The length of the cycle that contains 1, from which all streams are taken.</summary>
    public override double Period => (double)new RandomnessTests.LinearCongruential(this).FindCycle(1).Length;

    /// <summary>Why this generator cannot drive a simulation, or null.</summary>
    public string? Flaw => BigInteger.GreatestCommonDivisor(A, M) != 1
        ? "a and m share a factor, so the numbers collapse into a short cycle; choose them coprime, as in a: 16807, c: 0, m: 2147483647"
        : Next(1) == 1 ? "this generator gives one number for ever; try a: 16807, c: 0, m: 2147483647" : null;

    public override IVariateSource CreateUniforms() => new LcgSource(this);

    public ulong Next(ulong state) => Apply(A, C, state);

    public ulong Advance(ulong state, UInt128 steps)
    {
        for (var (a, c) = (A, C); steps != 0; steps >>= 1)
        {
            state = UInt128.IsOddInteger(steps) ? Apply(a, c, state) : state;
            (a, c) = (Apply(a, 0, a), Apply(a, c, c));
        }

        return state;
    }

    /// <summary>The generator that takes so many of this one's steps at once.</summary>
    public LcgGenerator Leap(UInt128 steps) => new((this with { C = 0 }).Advance(1, steps), Advance(0, steps), M);

    private ulong Apply(ulong a, ulong c, ulong x) => M <= uint.MaxValue ? ((a * x) + c) % (ulong)M : (ulong)((((UInt128)a * x) + c) % M);
}
