using Simulazione.Models.Markov.Numerics;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Markov;

/// <summary>Where a chain is at the end of a run of fixed length, and how it shares out the measured time.</summary>
internal sealed record TransientLaw(double[] Final, double[] Shares)
{
    private const double Negligible = 1e-15;

    /// <summary>Whether the chain is Markov at every instant, and not only at its steps.</summary>
    public static bool Exists(MarkovChain chain) => chain.Holding?.All(holding => holding is null || holding.IsExponential) ?? true;

    /// <summary>Null when it would take too long.</summary>
    public static TransientLaw? Of(ChainStructure structure, double[]? limit, double warmup, double length)
    {
        if (structure.Settles)
        {
            return Of(structure.Chain, structure.Rows, limit, warmup, length);
        }

        // Enough states are kept when the one that stands for all the rest is as good as never reached.
        for (var count = structure.Count; count <= BirthDeathChain.Highest; count *= 4)
        {
            var law = Of(structure.Chain, new Truncation(count, Stability.Unknown).Rows(structure.Chain), limit: null, warmup, length);
            if (law is null || law.Final[^1] < Negligible)
            {
                return law;
            }
        }

        return null;
    }

    private static TransientLaw? Of(MarkovChain chain, Arc[][] rows, double[]? limit, double warmup, double length)
    {
        var isDiscrete = chain.TakesSteps;
        if (isDiscrete && !(double.IsInteger(warmup) && double.IsInteger(length)))
        {
            return null;
        }

        var rates = chain.Holding is { } holding
            ? [.. rows.Select((row, state) => Array.ConvertAll(row, move => move with { Weight = move.Weight / holding[state]!.Mean }))]
            : rows;
        var evolution = new Evolution(rates, isDiscrete, limit);
        var start = LongRunLaw.StartOf(chain, rows.Length);
        var warm = warmup > 0 ? evolution.Over(start, warmup)?.Final : start;
        return warm is not null && evolution.Over(warm, length) is { } measured
            ? new(measured.Final, Array.ConvertAll(measured.Time, time => time / length))
            : null;
    }
}
