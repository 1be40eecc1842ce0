using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Simulazione.Experiments.Search.Stepping;

/// <summary>
/// Minimises c·x subject to A x ≤ b and bounds on x, by the dual simplex method on a dense tableau. After a change of bounds it goes on
/// from its last basis, which is what branch and bound needs. A variable with a negative cost must have a finite upper bound.
/// </summary>
internal sealed class LinearProgram
{
    private const double Tolerance = 1e-9;

    private readonly double[] costs;
    private readonly double[] reduced;
    private readonly double[][] tableau;
    private readonly double[] values;
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly int[] basis;
    private readonly bool[] isBasic;

    public LinearProgram(double[] costs, double[] upperBounds, double[][] rows, double[] limits)
    {
        var (columns, width) = (costs.Length, costs.Length + rows.Length);
        (this.costs, reduced, lower, values) = (costs, [.. costs, .. new double[rows.Length]], new double[width], new double[width]);
        upper = [.. upperBounds, .. rows.Select(_ => double.PositiveInfinity)];
        (tableau, basis, isBasic) = (new double[rows.Length][], new int[rows.Length], new bool[width]);
        for (var row = 0; row < rows.Length; row++)
        {
            tableau[row] = [.. rows[row], .. new double[rows.Length]];
            (basis[row], isBasic[columns + row]) = (columns + row, true);
            (tableau[row][columns + row], values[columns + row]) = (1, limits[row]);
        }

        for (var column = 0; column < columns; column++)
        {
            Bound(column, 0, upper[column]);
        }
    }

    public long Pivots { get; private set; }

    /// <summary>The cells of the tableau, which each pivot updates.</summary>
    public long Size => (tableau.Length + 1L) * values.Length;

    public double Objective => Estimator.Dot(costs, values);

    public ReadOnlySpan<double> Values => values.AsSpan(0, costs.Length);

    public (double Lower, double Upper) BoundsOf(int column) => (lower[column], upper[column]);

    public void Bound(int column, double least, double most)
    {
        (lower[column], upper[column]) = (least, most);
        if (!isBasic[column])
        {
            Shift(column, (reduced[column] < 0 && double.IsFinite(most) ? most : least) - values[column]);
        }
    }

    /// <returns>False if no solution was found.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Solve()
    {
        // The limit guards against cycling among degenerate bases.
        for (var pivots = 0; pivots < 20 * values.Length; pivots++)
        {
            var (row, breach) = (-1, Tolerance);
            for (var candidate = 0; candidate < basis.Length; candidate++)
            {
                var basic = basis[candidate];
                var distance = Math.Max(lower[basic] - values[basic], values[basic] - upper[basic]);
                (row, breach) = distance > breach ? (candidate, distance) : (row, breach);
            }

            if (row < 0)
            {
                return true;
            }

            var leaving = basis[row];
            var excess = values[leaving] < lower[leaving] ? -breach : breach;
            var entering = Entering(tableau[row], Math.Sign(excess));
            if (entering < 0)
            {
                return false;
            }

            Shift(entering, excess / tableau[row][entering]);
            values[leaving] = excess < 0 ? lower[leaving] : upper[leaving];
            Pivot(row, entering);
        }

        return false;
    }

    // A product and then a difference round alike at every vector width.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Subtract(double[] target, double[] row, double factor)
    {
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target.AsSpan());
        var rows = MemoryMarshal.Cast<double, Vector<double>>(row.AsSpan());
        for (var block = 0; block < targets.Length; block++)
        {
            targets[block] -= rows[block] * factor;
        }

        for (var column = targets.Length * Vector<double>.Count; column < target.Length; column++)
        {
            target[column] -= row[column] * factor;
        }
    }

    // The dual ratio test: of the variables that can move the basic one towards its bound, the one that does so most cheaply.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Entering(double[] row, int sign)
    {
        var (entering, least) = (-1, double.PositiveInfinity);
        for (var column = 0; column < row.Length; column++)
        {
            var gain = sign * row[column];
            var canMove = gain > Tolerance ? values[column] < upper[column] - Tolerance
                : gain < -Tolerance && values[column] > lower[column] + Tolerance;
            if (canMove && !isBasic[column] && (Math.Abs(reduced[column]) + 1e-12) / Math.Abs(gain) is var ratio && ratio < least)
            {
                (entering, least) = (column, ratio);
            }
        }

        return entering;
    }

    private void Shift(int column, double change)
    {
        values[column] += change;
        for (var row = 0; row < basis.Length && change != 0; row++)
        {
            values[basis[row]] -= tableau[row][column] * change;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pivot(int row, int entering)
    {
        var (pivotRow, pivot) = (tableau[row], tableau[row][entering]);
        for (var column = 0; column < pivotRow.Length; column++)
        {
            pivotRow[column] /= pivot;
        }

        foreach (var other in tableau)
        {
            if (other != pivotRow && other[entering] != 0)
            {
                Subtract(other, pivotRow, other[entering]);
            }
        }

        Subtract(reduced, pivotRow, reduced[entering]);
        (isBasic[basis[row]], isBasic[entering], basis[row]) = (false, true, entering);
        Pivots++;
    }
}
