using Simulazione.Models.Markov.Numerics;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Markov;

/// <summary>The finite part of a chain that is worked on: all of it, unless it is a birth-death chain with no limit.</summary>
/// <param name="Count">The states kept.</param>
/// <param name="Stability">Unless it is stable, the states kept say nothing of the long run.</param>
/// <param name="Omitted">A bound on the long-run probability of the states left out; null when none is.</param>
internal sealed record Truncation(int Count, Stability Stability = Stability.Stable, double? Omitted = null)
{
    private const double Negligible = 1e-18;
    private const int FewStates = 64;

    public static Truncation Of(MarkovChain chain) => chain switch
    {
        ListedChain listed => new(listed.Rows.Count),
        BirthDeathChain { Max: { } max } => new(max + 1),
        _ => Of((BirthDeathChain)chain),
    };

    /// <summary>
    /// A stable chain is cut off at its last state. Any other gets one more state, absorbing, that stands for all the rest.
    /// </summary>
    public Arc[][] Rows(MarkovChain chain)
    {
        var rows = Enumerable.Range(0, Count).Select(chain.MovesFrom);
        return Stability == Stability.Stable
            ? [.. rows.Select((row, state) => state < Count - 1 ? row : Array.FindAll(row, move => move.To < Count))]
            : [.. rows, []];
    }

    /// <summary>Births over deaths, far out.</summary>
    public static double FarRatio(BirthDeathChain chain) => RatiosFrom(chain, 1e9).Min();

    // Each state is as likely as the one below, times birth over death. So the chain settles if those products have a finite sum.
    private static Truncation Of(BirthDeathChain chain)
    {
        var first = chain.Start.Max(start => start.To);
        var least = chain.Watched.Append(first).Max();
        var (weight, total) = ((WideNumber)1, (WideNumber)1);
        var nextTry = least;
        for (var state = first; state < BirthDeathChain.Highest; state++)
        {
            var birth = chain.BirthIn(state);
            if (birth == 0)
            {
                return new(Math.Max(state, least) + 1);
            }

            var death = chain.DeathIn(state + 1);
            weight = death == 0 ? 1 : weight * birth / death;
            total = death == 0 ? 1 : total + weight;
            if (state >= nextTry && weight.Over(total) < Negligible)
            {
                // What is left is at most a geometric series, with the largest of the ratios sampled further out.
                var ratio = RatiosFrom(chain, state + 1).Max();
                var omitted = weight.Over(total) / (1 - ratio);
                if (ratio < 1 && omitted < 1e4 * Negligible)
                {
                    return new(state + 1, Stability.Stable, omitted);
                }

                nextTry = state + 1 + (state / 8);
            }
        }

        return new(least + FewStates, FarRatio(chain) >= 1 ? Stability.Unstable : Stability.Unknown);
    }

    // Where a formula overflows, far beyond any state that matters, its ratio is left out.
    private static IEnumerable<double> RatiosFrom(BirthDeathChain chain, double state) =>
        Enumerable.Range(0, 200).Select(step => Math.Floor(state * Math.Pow(1.2, step)) + step).TakeWhile(far => far < 1e12)
            .Select(far => chain.Birth.Evaluate(far) / chain.Death.Evaluate(far + 1))
            .Where(ratio => !double.IsNaN(ratio))
            .DefaultIfEmpty(0);
}
