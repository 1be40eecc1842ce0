namespace Simulazione.Experiments.Control;

internal enum PilotFinding
{
    Running,

    /// <summary>The runs are much longer than the model's correlation time, and show no trend.</summary>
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

    /// <summary>A period with this many events is much longer than any queue's correlation time, so a few periods are enough.</summary>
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

    // Under linear growth the last quarter's mean is 7/3 times the second quarter's. For a random walk the ratio is 1.5.
    private const double LinearGrowth = 1.9;
    private const long EventsToCallGrowth = 10_000_000;
    private const long EventsToCallLevelsLasting = 4_000_000;

    private readonly WorkSizer sizer;
    private readonly List<double[]> levels = [];
    private double span;
    private OutputData? pending;

    public Pilot(WorkSizer sizer, CancellationToken cancellation)
    {
        this.sizer = sizer;
        var probe = Probe(sizer, new Onlookers(), cancellation);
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
    public OutputData? Output { get; private set; }

    /// <summary>The length of the latest runs.</summary>
    public double Span => Output!.Plan.Length;

    /// <summary>The shortest measured span that is worth making.</summary>
    public double ShortestRun => IsBrief ? Span / BriefPeriods : Span;

    /// <summary>The metric that grows, or has not settled.</summary>
    public MetricHistory? Culprit { get; private set; }

    public MetricHistory[] Histories => MetricHistory.AllOf(sizer.Setup, Output!);

    private LongRunBehaviour LongRun => sizer.Setup.Model.LongRun;

    private double ShortestSpan => TimeScalesPerRun * LongRun.TimeScale;

    // Each run may stay at a level of its own, as when a parameter is drawn once at the start. Replications are still valid.
    private bool AllowsLevelsToDiffer =>
        JudgesGrowthOnly || (Output!.Events >= EventsToCallLevelsLasting && sizer.Setup.Run.Method is null or RunMethod.Replications);

    private double Budget => sizer.Cap / 4.0;

    /// <summary>What pilot runs may still take. Whole periods, or a wrong guess at their cost, can go beyond the budget.</summary>
    private double Reserve => (0.6 * sizer.Cap) - Events;

    private bool IsBrief => Output!.Plan.Windows == BriefPeriods;

    public static Plan PlanOf(WorkSizer sizer) => sizer.NewPlan with
    {
        IsPilot = true,
        IsPlain = true,
        Periods = PeriodUse.None,
        MustGoOn = true,
        Pools = true,
        MaxEvents = Math.Max(sizer.Cap / 8, FewestEventsPerRun),
    };

    /// <summary>A short run that learns the model's own scale of time.</summary>
    public static (double Time, long Events, Halt? Halt) Probe(WorkSizer sizer, Onlookers onlookers, CancellationToken cancellation)
    {
        var mostEvents = Math.Clamp(sizer.Cap / 10, ProbeDepartures, ProbeEvents);
        var plan = PlanOf(sizer) with { Departures = ProbeDepartures, MaxEvents = mostEvents };
        var runner = new UnitRunner(onlookers);
        var output = runner.Run(sizer.Setup, new WorkUnit(sizer.Point, Runs, 1, plan), cancellation);
        return (output.Halt?.Time ?? runner.Now, output.Events, output.Halt is { Outcome: Outcome.OutOfEvents } ? null : output.Halt);
    }

    /// <summary>Looks at the runs just made. Null when no more are needed.</summary>
    public WorkRequest? Next()
    {
        if (pending is not null)
        {
            Events += pending.Events;
            (Finding, pending) = (Absorb(pending), null);
        }

        if (Finding != PilotFinding.Running)
        {
            return null;
        }

        var plan = NextPlan();
        pending = new OutputData(sizer.Setup, plan);
        return sizer.RequestFor(pending, plan, 0, Runs);
    }

    /// <summary>Where the rule puts the end of the start-up, in the metric that is slowest to settle.</summary>
    public (MetricHistory? History, int Windows) Cut(WarmupRule rule)
    {
        var histories = Histories;
        var congestion = Array.FindAll(histories, history => history.Metric.ShowsCongestion);
        return (congestion.Length > 0 ? congestion : histories).Select(history => ((MetricHistory?)history, Windows: CutOf(history, rule)))
            .DefaultIfEmpty().MaxBy(found => found.Windows);
    }

    public double TimeOf(double windows) => Span * windows / Output!.Plan.Windows;

    /// <summary>
    /// We double the detected warm-up, and keep it between 10% and 50% of the pilot run. The rules only find the bias that is visible in
    /// the pilot's noise, and the real runs are more precise.
    /// </summary>
    public double SafeWarmup(WarmupRule rule) => Finding == PilotFinding.Settled && LongRun.NoBatchMeans is null
        ? Math.Clamp(Math.Max(2 * TimeOf(Cut(rule).Windows), 5 * LongRun.TimeScale), Span / 10, Span / 2)
        : Span / 2;

    public static double[] Smoothed(double[] curve) => WarmupRules.WelchAverage(curve, curve.Length / Blocks);

    private static int CutOf(MetricHistory history, WarmupRule rule) => history.Windows == BriefPeriods ? 0
        : rule == WarmupRule.Welch ? WarmupRules.Welch(Smoothed(history.Curve()))
        : WarmupRules.Mser(history.Curve());

    private static double[] AboutOwnMean(double[] values)
    {
        var mean = values.Average();
        return Array.ConvertAll(values, value => Math.Abs(value - mean) > 1e-9 * Math.Abs(mean) ? value - mean : 0);
    }

    private static double GrowthOf(MetricHistory history) => Math.Abs(history.Late.Value / history.Early.Value);

    private static double TrendOf(MetricHistory history) => Math.Abs(MetricHistory.Score(history.Late, history.Early));

    // A model can look settled for a long time before a counter or the clock switches its events off.
    private OutputData SearchForEnd(CancellationToken cancellation)
    {
        var plan = PlanOf(sizer) with { Departures = Math.Clamp(sizer.Cap / 16, 1, EventsToFindEnd) };
        return new UnitRunner().Run(sizer.Setup, new WorkUnit(sizer.Point, Runs, 1, plan), cancellation);
    }

    private Plan NextPlan()
    {
        var windows = LongRun.Period is { } period && span <= BriefPeriods * period && Output is null ? BriefPeriods
            : sizer.Grain > 0 ? (int)Math.Min(Windows, Blocks * Math.Ceiling(span / (Blocks * sizer.Grain)))
            : Windows;
        return PlanOf(sizer) with
        {
            Length = sizer.RoundedUp(span, windows),
            Windows = windows,
            Skipped = windows / 4,
            MaxEvents = (long)Math.Max(Reserve / Runs, FewestEventsPerRun),
        };
    }

    private PilotFinding Absorb(OutputData made)
    {
        if (made.Halt is not { Outcome: Outcome.OutOfEvents, Time: > 0 } halt)
        {
            (Output, Halt) = (made, made.Halt);
            return Halt is null ? Review() : PilotFinding.Halted;
        }

        if (Output is not null)
        {
            return PilotFinding.Unsettled;
        }

        // The probe saw only a quiet start. Shorter runs are tried, unless these were already as short as whole periods allow.
        EventsPerTime = halt.Events / halt.Time;
        span = Math.Min(halt.Time / 2, Budget / (Runs * EventsPerTime));
        Halt = NextPlan().Length < halt.Time ? null : halt;
        return Halt is null ? PilotFinding.Running : PilotFinding.Halted;
    }

    // A run that ends partway through a sequence overweights its first values, so it must hold many rounds, or whole ones.
    private bool HoldsEnoughRounds(CountedInput counted)
    {
        var round = sizer.Setup.Catalog.Inputs[counted.Input].Distribution.RoundLength;
        var rounds = Output!.ExposureOf(counted.Ratio) / (0.75 * Runs * round);
        var perPeriod = rounds * LongRun.Period / Span ?? 0;
        return round == 0 || rounds == 0 || rounds >= (round < LongRound ? TimeScalesPerRun : LongRoundsPerRun)
            || (perPeriod > 0.5 && Math.Abs(perPeriod - Math.Round(perPeriod)) < 0.05);
    }

    private PilotFinding Review()
    {
        var histories = Histories;
        EventsPerTime = Math.Max(1, Output!.Events) / (Runs * Span);
        levels.Add(Array.ConvertAll(histories, history => Math.Abs(history.SecondHalf.Value)));
        var (worst, dependence) = histories.Select(history => ((MetricHistory?)history, Dependence: DependenceOf(history))).DefaultIfEmpty()
            .MaxBy(found => found.Dependence);
        var isLongEnough = Span >= 0.99 * ShortestSpan;
        var affordable = (Budget - Events) / Math.Max(1, Output.Events);
        var isLast = IsBrief ? Reserve < 1.1 * Output.Events * Blocks / BriefPeriods : affordable < 1.5;

        // The few periods of a brief pilot can show only a strong correlation.
        var isCalm = IsBrief
            ? dependence < FarFromSettled && Output.Events >= Runs * BriefPeriods * EventsInLongPeriod
            : dependence <= SettledCorrelation;
        if (isCalm && isLongEnough && sizer.Setup.Layout.Counted.All(HoldsEnoughRounds))
        {
            return PilotFinding.Settled;
        }

        var mayGrow = LongRun.Stability != Stability.Stable && isLongEnough && Output.Events >= EventsToCallGrowth;
        var growing = histories.Where((history, index) => mayGrow && history.Metric.ShowsCongestion && Grows(history, index, isLast))
            .FirstOrDefault();
        Culprit = growing ?? (isCalm ? null : worst);
        span = Span * Math.Min(dependence > FarFromSettled ? 4 : 2, affordable);
        return growing is not null ? PilotFinding.Growing : isLast ? PilotFinding.Unsettled : PilotFinding.Running;
    }

    // With long-range dependence the blocks stay correlated at any length, so we only wait for the trend to end.
    private double DependenceOf(MetricHistory history)
    {
        var residuals = history.Residuals(history.Windows / 4, Math.Max(1, history.Windows / Blocks));
        residuals = AllowsLevelsToDiffer ? Array.ConvertAll(residuals, AboutOwnMean) : residuals;
        var correlation = LongRun.NoBatchMeans is null ? SerialCorrelation.LagOne(residuals) : 0;
        var hasTrend = MetricHistory.Differ(history.Late, history.Early, LongRun.NoBatchMeans is null ? 1000 : 20);
        return hasTrend ? Math.Max(correlation, FarFromSettled) : correlation;
    }

    private bool Grows(MetricHistory history, int index, bool isLast) =>
        (GrowthOf(history) > LinearGrowth && TrendOf(history) > 5)
        || (isLast && levels.Count >= 3 && levels[^1][index] > 1.5 * levels[^3][index]);
}
