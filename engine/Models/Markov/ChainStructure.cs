using Simulazione.Models.GraphAlgorithms;
using Simulazione.Models.Markov.Numerics;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Markov;

/// <summary>A chain's communicating classes, and which of them it can end up in.</summary>
internal sealed class ChainStructure
{
    private readonly bool[] isClosed;
    private readonly bool[] isReached;

    public ChainStructure(MarkovChain chain)
    {
        Chain = chain;
        Truncation = Truncation.Of(chain);
        Rows = Truncation.Rows(chain);
        Classes = Arc.CommunicatingClasses(Rows);
        isClosed = [.. Classes.Members.Select((members, index) => Classes.IsClosed(index) && members[0] < Count)];
        isReached = new bool[Rows.Length];
        foreach (var state in Digraph.Reach(chain.Start.Select(start => start.To), state => Rows[state].Select(move => move.To)))
        {
            isReached[state] = true;
        }

        Ends = [.. Classes.Members.Where(members => IsRecurrent(members[0]) && IsReached(members[0]))];
    }

    public MarkovChain Chain { get; }

    public Truncation Truncation { get; }

    public int Count => Truncation.Count;

    public Arc[][] Rows { get; }

    public StrongComponents Classes { get; }

    /// <summary>The closed classes that can be reached from the start.</summary>
    public IReadOnlyList<int[]> Ends { get; }

    /// <summary>Whether a run ends up in an absorbing state, or in one of several closed classes, and so never forgets its past.</summary>
    public bool IsAbsorbed => Ends.Count > 1 || Ends is [[_]];

    public bool Settles => Truncation.Stability == Stability.Stable;

    public bool IsRecurrent(int state) => state < Count && isClosed[Classes.ComponentOf(state)];

    public bool IsAbsorbing(int state) => IsRecurrent(state) && Rows[state].Length == 0;

    public bool IsReached(int state) => isReached[state];

    /// <summary>The mean time that the chain stays in a state before its next step.</summary>
    public double MeanStay(int state) =>
        Chain.HasRates
            ? 1 / Rows[state].Sum(move => move.Weight)
            : Chain.Holding is { } holding ? holding[state]?.Mean ?? double.PositiveInfinity : 1;

    /// <summary>The greatest common divisor of the lengths of a closed class's cycles, from the levels of a breadth-first search.</summary>
    public int PeriodOf(int[] members)
    {
        var levels = new Dictionary<int, int> { [members[0]] = 0 };
        var period = 0;
        foreach (var state in Digraph.Reach([members[0]], state => Rows[state].Select(move => move.To)))
        {
            foreach (var move in Rows[state].Where(move => !levels.TryAdd(move.To, levels[state] + 1)))
            {
                period = (int)System.Numerics.BigInteger.GreatestCommonDivisor(period, levels[state] + 1 - levels[move.To]);
            }
        }

        return Math.Max(period, 1);
    }
}
