using Simulazione.Models.Markov.Numerics;

namespace Simulazione.Models.Networks.Exact.Traffic;

/// <summary>
/// The traffic equations of stations that feed one another: each visit's rate is what enters plus what the others pass on.
/// </summary>
internal static class TrafficEquations
{
    // Shares that should add up to 1 may miss by a few units in the last place.
    private const double Rounding = 1e-14;

    /// <param name="passed">The share of a visit's offered jobs that makes a move.</param>
    public static Bounds[] Solve(IReadOnlyList<TrafficNode> visits, IReadOnlyList<Bounds> entering, Func<TrafficNode, Move, Bounds> passed)
    {
        var numbers = visits.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var shares = visits
            .Select(visit => visit.Moves.Where(move => move.To is { } to && numbers.ContainsKey(to))
                .Select(move => (To: numbers[move.To!], Share: passed(visit, move))).ToArray())
            .ToArray();

        double[]? SolveFor(Func<Bounds, double> end, bool isLowerBound) => Solve(
            [.. shares.Select(row => row.Select(entry => new Arc(entry.To, end(entry.Share))).Where(arc => arc.Weight > 0).ToArray())],
            [.. entering.Select(end)],
            isLowerBound);

        var low = SolveFor(bounds => bounds.Low, isLowerBound: true);
        var high = SolveFor(bounds => bounds.High, isLowerBound: false);
        return [.. visits.Select((_, index) => new Bounds(low?[index] ?? 0, high?[index] ?? double.PositiveInfinity))];
    }

    // A row above 1, as at a fork, keeps only its largest entry for a lower bound, and leaves no upper bound.
    private static double[]? Solve(Arc[][] rows, double[] entering, bool isLowerBound)
    {
        if (entering.All(rate => rate == 0))
        {
            return entering;
        }

        var sums = Array.ConvertAll(rows, row => row.Sum(arc => arc.Weight));
        if (!entering.All(double.IsFinite) || (!isLowerBound && sums.Any(sum => sum > 1 + Rounding)))
        {
            return null;
        }

        return sums.Any(sum => sum > 1 + Rounding)
            ? Solve([.. rows.Select((row, index) => sums[index] > 1 + Rounding ? [row.MaxBy(arc => arc.Weight)] : row)], entering, false)
            : BalanceEquations.Occupancy(rows, Array.ConvertAll(sums, sum => sum < 1 - Rounding ? 1 - sum : 0), entering);
    }
}
