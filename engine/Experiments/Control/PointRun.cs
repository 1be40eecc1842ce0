using Simulazione.Experiments.Analysis;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using Simulazione.Experiments.Simulation;
using Simulazione.Experiments.Wording;
using Simulazione.Experiments.Work;
using Simulazione.Models;
using Simulazione.Models.Seam;

namespace Simulazione.Experiments.Control;

/// <summary>Why a point has no estimates.</summary>
internal sealed record Failure(Status Status, string Reason);

/// <summary>Takes one point from its pilot runs to its last round. It says what it needs, and the wave decides when.</summary>
internal sealed class PointRun
{
    private const double Margin = 1.05;
    private const double LeastGrowth = 1.1;

    // A few cycles say little about how many make up a length.
    private const double StepTowardsLength = 8;

    /// <summary>About as much as a brief pilot and the fewest replications take.</summary>
    private const int PeriodsForAnAnswer = 128;

    private readonly CancellationToken cancellation;
    private FirstStage? firstStage;
    private int reviewedRounds;
    private int focusPasses;
    private List<FocusRange>? wantedFocus;

    public PointRun(Scenario scenario, int index, RunOptions options)
    {
        (Point, cancellation) = (scenario.Points[index], options.Cancellation);
        Bench = new Workbench(Study.Of(Point), index, scenario.Points.Count, options.EventByEvent);
        Rule = new StoppingRule(Study);
        Words = Study.Catalog.Clock == ModelClock.Slotted
            ? new TimeWords(null, Study.Catalog.StepNoun)
            : new TimeWords(scenario.TimeUnit, "time unit");
        if (DesignRules.Check(Study.Design) is [var (place, message), ..])
        {
            throw Fault(place, message);
        }

        Approach = Approach.Of(Study);
        if (Approach.IsSteady && Study.Model.LongRun.Stability == Stability.Unstable)
        {
            Failure = Failures.Unstable(this);
        }
        else if (Approach.ChoosesLength || Approach.Method == RunMethod.Regenerative || Study.Run.WarmupRule is not null)
        {
            Pilot = new Pilot(Bench, cancellation);
        }

        if (Approach.ChoosesLength && Pilot is { Halt: null } && Study.Model.LongRun.UnknownPeriod is { } unknown)
        {
            throw Fault(unknown.Place, Failures.NoKnownPeriod(unknown));
        }
    }

    public Point Point { get; }

    public Workbench Bench { get; }

    public Study Study => Bench.Study;

    public StoppingRule Rule { get; }

    public TimeWords Words { get; }

    public Approach Approach { get; private set; }

    public Pilot? Pilot { get; private set; }

    public Effort? Effort { get; private set; }

    public Failure? Failure { get; private set; }

    public Assessment? Assessment { get; private set; }

    /// <summary>What keeps the precision from being reached. Stein's procedure is judged by its first stage alone.</summary>
    public Shortfall? Shortfall => firstStage?.Total <= Effort?.Amount ? null : Assessment?.Worst;

    /// <summary>The amount that this point needs on its own account.</summary>
    public double Need { get; private set; }

    public bool HasCorrelatedBatches { get; private set; }

    /// <summary>False while a round is under way.</summary>
    public bool IsReviewed => Effort?.Rounds == reviewedRounds;

    public bool IsUnsettled => Pilot?.Finding == PilotFinding.Unsettled;

    public long Events => (Pilot?.Events ?? 0) + (Effort?.Events ?? 0);

    /// <summary>Whether the run goes on until it is precise, and so whether it can fall short.</summary>
    public bool SeeksPrecision => Study.Run.Precision is not null || (Effort is { IsFixed: false } && Study.Run.Replications is null);

    /// <summary>A count that the user gave is run in full, unless the user gave a cap as well.</summary>
    public bool IsCapped => Study.Run.Replications is null || Study.Run.Precision?.MaxEvents is not null;

    public bool CanGrow =>
        Effort is { IsFixed: false } effort && !IsUnsettled && Affordable(double.PositiveInfinity) > 1.02 * effort.Amount;

    /// <summary>Null when there is nothing to analyse.</summary>
    public Analyst? Analyst { get; private set; }

    public ModelFaultException Fault(SourcePlace place, string message) =>
        new(DesignRules.Placed(Study.Design, place), Bench.Points > 1 ? $"at {Point.Label}: {message}" : message);

    /// <summary>Null when the pilot runs, if any, are done.</summary>
    public Job? NextPilotJob()
    {
        var job = Failure is null ? Pilot?.Next() : null;
        if (Failure is null && Pilot is { Finding: PilotFinding.Halted or PilotFinding.Growing })
        {
            HeedPilot(Pilot);
        }

        return job;
    }

    public RunSpan? ChooseSpan() => Failure is null && Effort is null ? new EffortPlanner(Bench, Approach, Pilot).ChooseSpan(Rule) : null;

    public void Begin(RunSpan span)
    {
        var planner = new EffortPlanner(Bench, Approach, Pilot);
        Effort = planner.Begin(span);
        Need = Effort.First;
        SteadyTargets.Check(this, Effort.Plan);
        var cost = planner.CostOfFirstRound(Effort);
        if (IsCapped && cost > 0 && Events + cost > Bench.Cap)
        {
            Fail(Failures.BeyondCap(this, Events + cost));
        }
    }

    /// <summary>Null unless a quantile needs the runs so far to be made again with finer bins.</summary>
    public Job? RefocusJob()
    {
        var job = wantedFocus is null ? null : Effort!.Refocus(wantedFocus);
        (wantedFocus, focusPasses) = (null, focusPasses + (job is null ? 0 : 1));
        return job;
    }

    /// <summary>Looks at the round just made, and works out what is needed next.</summary>
    public void Review()
    {
        if (Failure is not null || Effort is not { Tally: { } tally } effort || effort.Rounds == reviewedRounds)
        {
            return;
        }

        reviewedRounds = effort.Rounds;
        if (tally.Halt is { } halt)
        {
            Fail(Failures.Of(this, halt, tally.Plan));
            return;
        }

        // A model that ended by itself within the length given has no steady state, whatever its warm-up.
        Approach = tally.EndedEarly > 0 && Study.Model.LongRun.MayRunOut ? Approach with { IsSteady = false } : Approach;
        Analyse();
        var courses = Course.AllOf(Study, tally);
        if (Pilot is null && Approach.IsSteady && Study.Model.LongRun.Stability == Stability.Unknown && courses.Any(RunChecks.SeemsToGrow))
        {
            Pilot = new Pilot(Bench, cancellation) { JudgesGrowthOnly = true };
        }

        HasCorrelatedBatches = tally.Plan.Kind == PlanKind.Batches && !RunChecks.AreIndependent(courses, Study.Run);
        Assessment = SeeksPrecision ? Rule.Assess(Analyst!) : null;
        var mayRepeat = focusPasses < QuantileFocus.MostPasses && (!IsCapped || Events + tally.Events <= Bench.Cap);
        wantedFocus = mayRepeat ? QuantileFocus.Choose(Study, Analyst!, effort.IsFixed ? 1 : Math.Max(1, Assessment?.Factor ?? 1)) : null;
        var wanted = wantedFocus is null ? Wanted(effort, tally) : 0;
        Need = wanted > effort.Amount ? wanted : Need;
    }

    public void Analyse()
    {
        var allowsForSkew = Study.UsesPointSets || (Effort is { IsFixed: false } && SeeksPrecision && !Rule.IsClassical);
        var policy = new IntervalPolicy(allowsForSkew, IsUnsettled && Approach.ChoosesLength, firstStage?.ErrorsAt(Effort!.Amount));
        Analyst = Failure is null && Effort?.Tally is { Halt: null, Observations: > 0 } tally ? new Analyst(Study, tally, policy) : null;
    }

    /// <summary>Asks for this many times the work so far, as far as the cap allows.</summary>
    public void AskFor(double factor) => Need = Math.Max(Need, Affordable(Effort!.RoundedUp(factor * Effort.Amount)));

    /// <summary>A round's cost is a forecast, so it gets only most of the events left, and less when it is the largest yet.</summary>
    public double Affordable(double amount)
    {
        var left = Bench.Cap - Events;
        return Math.Min(amount, Effort!.Most((left > Events ? 0.8 : 0.9) * left));
    }

    private void HeedPilot(Pilot pilot)
    {
        var needsSteadyState = Study.Run.WarmupRule is not null || Approach.NamedMethod(Study.Run) is not (null or RunMethod.Replications);
        if (pilot.Halt is { Outcome: Outcome.Ended } && (Effort is not null || !needsSteadyState))
        {
            // The model ends by itself after all, so its runs are terminating ones.
            (Approach, Pilot) = (Effort is null ? Approach.Terminating : Approach with { IsSteady = false }, null);
            return;
        }

        if (pilot.Halt is { Outcome: Outcome.OutOfEvents } && Study.Model.LongRun.Period is { } period)
        {
            Fail(Failures.BeyondCap(this, Math.Max(2.0 * Bench.Cap, PeriodsForAnAnswer * period * pilot.EventsPerTime)));
            return;
        }

        Fail(pilot.Halt is { } halt ? Failures.Of(this, halt, Pilot.PlanOf(Bench) with { Length = 0 }) : Failures.Growing(this, pilot));
    }

    private void Fail(Failure failure) => (Failure, Analyst) = (failure, null);

    private double Wanted(Effort effort, Tally tally)
    {
        var least = Math.Max(effort.Least, effort.Amount * effort.LeastEvents / Math.Max(1, tally.Events));
        if (effort.IsFixed)
        {
            var retries = HasCorrelatedBatches && Study.Run is { Batches: null, UsesLawCarson: false };
            return retries ? 2 : least > 1.02 * effort.Amount ? effort.RoundedUp(Math.Min(least, StepTowardsLength * effort.Amount)) : 0;
        }

        least = Math.Min(least, Math.Max(effort.Least, StoppingRule.BlindGrowth * effort.Amount));
        foreach (var shortage in new Shortages(this, Analyst!).All())
        {
            if (shortage.IsHopeless)
            {
                return 0;
            }

            var isWithinReach = Affordable(shortage.LeastFactor * effort.Amount) >= shortage.LeastFactor * effort.Amount;
            var step = Math.Min(shortage.Factor, StoppingRule.BlindGrowth);
            least = isWithinReach && step > 1 ? Math.Max(least, Math.Max(step, LeastGrowth) * effort.Amount) : least;
        }

        var factor = least > effort.Amount ? least / effort.Amount : Growth(effort);
        return factor > 1 && CanGrow ? Affordable(effort.RoundedUp(factor * effort.Amount)) : 0;
    }

    private double Growth(Effort effort)
    {
        if (HasCorrelatedBatches)
        {
            return Study.Run.UsesLawCarson ? LeastGrowth : 2;
        }

        // No amount of work gives an interval to a mean that is infinite.
        if (Assessment is not { } assessment || firstStage is not null
            || (assessment.Worst is { } worst && InfiniteMeans.WithoutInterval(this, effort.Plan).Contains(worst.Name)
                && Events * Study.WorkPerEvent > StoppingRule.DoubtBudget))
        {
            return 1;
        }

        if (Study.Run.Precision is { IsTwoStage: true } && assessment.Worst is not { Factor: double.PositiveInfinity })
        {
            firstStage = new FirstStage(Analyst!, Rule.Targets(Analyst!), effort.Amount, assessment.Factor);
            return assessment.Factor;
        }

        return assessment.Factor > 1 ? Math.Clamp(Margin * assessment.Factor, LeastGrowth, StoppingRule.BlindGrowth) : 1;
    }
}
