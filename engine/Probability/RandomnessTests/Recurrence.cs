using System.Numerics;

namespace Simulazione.Probability.RandomnessTests;

/// <param name="Length">How many numbers the cycle holds.</param>
/// <param name="Tail">How many come before it, the seed included.</param>
internal sealed record Cycle(UInt128 Length, long Tail);

/// <summary>One of the conditions that together give a generator its longest possible period.</summary>
internal sealed record PeriodCondition(string Text, bool Holds);

/// <summary>A textbook generator of whole numbers below a modulus, followed from a seed.</summary>
internal abstract class Recurrence(UInt128 modulus)
{
    /// <summary>A search that finds no cycle shows that the first so many states all differ.</summary>
    public const int SearchedSteps = 1 << 22;

    public UInt128 Modulus => modulus;

    public abstract string Name { get; }

    public virtual ulong DefaultSeed => 1;

    public virtual IReadOnlyList<PeriodCondition> Conditions(ulong seed) => [];

    /// <summary>The numbers after the seed, without end.</summary>
    public IEnumerable<ulong> From(ulong seed)
    {
        for (var state = Start(seed); ;)
        {
            state = Step(state);
            yield return (ulong)state;
        }
    }

    /// <summary>By Brent's method; null when there is none within <see cref="SearchedSteps"/>.</summary>
    public virtual Cycle? FindCycle(ulong seed)
    {
        var (marker, runner) = (Start(seed), Step(Start(seed)));
        var length = 1L;
        for (var reach = 1L; runner != marker; runner = Step(runner), length++)
        {
            if (length == SearchedSteps)
            {
                return null;
            }

            if (length == reach)
            {
                (marker, reach, length) = (runner, 2 * reach, 0);
            }
        }

        var ahead = Enumerable.Range(0, (int)length).Aggregate(Start(seed), (state, _) => Step(state));
        return new((UInt128)length, StepsToMeet(Start(seed), ahead));
    }

    protected static bool AreCoprime(BigInteger a, BigInteger b) => BigInteger.GreatestCommonDivisor(a, b) == 1;

    protected long StepsToMeet(UInt128 behind, UInt128 ahead)
    {
        var steps = 0L;
        for (; behind != ahead; steps++)
        {
            (behind, ahead) = (Step(behind), Step(ahead));
        }

        return steps;
    }

    protected virtual UInt128 Start(ulong seed) => seed;

    /// <summary>The low 64 bits of a state are its number.</summary>
    protected abstract UInt128 Step(UInt128 state);
}
