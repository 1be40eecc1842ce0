namespace Simulazione.Models.Markov.Numerics;

/// <summary>The law of the state at the end of a span, and the mean time spent in each state during it.</summary>
internal sealed record Passage(double[] Final, double[] Time);

/// <summary>
/// Carries a law forward in time by uniformisation: a chain with rates is a discrete chain whose steps come as a Poisson stream.
/// A small chain over very many steps is squared instead. No term is negative, so stiff chains keep their digits.
/// </summary>
internal sealed class Evolution
{
    private const double MostWork = 4e8;
    private const double Settled = 1e-12;

    // Smaller probabilities are dropped: they would spread over every state, and subnormal numbers are slow.
    private const double Least = 1e-200;
    private readonly Arc[][] steps;
    private readonly bool isDiscrete;
    private readonly double pace;
    private readonly double[]? limit;

    /// <param name="rows">Rates, or in discrete time probabilities; moves back to the same state are implied.</param>
    /// <param name="limit">The long-run law, if it is known: once that is reached, no more steps are needed.</param>
    public Evolution(IReadOnlyList<Arc[]> rows, bool isDiscrete, double[]? limit)
    {
        var away = rows.Select((row, state) => Array.FindAll(row, move => move.To != state)).ToList();
        var totals = away.ConvertAll(row => row.Sum(move => move.Weight));

        // A pace above every rate lets each state stay put, so the steps cannot cycle.
        pace = isDiscrete || totals.Max() == 0 ? 1 : 1.0625 * totals.Max();
        steps = [.. away.Select((row, state) =>
            row.Select(move => move with { Weight = move.Weight / pace }).Append(new(state, Math.Max(0, 1 - (totals[state] / pace))))
                .ToArray())];
        (this.isDiscrete, this.limit) = (isDiscrete, limit);
    }

    /// <summary>Null when it would take too long.</summary>
    public Passage? Over(double[] start, double span)
    {
        var doublings = Math.Max(0, Math.Ceiling(Math.Log2(span * pace)));
        var squaring = (2 * Math.Pow(steps.Length, 3) * (doublings + 1)) + (60.0 * steps.Length * steps.Sum(row => row.Length));
        return ByStepping(start, span, Math.Min(squaring, MostWork))
            ?? (squaring < 4 * MostWork ? BySquaring(start, span, doublings) : null);
    }

    private Passage? ByStepping(double[] start, double span, double work)
    {
        var weights = new StepWeights(span * pace, isDiscrete);
        var passage = new Passage(new double[start.Length], new double[start.Length]);
        var (law, next) = ((double[])start.Clone(), new double[start.Length]);
        var (low, high) = (Array.FindIndex(law, share => share > 0), Array.FindLastIndex(law, share => share > 0));
        var (chanceLeft, timeLeft) = (1.0, span);
        for (var step = 0L; step <= weights.Last; step++)
        {
            if (work < 0)
            {
                return null;
            }

            if (limit is not null && long.IsPow2(step) && law.Zip(limit, (now, then) => Math.Abs(now - then)).Sum() < Settled)
            {
                return new(Plus(passage.Final, limit, chanceLeft), Plus(passage.Time, limit, Math.Max(0, timeLeft)));
            }

            var (chance, time) = (weights.Exactly(step), weights.MoreThan(step) / pace);
            var (from, to) = (low, high);
            (low, high) = (int.MaxValue, -1);
            for (var state = from; state <= to; state++, work--)
            {
                var share = law[state];
                law[state] = 0;
                if (share < Least)
                {
                    continue;
                }

                passage.Final[state] += chance * share;
                passage.Time[state] += time * share;
                work -= steps[state].Length;
                foreach (var (target, probability) in steps[state])
                {
                    next[target] += share * probability;
                    (low, high) = (Math.Min(low, target), Math.Max(high, target));
                }
            }

            (law, next, chanceLeft, timeLeft) = (next, law, weights.MoreThan(step), timeLeft - time);
        }

        return passage;
    }

    // With P the matrix over a span and T the time spent during it, twice that span has P·P and T + P·T.
    private Passage BySquaring(double[] start, double span, double doublings)
    {
        var (unit, count) = isDiscrete ? (1, span) : (span / Math.Pow(2, doublings), Math.Pow(2, doublings));
        var rows = steps.Select((_, state) => ByStepping([.. steps.Select((_, other) => other == state ? 1.0 : 0)], unit, double.MaxValue)!)
            .ToArray();
        var passage = new Passage(start, new double[start.Length]);
        for (; count > 0; count = Math.Floor(count / 2))
        {
            passage = double.IsOddInteger(count) ? Then(passage, rows) : passage;
            rows = count > 1 ? Array.ConvertAll(rows, row => Then(row, rows)) : rows;
        }

        return passage;
    }

    private static Passage Then(Passage first, Passage[] rows)
    {
        var (final, time) = (new double[rows.Length], (double[])first.Time.Clone());
        for (var state = 0; state < rows.Length; state++)
        {
            if (first.Final[state] >= Least)
            {
                Plus(final, rows[state].Final, first.Final[state]);
                Plus(time, rows[state].Time, first.Final[state]);
            }
        }

        // Squaring would double the rounding error of the sum each time.
        var total = final.Sum();
        return new(Array.ConvertAll(final, share => share / total), time);
    }

    private static double[] Plus(double[] sums, double[] terms, double factor)
    {
        for (var state = 0; state < sums.Length; state++)
        {
            sums[state] += factor * terms[state];
        }

        return sums;
    }
}
