namespace Simulazione.Experiments.Simulation;

/// <summary>
/// Collects a run in parts that end at the boundaries of periods. It adds each part both to its period and to the whole, so periods need no
/// code in a model, unless that has jobs to enter in the <see cref="PeriodBook"/>.
/// </summary>
internal sealed class PeriodRecorder(PointSetup setup, InstrumentedSimulator instrumented, PeriodBook book, SeriesProbe[] probes)
{
    private readonly SpanMerger intoWhole = new(setup.Layout.Kinds);
    private readonly SpanMerger intoPeriod = new(setup.Layout.Kinds, TotalKind.Unfinished);
    private readonly SpanMerger carriedIntoWhole = new(setup.Layout.Kinds, TotalKind.Unfinished, TotalKind.Last);
    private readonly double[] part = new double[setup.Layout.Kinds.Length];
    private readonly double[] whole = new double[setup.Layout.Kinds.Length];
    private readonly double[] blank = setup.Layout.BlankRow();
    private readonly int[] ofJobs = setup.Layout.ColumnsOfJobs();

    private readonly int[] peaks =
    [
        .. setup.Catalog.Metrics.Where(metric => metric.Denominator is null && setup.Catalog.Totals[metric.Numerator] == TotalKind.Maximum)
            .Select(metric => metric.Numerator),
    ];

    private long turn;
    private int period;
    private double collectedAt;

    public PeriodGrid Grid => book.Grid;

    /// <summary>When the present period ends.</summary>
    public double NextBoundary { get; private set; }

    /// <summary>Whether the model measures the highest value of something, which <see cref="CollectFirstInstant"/> is for.</summary>
    public bool HasPeaks => peaks.Length > 0;

    public Span<double> RowOf(int index) => book.RowOf(index);

    /// <summary>The scenario's periods in a run of this plan, or else the plan's windows.</summary>
    public static PeriodGrid GridFor(PointSetup setup, Plan plan)
    {
        var isSlotted = setup.Catalog.Clock == ModelClock.Slotted;
        double EndOf(int windows) => plan.Length * windows / plan.Windows is var end && isSlotted ? Math.Round(end) : PeriodGrid.Tidy(end);
        return (plan.HasPeriods ? setup.Periods! : new([.. Enumerable.Range(0, plan.Windows + 1).Select(EndOf)], false)).From(plan.Warmup);
    }

    /// <summary>Called before the simulator starts.</summary>
    public void Start(PeriodGrid grid, double warmup)
    {
        (book.Grid, book.IsClosing, collectedAt, turn) = (grid, false, warmup, grid.Repeats ? grid.TurnAt(warmup) : 0);
        (period, NextBoundary) = (grid.PeriodOf(turn), grid.EndOf(turn));
        book.ClearRows();
        ForgetWhole();
    }

    /// <summary>From now on, the rows and the values of series belong to this observation.</summary>
    public void Measure(OutputData output, long observation)
    {
        instrumented.MeasurePeriods(output, observation);
        ShowPeriodToProbes();
    }

    public void ClearRows() => book.ClearRows();

    /// <summary>Drops what the whole has gathered so far, which belongs to the warm-up.</summary>
    public void ForgetWhole()
    {
        blank.CopyTo(whole, 0);
        book.ClearCarried();
    }

    /// <param name="isClosing">Whether the replication ends here.</param>
    public void Collect(bool isClosing = false)
    {
        CollectIntoWhole(isClosing);
        AddToPeriod();
    }

    /// <summary>
    /// Collects the events at the very start of a period. A level from before them never held within the period, so it is not its peak.
    /// </summary>
    public void CollectFirstInstant()
    {
        CollectIntoWhole(isClosing: false);
        foreach (var column in peaks)
        {
            part[column] = double.NegativeInfinity;
        }

        AddToPeriod();
    }

    public void Turn()
    {
        turn++;
        (period, NextBoundary) = (Grid.PeriodOf(turn), Grid.EndOf(turn));
        ShowPeriodToProbes();
    }

    /// <summary>The time that draining takes lies after the last period, so it is in none of that period's time averages.</summary>
    public void BeginDrain()
    {
        foreach (var probe in probes)
        {
            probe.TurnTo(probe.Observed.IsTimeWeighted ? -1 : period);
        }
    }

    /// <summary>A job that reaches a station while the run drains counts in the last period, so that every job is in one.</summary>
    public void CollectDrain()
    {
        CollectIntoWhole(isClosing: true);
        var row = book.RowOf(period);
        foreach (var column in ofJobs)
        {
            row[column] = setup.Layout.Kinds[column] == TotalKind.Sum ? row[column] + part[column] : Math.Max(row[column], part[column]);
        }
    }

    /// <summary>Writes the totals of all the parts since the last call.</summary>
    public void TakeWhole(Span<double> totals)
    {
        carriedIntoWhole.Extend(whole, book.Carried);
        whole.CopyTo(totals);
        instrumented.Balance(totals);
        ForgetWhole();
    }

    private void CollectIntoWhole(bool isClosing)
    {
        book.IsClosing = isClosing;
        instrumented.CollectPart(part);
        intoWhole.Extend(whole, part);
    }

    private void AddToPeriod()
    {
        var row = book.RowOf(period);
        intoPeriod.Extend(row, part);
        if (Grid.Repeats)
        {
            var now = instrumented.Simulator.Now;
            row[setup.Layout.CyclesColumn] += (now - collectedAt) / Grid.LengthOf(period);
            collectedAt = now;
        }
    }

    private void ShowPeriodToProbes()
    {
        foreach (var probe in probes)
        {
            probe.TurnTo(period);
        }
    }
}
