using System.Runtime.CompilerServices;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Measurement;

/// <summary>
/// A tally's totals of the jobs that arrived before the latest collection, on their way to the <see cref="PeriodBook"/>. Jobs that end
/// one after the other mostly arrived in the same period, so they are added up here until one comes that did not.
/// </summary>
/// <param name="firstTotals">The start of each block of the row that the tally counts in.</param>
internal sealed class CarriedJobs(PeriodBook book, int width, int[] firstTotals)
{
    private readonly double[] pending = new double[width];
    private double from = double.NaN;
    private double to;

    /// <summary>That of the latest job.</summary>
    public int Period { get; private set; }

    /// <summary>The totals in which to count a job that arrived at this time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double[] For(double arrival)
    {
        if (!(arrival >= from && arrival < to))
        {
            TurnTo(arrival);
        }

        return pending;
    }

    public void Flush()
    {
        if (double.IsNaN(from))
        {
            return;
        }

        from = double.NaN;
        for (var column = 0; column < pending.Length; column++)
        {
            if (pending[column] != 0)
            {
                foreach (var first in firstTotals)
                {
                    book.Enter(Period, first + column, pending[column]);
                }

                pending[column] = 0;
            }
        }
    }

    public void Reset()
    {
        from = double.NaN;
        Array.Clear(pending);
    }

    private void TurnTo(double arrival)
    {
        Flush();
        var turn = book.Grid.TurnAt(arrival);
        Period = book.Grid.PeriodOf(turn);

        // A job within rounding of the period's end may belong to the next, so it is looked up.
        (from, to) = (Period < 0 ? double.NegativeInfinity : book.Grid.EndOf(turn - 1), book.Grid.EndOf(turn) * (1 - 1e-12));
    }
}
