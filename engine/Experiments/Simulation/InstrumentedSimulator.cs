namespace Simulazione.Experiments.Simulation;

/// <summary>What decides how a simulator is set up.</summary>
internal readonly record struct SimulatorKind(bool IsPlain, bool EventByEvent, bool IsCyclic, bool CountsJobsApart = false)
{
    public static SimulatorKind For(Plan plan) =>
        new(plan.IsPlain, plan.EventByEvent || (plan.Drain && plan.Departures > 0), plan.Kind == PlanKind.Cycles);
}

/// <summary>The extra observers of a run that is made for a trace or a chart.</summary>
internal sealed class Onlookers
{
    public ITraceSink? Trace { get; init; }

    /// <summary>By series. They take the place of the measures' own.</summary>
    public ISeriesObserver?[]? Observers { get; init; }

    public bool IsWarmingUp { get; set; }
}

/// <summary>A simulator with its streams and observers, for one thread.</summary>
internal sealed class InstrumentedSimulator
{
    private readonly PointSetup setup;
    private readonly SeriesProbe[] probes;
    private readonly int modelColumns;

    // Under importance sampling a run's values wait here until its weight is known.
    private readonly SeriesSummary?[]? unweighted;

    public InstrumentedSimulator(PointSetup setup, SimulatorKind kind, bool isTilted, Onlookers? onlookers = null)
    {
        var layout = setup.Layout;
        (this.setup, IsTilted, modelColumns) = (setup, isTilted, setup.Catalog.Totals.Count);
        Inputs = new InputStreams(setup, kind.IsPlain, isTilted);
        probes = Array.ConvertAll(layout.Observed, observed => new SeriesProbe(observed));
        unweighted = isTilted ? Array.ConvertAll(layout.Observed, observed => observed.HasSummary ? observed.NewSummary() : null) : null;
        var observers = new ISeriesObserver?[setup.Catalog.Series.Count];
        for (var index = 0; index < probes.Length; index++)
        {
            observers[layout.Observed[index].Series] = probes[index];
        }

        Simulator = setup.Model.CreateSimulator(new SimulatorSetup(Inputs.Streams, onlookers?.Observers ?? observers)
        {
            EventByEvent = kind.EventByEvent || kind.IsCyclic || Inputs.IsWatched,
            DrawLate = isTilted,
            OnRareEvent = isTilted && kind.IsCyclic ? Inputs.StopTilting : null,
            Trace = onlookers?.Trace,
        });
    }

    public ISimulator Simulator { get; }

    public InputStreams Inputs { get; }

    public bool IsTilted { get; }

    public void Start(long run, Plan plan, long points = 1)
    {
        foreach (var probe in probes)
        {
            probe.Clear();
            probe.Summary = null;
        }

        Inputs.Restart(run, plan.IsPilot, points);
        Simulator.Start(plan.Warmup + plan.Length);
    }

    /// <summary>From now on, the values of series belong to this observation.</summary>
    public void Measure(OutputData output, long observation)
    {
        for (var index = 0; index < probes.Length; index++)
        {
            unweighted?[index]?.Clear();
            probes[index].Summary = unweighted is null ? output.SummaryOf(index, observation) : unweighted[index];
        }
    }

    /// <summary>Hands over the values of series that waited for their likelihood ratio.</summary>
    public void Weigh(OutputData output, long observation, double weight)
    {
        for (var index = 0; index < probes.Length; index++)
        {
            if (unweighted?[index] is { } waiting)
            {
                output.SummaryOf(index, observation)!.Add(waiting, weight);
                waiting.Clear();
            }
        }
    }

    /// <summary>Writes the row of totals since the last call.</summary>
    public void Collect(Span<double> row)
    {
        Simulator.Collect(row[..modelColumns]);
        foreach (var probe in probes)
        {
            probe.Collect(row);
        }

        Inputs.Collect(row);
        foreach (var (balance, index) in setup.Layout.Unfinished)
        {
            var (ratio, entered) = (setup.Layout.Ratios[index], SumOf(balance.Entered, row));
            (row[ratio.Numerator], row[ratio.Denominator]) = (entered - SumOf(balance.Left, row), entered);
        }
    }

    private static double SumOf(IReadOnlyList<int> columns, ReadOnlySpan<double> row)
    {
        var sum = 0.0;
        for (var index = 0; index < columns.Count; index++)
        {
            sum += row[columns[index]];
        }

        return sum;
    }
}
