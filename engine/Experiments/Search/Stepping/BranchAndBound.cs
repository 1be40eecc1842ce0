namespace Simulazione.Experiments.Search.Stepping;

/// <summary>
/// Solves a linear program in which some variables are whole numbers (Land and Doig 1960), depth first. The work is limited, so the
/// solution of a large program is good but not surely the best.
/// </summary>
/// <param name="whole">The columns that must be whole.</param>
/// <param name="gap">An improvement of no more than this is not worth looking for.</param>
internal sealed class BranchAndBound(LinearProgram program, int[] whole, double gap, int mostPivots)
{
    private const long MostCellUpdates = 30_000_000;
    private const int MostDepth = 200;

    private double[]? best;
    private double bestObjective = double.PositiveInfinity;

    /// <summary>Null if no solution was found.</summary>
    public double[]? Solve()
    {
        Dive();
        Branch(0);
        return best;
    }

    // Fixes one variable after another at the better of its two nearest whole values, which soon gives a solution to prune by.
    private void Dive()
    {
        var fixedColumns = new Stack<(int Column, double Lower, double Upper)>();
        while (program.Solve() && Fractional() is { } column)
        {
            var (floor, (lower, upper)) = (Math.Floor(program.Values[column]), program.BoundsOf(column));
            fixedColumns.Push((column, lower, upper));
            var below = ObjectiveWithin(column, floor, floor);
            if (below < ObjectiveWithin(column, floor + 1, floor + 1))
            {
                program.Bound(column, floor, floor);
            }
        }

        foreach (var (column, lower, upper) in fixedColumns)
        {
            program.Bound(column, lower, upper);
        }
    }

    private void Branch(int depth)
    {
        var isSpent = program.Pivots > Math.Min(mostPivots, MostCellUpdates / program.Size);
        if (isSpent || depth > MostDepth || !program.Solve() || program.Objective >= bestObjective - gap
            || Fractional() is not { } column)
        {
            return;
        }

        var (floor, (lower, upper)) = (Math.Floor(program.Values[column]), program.BoundsOf(column));
        (double Lower, double Upper)[] halves = [(lower, floor), (floor + 1, upper)];
        foreach (var half in halves.OrderBy(half => ObjectiveWithin(column, half.Lower, half.Upper)))
        {
            program.Bound(column, half.Lower, half.Upper);
            Branch(depth + 1);
        }

        program.Bound(column, lower, upper);
    }

    private double ObjectiveWithin(int column, double lower, double upper)
    {
        program.Bound(column, lower, upper);
        return program.Solve() ? program.Objective : double.PositiveInfinity;
    }

    /// <summary>The variable that is furthest from whole. If there is none, the solution is kept if it is the best so far.</summary>
    private int? Fractional()
    {
        var (found, furthest) = ((int?)null, 1e-6);
        foreach (var column in whole)
        {
            var distance = Math.Abs(program.Values[column] - Math.Round(program.Values[column]));
            (found, furthest) = distance > furthest ? (column, distance) : (found, furthest);
        }

        if (found is null && program.Objective < bestObjective)
        {
            (best, bestObjective) = (program.Values.ToArray(), program.Objective);
        }

        return found;
    }
}
