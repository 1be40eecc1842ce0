using Simulazione.Experiments.Analysis;
using Simulazione.Experiments.Scenarios;
using Simulazione.Experiments.Simulation;
using Simulazione.Experiments.Work;
using Simulazione.Models.Seam;
using Simulazione.Probability.Estimation;

namespace Simulazione.Experiments.Control;

internal enum PilotFinding
{
    Running,

    /// <summary>The runs are long beside the model's memory, and show no trend.</summary>
    Settled,

    /// <summary>The work ran out first.</summary>
    Unsettled,

    Growing,
    Halted,
}

/// <summary>
/// A few runs, made longer until they settle. They give the warm-up, the shortest run worth making, a first variance and, where theory
/// cannot, the verdict on stability. Their numbers never enter the answer.
/// </summary>
internal sealed class Pilot
{
    public const int Runs = 8;

    public const int Windows = 200;
    private const int Blocks = 20;
    private const int TimeScalesPerRun = 20;
    private const int BriefPeriods = 4;

    /// <summary>A period with this many events is long beside the memory of any queue in it, so a few periods make a pilot run.</summary>
    private const int EventsInLongPeriod = 50_000;

    private const int LongRound = 50;
    private const int LongRoundsPerRun = 64;
    private const int FewestEventsPerRun = 2000;
    private const int ProbeDepartures = 1000;
    private const int ProbeEvents = 100_000;
    private const int EventsToFindEnd = 4_000_000;

    // The 120 blocks of the runs' last three quarters estimate a correlation to ±0.09.
    private const double SettledCorrelation = 0.3;
    private const double FarFromSettled = 0.6;

    // Linear growth makes the last quarter 7/3 of the second; a random walk, 1.5.
    private const double LinearGrowth = 1.9;
    private const long EventsToCallGrowth = 10_000_000;
    private const long EventsToCallLevelsLasting = 4_000_000;

    private readonly Workbench bench;
    private readonly List<double[]> levels = [];
    private double span;
    private Tally? pending;

    public Pilot(Workbench bench, CancellationToken cancellation)
    {
        this.bench = bench;
        var probe = Probe(bench, new Onlookers(), cancellation);
        var search = probe.Halt is null && LongRun.MayRunOut ? SearchForEnd(cancellation) : null;
        (Events, Halt) = (probe.Events + (search?.Events ?? 0), search?.Halt is { Outcome: Outcome.Ended } end ? end : probe.Halt);
        if (Halt is not null)
        {
            Finding = PilotFinding.Halted;
            return;
        }

        var elapsed = probe.Time > 0 ? probe.Time : 1;
        (TimePerDeparture, EventsPerTime) = (elapsed / ProbeDepartures, Math.Max(1, probe.Events) / elapsed);
        span = Math.Min(Math.Max(elapsed, ShortestSpan), Budget / (Runs * EventsPerTime));
    }

    /// <summary>For a run whose settings are all given, but which seemed to grow.</summary>
    public bool JudgesGrowthOnly { get; init; }

    public PilotFinding Finding { get; private set; }

    public Halt? Halt { get; private set; }

    public long Events { get; private set; }

    public double EventsPerTime { get; private set; }

    public double TimePerDeparture { get; }

    /// <summary>Of the latest runs.</summary>
    public Tally? Tally { get; private set; }

    /// <summary>The length of the latest runs.</summary>
    public double Span => Tally!.Plan.Length;

    /// <summary>The shortest measured span that is worth making.</summary>
    public double ShortestRun => IsBrief ? Span / BriefPeriods : Span;

    /// <summary>The metric that grows, or has not settled.</summary>
    public Course? Culprit { get; private set; }

    public Course[] Courses => Course.AllOf(bench.Study, Tally!);

    private LongRunBehaviour LongRun => bench.Study.Model.LongRun;

    private double ShortestSpan => TimeScalesPerRun * LongRun.TimeScale;

    // Runs that each stay at a level of their own, as with a parameter drawn once at the start, are still fit for replications.
    private bool AllowsLevelsToDiffer =>
        JudgesGrowthOnly || (Tally!.Events >= EventsToCallLevelsLasting && bench.Study.Run.Method is null or RunMethod.Replications);

    private double Budget => bench.Cap / 4.0;

    /// <summary>What pilot runs may still take. Whole periods, or a wrong guess at their cost, can go beyond the budget.</summary>
    private double Reserve => (0.6 * bench.Cap) - Events;

    private bool IsBrief => Tally!.Plan.Windows == BriefPeriods;

    public static Plan PlanOf(Workbench bench) => bench.NewPlan with
    {
        IsPilot = true,
        IsPlain = true,
        MustGoOn = true,
        Pools = true,
        MaxEvents = Math.Max(bench.Cap / 8, FewestEventsPerRun),
    };

    /// <summary>A short run that learns the model's own scale of time.</summary>
    public static (double Time, long Events, Halt? Halt) Probe(Workbench bench, Onlookers onlookers, CancellationToken cancellation)
    {
        var mostEvents = Math.Clamp(bench.Cap / 10, ProbeDepartures, ProbeEvents);
        var plan = PlanOf(bench) with { Departures = ProbeDepartures, MaxEvents = mostEvents };
        var runner = new UnitRunner(onlookers);
        var tally = runner.Run(bench.Study, new WorkUnit(bench.Point, Runs, 1, plan), cancellation);
        return (tally.Halt?.Time ?? runner.Now, tally.Events, tally.Halt is { Outcome: Outcome.OutOfEvents } ? null : tally.Halt);
    }

    /// <summary>Looks at the runs just made. Null when no more are needed.</summary>
    public Job? Next()
    {
        if (pending is not null)
        {
            Events += pending.Events;
            (Finding, pending) = (Heed(pending), null);
        }

        if (Finding != PilotFinding.Running)
        {
            return null;
        }

        var plan = NextPlan();
        pending = new Tally(bench.Study, plan);
        return bench.JobFor(pending, plan, 0, Runs);
    }

    /// <summary>Where the rule puts the end of the start-up, in the metric that is slowest to settle.</summary>
    public (Course? Course, int Windows) Cut(WarmupRule rule)
    {
        var courses = Courses;
        var congestion = Array.FindAll(courses, course => course.Metric.ShowsCongestion);
        return (congestion.Length > 0 ? congestion : courses).Select(course => ((Course?)course, Windows: CutOf(course, rule)))
            .DefaultIfEmpty().MaxBy(found => found.Windows);
    }

    public double TimeOf(double windows) => Span * windows / Tally!.Plan.Windows;

    /// <summary>A rule stops where the bias is lost in the pilot's noise. The real runs are more precise, so they discard more.</summary>
    public double SafeWarmup(WarmupRule rule) => Finding == PilotFinding.Settled && LongRun.NoBatchMeans is null
        ? Math.Clamp(Math.Max(2 * TimeOf(Cut(rule).Windows), 5 * LongRun.TimeScale), Span / 10, Span / 2)
        : Span / 2;

    public static double[] Smoothed(double[] curve) => WarmupRules.WelchAverage(curve, curve.Length / Blocks);

    private static int CutOf(Course course, WarmupRule rule) => course.Windows == BriefPeriods ? 0
        : rule == WarmupRule.Welch ? WarmupRules.Welch(Smoothed(course.Curve()))
        : WarmupRules.Mser(course.Curve());

    private static double[] AboutOwnMean(double[] values)
    {
        var mean = values.Average();
        return Array.ConvertAll(values, value => Math.Abs(value - mean) > 1e-9 * Math.Abs(mean) ? value - mean : 0);
    }

    private static double GrowthOf(Course course) => Math.Abs(course.Late.Value / course.Early.Value);

    private static double TrendOf(Course course) => Math.Abs(Course.Score(course.Late, course.Early));

    // A model can look settled for a long time before a counter or the clock switches its events off.
    private Tally SearchForEnd(CancellationToken cancellation)
    {
        var plan = PlanOf(bench) with { Departures = Math.Clamp(bench.Cap / 16, 1, EventsToFindEnd) };
        return new UnitRunner().Run(bench.Study, new WorkUnit(bench.Point, Runs, 1, plan), cancellation);
    }

    private Plan NextPlan()
    {
        var windows = LongRun.Period is { } period && span <= BriefPeriods * period && Tally is null ? BriefPeriods
            : bench.Grain > 0 ? (int)Math.Min(Windows, Blocks * Math.Ceiling(span / (Blocks * bench.Grain)))
            : Windows;
        return PlanOf(bench) with
        {
            Length = bench.RoundedUp(span, windows),
            Windows = windows,
            Skipped = windows / 4,
            MaxEvents = (long)Math.Max(Reserve / Runs, FewestEventsPerRun),
        };
    }

    private PilotFinding Heed(Tally made)
    {
        if (made.Halt is not { Outcome: Outcome.OutOfEvents, Time: > 0 } halt)
        {
            (Tally, Halt) = (made, made.Halt);
            return Halt is null ? Review() : PilotFinding.Halted;
        }

        if (Tally is not null)
        {
            return PilotFinding.Unsettled;
        }

        // The probe saw only a quiet start. Shorter runs are tried, unless these were already as short as whole periods allow.
        EventsPerTime = halt.Events / halt.Time;
        span = Math.Min(halt.Time / 2, Budget / (Runs * EventsPerTime));
        Halt = NextPlan().Length < halt.Time ? null : halt;
        return Halt is null ? PilotFinding.Running : PilotFinding.Halted;
    }

    // A run that ends within a round of a sequence has seen its first values once too often, so it must hold many rounds, or whole ones.
    private bool HoldsEnoughRounds(CountedInput counted)
    {
        var round = bench.Study.Catalog.Inputs[counted.Input].Distribution.RoundLength;
        var rounds = Tally!.ExposureOf(counted.Ratio) / (0.75 * Runs * round);
        var perPeriod = rounds * LongRun.Period / Span ?? 0;
        return round == 0 || rounds == 0 || rounds >= (round < LongRound ? TimeScalesPerRun : LongRoundsPerRun)
            || (perPeriod > 0.5 && Math.Abs(perPeriod - Math.Round(perPeriod)) < 0.05);
    }

    private PilotFinding Review()
    {
        var courses = Courses;
        EventsPerTime = Math.Max(1, Tally!.Events) / (Runs * Span);
        levels.Add(Array.ConvertAll(courses, course => Math.Abs(course.SecondHalf.Value)));
        var (worst, unrest) = courses.Select(course => ((Course?)course, Unrest: UnrestOf(course))).DefaultIfEmpty()
            .MaxBy(found => found.Unrest);
        var isLongEnough = Span >= 0.99 * ShortestSpan;
        var affordable = (Budget - Events) / Math.Max(1, Tally.Events);
        var isLast = IsBrief ? Reserve < 1.1 * Tally.Events * Blocks / BriefPeriods : affordable < 1.5;

        // The few periods of a brief pilot can show only a strong correlation.
        var isCalm = IsBrief
            ? unrest < FarFromSettled && Tally.Events >= Runs * BriefPeriods * EventsInLongPeriod
            : unrest <= SettledCorrelation;
        if (isCalm && isLongEnough && bench.Study.Layout.Counted.All(HoldsEnoughRounds))
        {
            return PilotFinding.Settled;
        }

        var mayGrow = LongRun.Stability != Stability.Stable && isLongEnough && Tally.Events >= EventsToCallGrowth;
        var growing = courses.Where((course, index) => mayGrow && course.Metric.ShowsCongestion && Grows(course, index, isLast))
            .FirstOrDefault();
        Culprit = growing ?? (isCalm ? null : worst);
        span = Span * Math.Min(unrest > FarFromSettled ? 4 : 2, affordable);
        return growing is not null ? PilotFinding.Growing : isLast ? PilotFinding.Unsettled : PilotFinding.Running;
    }

    // Under long memory no length makes the blocks independent, and only a trend can be waited out.
    private double UnrestOf(Course course)
    {
        var residuals = course.Residuals(course.Windows / 4, Math.Max(1, course.Windows / Blocks));
        residuals = AllowsLevelsToDiffer ? Array.ConvertAll(residuals, AboutOwnMean) : residuals;
        var correlation = LongRun.NoBatchMeans is null ? SerialCorrelation.LagOne(residuals) : 0;
        var hasTrend = Course.Differ(course.Late, course.Early, LongRun.NoBatchMeans is null ? 1000 : 20);
        return hasTrend ? Math.Max(correlation, FarFromSettled) : correlation;
    }

    private bool Grows(Course course, int index, bool isLast) =>
        (GrowthOf(course) > LinearGrowth && TrendOf(course) > 5)
        || (isLast && levels.Count >= 3 && levels[^1][index] > 1.5 * levels[^3][index]);
}
