namespace Simulazione.Models.Seam;

/// <summary>
/// Cuts time into periods. A period holds the instant at which it begins, and not that at which it ends. Where the grid repeats, the
/// periods of all cycles are numbered on as turns, and turn n is period n mod <see cref="Count"/>.
/// </summary>
/// <param name="bounds">In rising order, one more than the periods. Those of a cycle run from 0 to its length.</param>
internal sealed class PeriodGrid(double[] bounds, bool repeats)
{
    // Times on a grid of ties are rounded to 48 bits, so one can lie this little before the boundary that it stands for.
    private const double Rounding = 1e-13;

    public int Count => bounds.Length - 1;

    public bool Repeats => repeats;

    public IReadOnlyList<double> Bounds => bounds;

    /// <summary>A boundary such as 30 × 0.1 must be the very number 3, since arrivals at that time belong after it.</summary>
    public static double Tidy(double time) =>
        Math.Round(time * 1024) / 1024 is var round && Math.Abs(round - time) <= 1e-14 * time ? round : time;

    /// <summary>The same periods in a run that is measured from this time on.</summary>
    public PeriodGrid From(double start) =>
        repeats || start == 0 ? this : new(Array.ConvertAll(bounds, bound => Tidy(start + bound)), repeats);

    /// <summary>Negative before the first period.</summary>
    public int PeriodOf(long turn) => repeats ? (int)(((turn % Count) + Count) % Count) : (int)turn;

    public double LengthOf(int period) => bounds[period + 1] - bounds[period];

    /// <summary>Infinite for the last period of a grid that does not repeat, which takes in all that comes later.</summary>
    public double EndOf(long turn) => repeats
        ? Tidy((Math.Floor((double)turn / Count) * bounds[^1]) + bounds[PeriodOf(turn) + 1])
        : turn < Count - 1 ? bounds[turn + 1] : double.PositiveInfinity;

    /// <summary>A backlog from before time 0 belongs to a period that begins at 0, as the jobs present then do.</summary>
    public long TurnAt(double time)
    {
        time = Math.Max(0, time) * (1 + Rounding);
        var cycles = repeats ? Math.Floor(time / bounds[^1]) : 0;
        var found = bounds.AsSpan().BinarySearch(repeats ? Math.Max(0, time - (cycles * bounds[^1])) : time);
        return ((long)cycles * Count) + Math.Min(found < 0 ? ~found - 1 : found, Count - 1);
    }
}
