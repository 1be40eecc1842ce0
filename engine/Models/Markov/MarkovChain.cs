using Simulazione.Models.Markov.Numerics;
using Simulazione.Probability.Distributions;

namespace Simulazione.Models.Markov;

/// <summary>What accrues per unit time, by state.</summary>
internal sealed record Reward(string Name, Func<int, double> ValueIn, bool CanBeNegative);

/// <summary>A chain whose states are numbered from 0.</summary>
/// <param name="IsDiscrete">Whether its time is discrete, so that its moves are probabilities.</param>
/// <param name="Start">The states at time 0, with their probabilities.</param>
internal abstract record MarkovChain(bool IsDiscrete, IReadOnlyList<Arc> Start)
{
    public IReadOnlyList<Reward> Rewards { get; init; } = [];

    /// <summary>States that get metrics of their own even when there are too many for all to have them.</summary>
    public IReadOnlyList<int> Watched { get; init; } = [];

    /// <summary>For a semi-Markov chain, the time spent in each state per visit; null at an absorbing state.</summary>
    public IReadOnlyList<Distribution?>? Holding { get; init; }

    /// <summary>
    /// Whether the moves are rates. Otherwise they are probabilities that add up to 1, and one may lead back to the same state.
    /// </summary>
    public bool HasRates => !IsDiscrete && Holding is null;

    /// <summary>Whether every step takes exactly one unit of time.</summary>
    public bool TakesSteps => IsDiscrete && Holding is null;

    public abstract string NameOf(int state);

    /// <summary>Empty for an absorbing state.</summary>
    public abstract Arc[] MovesFrom(int state);

    /// <summary>Adds the step back to the same state that makes a row of probabilities up to 1.</summary>
    public static Arc[] StayingPut(int state, IEnumerable<Arc> moves)
    {
        Arc[] away = [.. moves.Where(move => move.To != state && move.Weight > 0)];
        var rest = 1 - away.Sum(move => move.Weight);
        return away.Length > 0 && rest > 1e-12 ? [.. away, new(state, rest)] : away;
    }
}

internal sealed record ListedChain(bool IsDiscrete, IReadOnlyList<Arc> Start, IReadOnlyList<string> Names, IReadOnlyList<Arc[]> Rows)
    : MarkovChain(IsDiscrete, Start)
{
    public override string NameOf(int state) => Names[state];

    public override Arc[] MovesFrom(int state) => Rows[state];
}
