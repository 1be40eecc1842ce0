namespace Simulazione.Experiments.Simulation;

/// <summary>Simulates replications, or long runs in batches, and adds them to the output data.</summary>
internal sealed class PathRunner(PointSetup setup, InstrumentedSimulator instrumented, OutputData output, CancellationToken cancellation)
{
    // A run goes in slices, between which it can be cancelled or seen to be hopeless.
    private const long SliceEvents = 1 << 22;
    private const long FirstSliceDepartures = 1 << 10;
    private const long SliceDepartures = 1 << 20;
    private const long EventsToJudgeBy = 100_000_000;
    private const long MostEventsPerDeparture = 10_000;

    private readonly Plan plan = output.Plan;
    private readonly ISimulator simulator = instrumented.Simulator;
    private readonly bool isSlotted = setup.Catalog.Clock == ModelClock.Slotted;
    private readonly double[] row = new double[setup.Layout.Kinds.Length];
    private readonly double[] window = new double[setup.Layout.Kinds.Length];
    private bool hasEnded;

    public Onlookers? Onlookers { get; init; }

    /// <summary>For the plain replications that go beside tilted ones.</summary>
    public bool OnlyCountsJobs { get; init; }

    public void Run(long run)
    {
        hasEnded = false;
        instrumented.Start(run, plan);
        var goesOn = plan.Warmup == 0 || WarmUp();
        for (var index = 0; goesOn && index < plan.Windows; index++)
        {
            goesOn = RunWindow(run, index);
        }

        output.Events += simulator.Events;
        output.EndedEarly += !OnlyCountsJobs && (hasEnded || simulator.HasRunOut) ? 1 : 0;
    }

    private bool WarmUp()
    {
        Onlookers?.IsWarmingUp = true;
        var goesOn = Accept(AdvanceTo(plan.Warmup));
        instrumented.Collect(window);
        Onlookers?.IsWarmingUp = false;
        return goesOn;
    }

    private bool RunWindow(long run, int index)
    {
        var perBatch = (plan.Windows - plan.Skipped) / plan.Batches;
        var (batch, place) = index < plan.Skipped ? (0, -1) : Math.DivRem(index - plan.Skipped, perBatch);
        var observation = plan.Kind == PlanKind.Batches ? (batch * output.Together) + run : run;
        if (place == 0 && !OnlyCountsJobs)
        {
            instrumented.Measure(output, observation);
        }

        if (!hasEnded && !AdvanceThrough(index))
        {
            return false;
        }

        var totals = place == 0 ? row : window;
        instrumented.Collect(totals);
        if (plan.Windows > 1 && !OnlyCountsJobs)
        {
            output.AddWindow(run, index, totals);
        }

        if (place > 0)
        {
            setup.Layout.Extend(row, window);
        }

        if (place == perBatch - 1)
        {
            Observe(observation);
        }

        return true;
    }

    private void Observe(long observation)
    {
        if (OnlyCountsJobs)
        {
            output.AddJobCounts(observation, row);
            return;
        }

        output.Observations++;
        if (instrumented.IsTilted)
        {
            var weight = instrumented.Inputs.TakeLikelihoodRatio();
            output.Add(observation, row, weight, RowRole.Whole);
            instrumented.Weigh(output, observation, weight);
        }
        else
        {
            output.Add(observation, row);
        }
    }

    private bool AdvanceThrough(int index)
    {
        var isLast = index == plan.Windows - 1;
        long DeparturesBy(int windows) => (long)((Int128)plan.Departures * windows / plan.Windows);
        var end = plan.Warmup + (isLast ? plan.Length : plan.Length * (index + 1) / plan.Windows);
        var outcome = plan.Departures > 0
            ? AdvanceBy(DeparturesBy(index + 1) - DeparturesBy(index))
            : AdvanceTo(isSlotted && !isLast ? Math.Round(end) : end);
        return Accept(outcome) && (hasEnded || !isLast || !plan.Drain || Accept(simulator.Drain(DrainLimit())));
    }

    private long DrainLimit() => Math.Min(plan.MaxEvents, (10 * simulator.Events) + EventsToJudgeBy);

    private Outcome AdvanceTo(double time)
    {
        while (true)
        {
            var outcome = simulator.Advance(new Goal(time, MaxEvents: Math.Min(plan.MaxEvents, simulator.Events + SliceEvents)));
            if (outcome != Outcome.OutOfEvents || simulator.Events >= plan.MaxEvents || IsHopeless())
            {
                return outcome;
            }

            cancellation.ThrowIfCancellationRequested();
        }
    }

    private bool IsHopeless() =>
        simulator.Events > EventsToJudgeBy
        && double.IsFinite(plan.Length)
        && simulator.Events / simulator.Now * (plan.Warmup + plan.Length) > 2.0 * plan.MaxEvents;

    private Outcome AdvanceBy(long departures)
    {
        var outcome = Outcome.Reached;
        for (var slice = FirstSliceDepartures; departures > 0 && outcome == Outcome.Reached; slice = SliceDepartures)
        {
            cancellation.ThrowIfCancellationRequested();
            var count = Math.Min(slice, departures);
            var limit = Math.Min(plan.MaxEvents, simulator.Events + EventsToJudgeBy + (MostEventsPerDeparture * count));
            outcome = simulator.Advance(new Goal(Departures: count, MaxEvents: limit));
            departures -= count;
        }

        return outcome;
    }

    private bool Accept(Outcome outcome)
    {
        outcome = plan.MustGoOn && outcome == Outcome.Reached && simulator.HasRunOut ? Outcome.Ended : outcome;
        hasEnded |= outcome == Outcome.Ended;
        if (outcome == Outcome.Reached || (outcome == Outcome.Ended && !plan.MustGoOn))
        {
            return true;
        }

        output.Halt = Halt.Of(outcome, simulator);
        return false;
    }
}
