using Simulazione.Experiments.Analysis;
using Simulazione.Experiments.Control;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using Simulazione.Experiments.Simulation;
using Simulazione.Experiments.Work;
using Simulazione.Models.Seam;
using Simulazione.Probability.Estimation;

namespace Simulazione.Experiments.Charting;

/// <summary>Gathers a point's charts by making a small part of its runs once more, so that the bulk of the work has no observers.</summary>
internal sealed class ChartRun
{
    private const int MostSeries = 6;
    private const int MostTimelines = 6;
    private const int Windows = 48;
    private const int MostReplications = 1000;
    private const double FewestEvents = 2e5;
    private const double MostEvents = 2e7;
    private const double FewestEventsInPiece = 1e6;
    private const int MostPieces = 16;
    private const double LongestWholeRun = 4e6;
    private const double MostTotalsCollected = 1e7;

    private readonly PointRun run;
    private readonly OutputData measured;
    private readonly int threads;
    private readonly WorkUnit? repeated;
    private SeriesDistribution[] distributions = [];
    private Timeline[] timelines = [];

    public ChartRun(PointRun run, OutputData measured, int threads)
    {
        (this.run, this.measured, this.threads) = (run, measured, threads);
        repeated = Unit();
    }

    private PointSetup Setup => run.Setup;

    // A tail that is plotted against theory's needs to reach further than a histogram.
    private double Share => Setup.Catalog.Series.Any(series => series.References.Count > 0) ? 0.1 : 0.002;

    private double Budget => Math.Clamp(Share * measured.Events, FewestEvents, MostEvents) / Setup.WorkPerEvent;

    /// <summary>It reads nothing that the point's summary changes, so the two can be made side by side.</summary>
    public void Gather(CancellationToken cancellation)
    {
        var series = Setup.Catalog.Series;
        var asked = Setup.Layout.Observed.Select(observed => observed.Series);
        int[] shown = [.. asked.Union(Enumerable.Range(0, series.Count).Where(index => series[index].IsMain)).Take(MostSeries)];
        if (repeated is not { } unit || (shown.Length == 0 && unit.Plan.Windows == 1))
        {
            return;
        }

        if (RunInPieces(unit, shown, cancellation) is ({ Halt: null } output, var recorders))
        {
            distributions = [.. recorders.Select(recorder => recorder.Finish()).OfType<SeriesDistribution>()];
            timelines = [.. Timelines(output)];
        }
    }

    public PointResult AddTo(PointResult result) =>
        result with { WarmupCurve = WarmupCurve(), Distributions = distributions, Timelines = timelines };

    private static double Tidy(double value) => Figure.Rounded(value, 4) ?? 0;

    // The pieces depend on the work alone, and are joined in order, so the thread count cannot change a chart.
    private Piece RunInPieces(WorkUnit unit, int[] shown, CancellationToken cancellation)
    {
        var pieces = new Piece[(int)Math.Clamp(Budget / FewestEventsInPiece, 1, Math.Min(unit.Count, MostPieces))];
        Workers.For(pieces.Length, threads, (index, _) =>
        {
            var (first, end) = (unit.Count * index / pieces.Length, unit.Count * (index + 1) / pieces.Length);
            pieces[index] = RunPiece(unit with { First = first, Count = end - first }, shown, cancellation);
        });
        foreach (var piece in pieces.AsSpan(1))
        {
            pieces[0].Output.AddFrom(piece.Output.ToBytes(new MemoryStream()));
            for (var index = 0; index < shown.Length; index++)
            {
                pieces[0].Recorders[index].Add(piece.Recorders[index]);
            }
        }

        return pieces[0];
    }

    private Piece RunPiece(WorkUnit unit, int[] shown, CancellationToken cancellation)
    {
        var onlookers = new Onlookers { Observers = new ISeriesObserver?[Setup.Catalog.Series.Count] };
        var recorders = new DistributionRecorder[shown.Length];
        for (var index = 0; index < shown.Length; index++)
        {
            onlookers.Observers[shown[index]] = recorders[index] = new DistributionRecorder(Setup.Catalog.Series[shown[index]], onlookers);
        }

        return new Piece(new UnitRunner(onlookers).Run(Setup, unit, cancellation), recorders);
    }

    private WorkUnit? Unit()
    {
        var plan = measured.Plan with { IsPlain = true, Windows = 1, Batches = 1, Groups = 16, MaxEvents = (long)(10 * MostEvents) };
        if (Setup.IsMonteCarlo)
        {
            var samples = (long)Math.Clamp(Budget * measured.Observations / Math.Max(1, measured.Events), 1, measured.Observations);
            return new WorkUnit(run.Sizer.Point, 0, 1, plan with { ChunkSize = samples, LargerBefore = 0 });
        }

        if (plan.Kind == PlanKind.Cycles)
        {
            plan = plan with { Kind = PlanKind.Replications, Warmup = run.Sizer.RoundedUp(run.Pilot!.SafeWarmup(WarmupRule.Mser)) };
            return new WorkUnit(run.Sizer.Point, 0, 1, plan with { Length = run.Sizer.RoundedUp(Budget / run.Pilot.EventsPerTime) });
        }

        var runs = plan.Kind == PlanKind.Batches ? measured.Together : measured.Observations;
        return PathUnit(plan with { Kind = PlanKind.Replications }, runs, Math.Max(1.0, measured.Events) / runs);
    }

    private WorkUnit? PathUnit(Plan plan, long runs, double eventsPerRun)
    {
        var hasTimeline = !run.Approach.IsSteady && double.IsFinite(plan.Length);
        var budget = hasTimeline ? 3 * Budget : Budget;
        if (eventsPerRun > budget && !hasTimeline && !plan.RunsToEnd)
        {
            var part = budget / eventsPerRun;
            var shortened = plan.Departures > 0
                ? plan with { Departures = (long)Math.Ceiling(part * plan.Departures), Drain = false }
                : plan with { Length = run.Sizer.RoundedUp(part * (plan.Warmup + plan.Length)) };
            return new WorkUnit(run.Sizer.Point, 0, 1, shortened);
        }

        var windows = !hasTimeline ? 1 : Setup.Catalog.Clock == ModelClock.Slotted ? (int)Math.Clamp(plan.Length, 1, Windows) : Windows;
        var count = Math.Min(budget / eventsPerRun, MostTotalsCollected / windows / (1 + Setup.Layout.Kinds.Length));
        return eventsPerRun > Math.Max(budget, LongestWholeRun)
            ? null
            : new WorkUnit(
                run.Sizer.Point, 0, (long)Math.Clamp(count, 1, Math.Min(runs, MostReplications)), plan with { Windows = windows });
    }

    // We plot the first congestion metric, then the main ones. A metric that is a final value has no mean within a window.
    private IEnumerable<Timeline> Timelines(OutputData output) => MetricHistory.AllOf(Setup, output)
        .Where(history => Setup.Catalog.Totals[history.Metric.Numerator] == TotalKind.Sum).Index()
        .OrderBy(found => found.Index > 0 && !found.Item.Metric.IsMain)
        .Select(found => TimelineOf(found.Item, output.Plan))
        .Where(line => line.Mean.Any(mean => mean is not (null or 0)))
        .Take(MostTimelines);

    // The last window of a drained run holds the draining too, and is left off.
    private Timeline TimelineOf(MetricHistory history, Plan plan)
    {
        Estimator[] windows =
            [.. Enumerable.Range(0, plan.Windows - (plan.Drain ? 1 : 0)).Select(window => history.Over(window, window + 1))];
        var (least, most) = RatioAnalyst.RangeOf(history.Metric);
        var bands = Array.ConvertAll(windows, window =>
            window.HasInterval ? Interval.ByStudent(window, Setup.Run.Confidence).Within(least, most) : Interval.Everything);
        return new Timeline(
            history.Metric.Name,
            [.. windows.Select((_, index) => Figure.Rounded(plan.Warmup + ((index + 0.5) * plan.Length / plan.Windows), 6) ?? 0)],
            Array.ConvertAll(windows, window => Figure.Rounded(window.Value, 4)),
            Array.ConvertAll(bands, band => Figure.Rounded(band.Low, 4)),
            Array.ConvertAll(bands, band => Figure.Rounded(band.High, 4)));
    }

    private WarmupCurve? WarmupCurve()
    {
        var rule = Setup.Run.WarmupRule ?? WarmupRule.Mser;
        if (Setup.Run.Warmup is not null || measured.Plan.Warmup == 0 || run.Pilot is not { } pilot
            || pilot.Cut(rule).History is not { } history)
        {
            return null;
        }

        var curve = history.Curve();
        return new WarmupCurve(
            history.Metric.Name,
            rule == WarmupRule.Mser ? "mser" : "welch",
            [.. curve.Select((_, window) => Tidy(pilot.TimeOf(window + 0.5)))],
            Array.ConvertAll(curve, Tidy),
            Array.ConvertAll(Pilot.Smoothed(curve), Tidy),
            measured.Plan.Warmup);
    }

    private sealed record Piece(OutputData Output, DistributionRecorder[] Recorders);
}
