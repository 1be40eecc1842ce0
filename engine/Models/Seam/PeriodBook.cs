namespace Simulazione.Models.Seam;

/// <summary>
/// A row of totals for each period of a replication. The experiment collects at every boundary, and adds what it gets to the period that
/// has just ended. But a job counts in the period in which it arrived. So a model leaves a job that arrived before the latest collection
/// out of the totals that it collects, and enters it here.
/// </summary>
internal sealed class PeriodBook
{
    private readonly TotalKind[] kinds;
    private readonly double[] blank;
    private readonly double[] rows;

    /// <param name="blank">The totals of a span in which nothing has happened.</param>
    public PeriodBook(int periods, TotalKind[] kinds, double[] blank)
    {
        (this.kinds, this.blank) = (kinds, blank);
        (rows, Carried) = (new double[periods * kinds.Length], [.. blank]);
    }

    public PeriodGrid Grid { get; set; } = new([0, double.PositiveInfinity], repeats: false);

    /// <summary>All that has been entered, in a period or before the first. The totals of the whole run need it too.</summary>
    public double[] Carried { get; }

    /// <summary>Set for a replication's last collection, at which the model enters its <see cref="TotalKind.Unfinished"/> jobs.</summary>
    public bool IsClosing { get; set; }

    public Span<double> RowOf(int period) => rows.AsSpan(period * kinds.Length, kinds.Length);

    /// <param name="period">Negative for a job that arrived in the warm-up.</param>
    public void Enter(int period, int column, double value)
    {
        var isMaximum = kinds[column] == TotalKind.Maximum;
        Carried[column] = isMaximum ? double.MaxNative(Carried[column], value) : Carried[column] + value;
        if (period >= 0)
        {
            ref var total = ref rows[(period * kinds.Length) + column];
            total = isMaximum ? double.MaxNative(total, value) : total + value;
        }
    }

    public void ClearCarried() => blank.CopyTo(Carried, 0);

    public void ClearRows()
    {
        for (var start = 0; start < rows.Length; start += blank.Length)
        {
            blank.CopyTo(rows, start);
        }
    }
}
