using Simulazione.Experiments.Analysis;
using Simulazione.Experiments.Scenarios;
using Simulazione.Experiments.Work;
using Simulazione.Probability.Estimation;

namespace Simulazione.Experiments.Control;

/// <summary>The warm-up and the length of each run, as far as the experiment chooses them.</summary>
internal sealed record RunSpan(double Warmup, double Length);

/// <summary>Decides how a point's runs are made, from its settings and its pilot runs.</summary>
/// <param name="pilot">Null when the settings leave nothing to find out.</param>
internal sealed class EffortPlanner(Workbench bench, Approach approach, Pilot? pilot)
{
    private const int FirstStage = 32;
    private const int FirstSamples = 4096;
    private const int FewestCycles = 1024;
    private const int ReplicationsToLearnCost = 4;
    private const int AutoBatches = 32;
    private const int LawCarsonBatches = 40;
    private const int WindowsPerBatch = 4;
    private const int Quarters = 4;
    private const long EventsToEnd = 30_000_000;
    private const long EventsPerFewHundredCycles = 50_000_000;

    // Twice the first stage, so that a pilot's variance that is out by a factor of two wastes nothing.
    private const int ExpectedReplications = 80;
    private const int LongestInPilotSpans = 64;

    private RunSettings Run => bench.Study.Run;

    private int Together => bench.Study.Together();

    private double Limit => Run.Precision?.MaxReplications ?? double.PositiveInfinity;

    /// <summary>The time that the cap leaves for runs. A model that never settled gets only a token of it.</summary>
    private double TimeLeft => (pilot!.Finding == PilotFinding.Settled ? 0.95 * (bench.Cap - pilot.Events) : pilot.Events / 2.0)
        / pilot.EventsPerTime;

    /// <summary>What this point would choose on its own.</summary>
    public RunSpan ChooseSpan(StoppingRule rule)
    {
        if (pilot is null)
        {
            return new RunSpan(Run.Warmup ?? 0, 0);
        }

        var warmup = Run.Warmup
            ?? (approach.ChoosesLength || Run.WarmupRule is not null ? pilot.SafeWarmup(Run.WarmupRule ?? WarmupRule.Mser) : 0);
        if (!approach.ChoosesLength)
        {
            return new RunSpan(warmup, 0);
        }

        var needed = 0.75 * Pilot.Runs * pilot.Span * rule.Assess(new Analyst(bench.Study, pilot.Tally!, new IntervalPolicy())).Factor;
        var runs = approach.Method == RunMethod.BatchMeans ? Together : Run.Replications ?? 0;
        var length = runs > 0
            ? Math.Min(Math.Max(pilot.ShortestRun * Math.Max(1, FirstStage / runs), needed / runs), 0.8 * TimeLeft / runs)
            : Math.Min(Math.Min(needed / ExpectedReplications, LongestInPilotSpans * pilot.Span), 0.5 * TimeLeft / FirstStage);
        length = Math.Max(length, pilot.ShortestRun);

        // The more precise the answer, the less of the start it can bear.
        var share = bench.Study.Model.LongRun.NoBatchMeans is not null ? 0.25 : runs > 0 ? 0.002 : 0.03;
        return new RunSpan(Run.Warmup ?? Math.Max(warmup, share * length), length);
    }

    public Effort Begin(RunSpan span)
    {
        var plan = bench.NewPlan with { Warmup = Run.Warmup ?? bench.RoundedUp(span.Warmup) };
        return approach switch
        {
            _ when bench.Study.IsMonteCarlo => Samples(),
            { Method: RunMethod.Regenerative } => Cycles(),
            { Method: RunMethod.BatchMeans } => Batches(plan, span),
            { ChoosesLength: true } => SteadyReplications(plan with { Pools = true, MustGoOn = true, Windows = TrendWindows }, span),
            _ => Replications(WithGivenLength(plan) with { Drain = Run.Drain, Windows = TrendWindows }),
        };
    }

    /// <summary>The events that the first round of a steady-state run will take, by the pilot's measure; 0 for any other run.</summary>
    public double CostOfFirstRound(Effort effort) => effort switch
    {
        LongerRuns longer => longer.Runs * (effort.Plan.Warmup + effort.First) * pilot!.EventsPerTime,
        MoreReplications when approach.ChoosesLength => effort.First * (effort.Plan.Warmup + effort.Plan.Length) * pilot!.EventsPerTime,
        _ => 0,
    };

    // A warm-up that the user chose is checked against the course of the runs, and so is a stability that nothing has vouched for.
    private int TrendWindows => approach.IsSteady && (pilot is null || Run.Warmup is not null) ? Quarters : 1;

    private double FirstOf(double usual) =>
        Run.Replications ?? Math.Max(Together, Together * Math.Floor(Math.Min(usual, Limit) / Together));

    private Plan WithGivenLength(Plan plan)
    {
        plan = plan with { Length = Run.Length ?? double.PositiveInfinity, Departures = Run.Departures ?? 0 };
        return plan with { MaxEvents = Run.Precision?.MaxEvents ?? (plan.RunsToEnd ? EventsToEnd : Workbench.RunCap) };
    }

    private MoreCycles Samples() => new(bench, CyclePlan)
    {
        First = FirstOf(Math.Min(FirstSamples, Math.Max(FirstStage, bench.Cap / 8))),
        IsFixed = Run.Replications is not null,
        Limit = Limit,
    };

    private Plan CyclePlan => bench.NewPlan with { Kind = PlanKind.Cycles, Pools = true, MaxEvents = EventsPerFewHundredCycles };

    private MoreCycles Cycles()
    {
        var time = Run.Length ?? (Run.Departures * pilot!.TimePerDeparture);
        var isCounted = time is null && Run.Replications is not null;
        var isFixed = time is not null || isCounted;
        var mostEvents = isFixed ? EventsPerFewHundredCycles : Math.Min(EventsPerFewHundredCycles, bench.Cap / FirstStage);
        return new MoreCycles(bench, CyclePlan with { MaxEvents = mostEvents })
        {
            First = time is null ? FirstOf(2 * FirstStage) : 2 * FirstStage,
            Least = isFixed ? 0 : FewestCycles,
            IsFixed = isFixed,
            LeastEvents = isCounted ? 0 : (time * (Run.Replications ?? 1) ?? (FirstStage * pilot!.Span)) * pilot!.EventsPerTime,
            Limit = Limit,
        };
    }

    // One run of a given length shows what the rest will cost, and four might already pass the cap.
    private MoreReplications Replications(Plan plan) => new(bench, plan)
    {
        First = FirstOf(plan.RunsToEnd || !bench.Study.IsRandom ? ReplicationsToLearnCost : Together),
        IsFixed = Run.Replications is not null,
        Least = Run.Replications is null && bench.Study.IsRandom ? FirstStage * Together : 0,
        Limit = Limit,
    };

    private Effort SteadyReplications(Plan plan, RunSpan span)
    {
        var length = bench.RoundedUp(span.Length, plan.Windows);
        return Run.Replications is { } runs
            ? new LongerRuns(bench, plan, runs) { First = length }
            : new MoreReplications(bench, plan with { Length = length })
            {
                First = FirstOf(Math.Clamp(TimeLeft / (plan.Warmup + length), 2, FirstStage * Together)),
                Limit = Limit,
            };
    }

    private Effort Batches(Plan plan, RunSpan span)
    {
        var batches = Run.Batches ?? (Run.UsesLawCarson ? LawCarsonBatches : AutoBatches);
        var windows = Run.UsesLawCarson ? SerialCorrelation.LawCarsonBatches : batches * WindowsPerBatch;
        plan = plan with { Kind = PlanKind.Batches, Pools = true, Batches = batches, Windows = windows };
        if (!approach.ChoosesLength)
        {
            return new FixedBatches(bench, WithGivenLength(plan)) { First = 1, IsFixed = true };
        }

        plan = plan with { MustGoOn = true };
        var timePerObservation = Run.UsesLawCarson ? pilot!.TimePerDeparture : (double?)null;
        var first = Run.UsesLawCarson ? LongerRuns.LawCarsonFirst * pilot!.TimePerDeparture : span.Length;
        return new LongerRuns(bench, plan, Together) { First = bench.RoundedUp(first, windows), TimePerObservation = timePerObservation };
    }
}
