using System.Numerics;
using Simulazione.Experiments.Control;

namespace Simulazione.Experiments.Search.Sampling;

/// <summary>
/// How the designs of a search are simulated at each level. It is settled once, because common random numbers need
/// equal runs. The runs draw from the streams of pilot runs, which never enter an answer.
/// </summary>
internal sealed class SamplePlan
{
    public const int Groups = 16;

    private const int Quarters = 4;
    private const int SteadyRuns = 8;
    private const int DoublingsOfLengthAlone = 4;
    private const int MostDoublingsOfRuns = 4;
    private const int TimeScalesPerRun = 10;
    private const int FewestReplications = 8;
    private const int MostEventsForFewestReplications = 200_000;
    private const int EventsPerUnit = 100_000;
    private const int MostUnitsPerRound = 256;

    /// <summary>A run that takes this many times the usual events is taken to be out of control.</summary>
    private const int RunawayFactor = 300;

    private const double LeastRunawayEvents = 3e6;
    private const long EventsToEnd = 30_000_000;

    private readonly PlanKind kind;
    private readonly double eventsPerObservation;
    private readonly long firstCount;
    private readonly double firstLength;

    private SamplePlan(PlanKind kind, double eventsPerObservation, long firstCount, double firstLength = 0) =>
        (this.kind, this.eventsPerObservation, this.firstCount, this.firstLength) = (kind, eventsPerObservation, firstCount, firstLength);

    /// <summary>Whether the runs are of the steady state, with a length that grows with the level.</summary>
    public bool ChoosesLength => firstLength > 0;

    /// <summary>The events that one design is expected to take at level 0.</summary>
    public double FirstEvents => eventsPerObservation * firstCount;

    /// <summary>How much it simulates at level 0. The design that gives the least is the one with the most events to simulate.</summary>
    public double Amount => firstCount * (ChoosesLength ? firstLength : 1);

    /// <summary>Null, with the reason, if this design cannot even be run briefly.</summary>
    /// <param name="events">What one design should take at level 0.</param>
    /// <param name="replications">The most that one design should take at level 0.</param>
    public static (SamplePlan? Plan, Halt? Halt) Learn(WorkSizer sizer, double events, double replications, CancellationToken cancellation)
    {
        var setup = sizer.Setup;
        var approach = Approach.Of(setup);
        var pilot = approach.ChoosesLength ? new Pilot(sizer, cancellation) : null;
        if (pilot is { Halt: null } && !(approach.Method == RunMethod.Regenerative && setup.IsTilted))
        {
            var length = Math.Max(events / (1.25 * SteadyRuns * pilot.EventsPerTime), TimeScalesPerRun * setup.Model.LongRun.TimeScale);
            length = sizer.RoundedUp(Math.Max(Math.Max(length, 200 * pilot.TimePerDeparture), setup.Run.Warmup ?? 0), Quarters);
            return (new SamplePlan(PlanKind.Replications, 1.25 * length * pilot.EventsPerTime, SteadyRuns, length), null);
        }

        if (pilot is { Halt: { Outcome: not Outcome.Ended } halt })
        {
            return (null, halt);
        }

        var isCyclic = setup.IsMonteCarlo || pilot is { Halt: null };
        var trial = new SamplePlan(isCyclic ? PlanKind.Cycles : PlanKind.Replications, 0, isCyclic ? Groups : 1);
        var output = new UnitRunner().Run(setup, trial.Request(sizer, 0, 0, 1).Units[0], cancellation);
        if (output.Halt is not null)
        {
            return (null, output.Halt);
        }

        var cost = Math.Max(1, (double)output.Events / output.Observations);
        var fewest = isCyclic ? Groups : cost > MostEventsForFewestReplications ? 2 : FewestReplications;
        var count = Math.Max(2, Math.Min(Math.Max(events / ((cost * setup.WorkPerEvent) + 3), fewest), replications));
        return (new SamplePlan(trial.kind, cost, 1L << BitOperations.Log2((ulong)count)), null);
    }

    /// <summary>Replications, cycles or samples for one design.</summary>
    public long CountAt(int level) => firstCount << (ChoosesLength ? DoublingsOfRuns(level) : level);

    /// <param name="streams">Each number stands for a set of random numbers that is independent of all the others.</param>
    /// <param name="designs">In this round. The fewer there are, the more units each is cut into.</param>
    public WorkRequest Request(WorkSizer sizer, int level, int streams, int designs)
    {
        var count = CountAt(level);
        var events = Math.ScaleB(FirstEvents, level);
        var runaway = events > 0 ? Math.Max(LeastRunawayEvents, RunawayFactor * events / count) : 0;
        var plan = PlanOf(sizer, level);
        plan = plan with { MaxEvents = runaway > 0 ? (long)runaway : plan.RunsToEnd ? EventsToEnd : plan.MaxEvents };
        count = sizer.Setup.IsRandom ? count : 1;
        if (kind == PlanKind.Cycles)
        {
            var chunks = Math.Min(count, Groups * Math.Clamp(count >> 20, 1, Groups));
            (plan, count) = (plan with { ChunkSize = count / chunks }, chunks);
        }

        var parts = (int)Math.Clamp(Math.Min(events * sizer.Setup.WorkPerEvent / EventsPerUnit, MostUnitsPerRound / designs), 1, count);
        parts = 1 << BitOperations.Log2((uint)parts);

        // The units take turns, so that each has the sums of only a few groups to pass on.
        var first = new WorkUnit(sizer.Point, (streams + 1L) << 32, count / parts, plan) { Stride = parts };
        WorkUnit[] units = [.. Enumerable.Range(0, parts).Select(part => first with { First = first.First + part })];
        return new WorkRequest(units, new OutputData(sizer.Setup, plan));
    }

    // Longer runs lessen both the noise and the bias of the start. More runs are added later, so that many cores can share them.
    private static int DoublingsOfRuns(int level) => Math.Clamp((level - DoublingsOfLengthAlone) / 2, 0, MostDoublingsOfRuns);

    private Plan PlanOf(WorkSizer sizer, int level)
    {
        var (setup, run) = (sizer.Setup, sizer.Setup.Run);
        var readsPeriods = setup.Design.Formulas().Any(formula => formula.Readings.Any(reading => reading is PeriodReading));
        var plan = sizer.NewPlan with
        {
            IsPilot = true,
            IsPlain = !setup.IsTilted && !setup.UsesPointSets,
            IsLean = true,
            Periods = readsPeriods ? PeriodUse.Estimates : PeriodUse.None,
            Groups = Groups,
        };
        if (kind == PlanKind.Cycles)
        {
            return plan with { Kind = PlanKind.Cycles, Pools = true };
        }

        if (ChoosesLength)
        {
            var length = sizer.RoundedUp(Math.ScaleB(firstLength, level - DoublingsOfRuns(level)), Quarters);
            var warmup = Math.Max(run.Warmup ?? 0, sizer.RoundedUp(length / Quarters));
            return plan with { Pools = true, MustGoOn = true, Windows = Quarters, Warmup = warmup, Length = length };
        }

        return plan with
        {
            Warmup = run.Warmup ?? (run.WarmupRule is null ? 0 : sizer.RoundedUp((run.Length ?? 0) / Quarters)),
            Length = run.Length ?? double.PositiveInfinity,
            Departures = run.Departures ?? 0,
            Drain = run.Drain,
            Windows = run.HasLength && Approach.Of(setup).IsSteady ? Quarters : 1,
        };
    }
}
