using Simulazione.Experiments.Simulation;
using Simulazione.Experiments.Work;

namespace Simulazione.Experiments.Control;

/// <summary>One way of putting more work into a point. Its amount, in its own unit, is what the variance falls in proportion to.</summary>
internal abstract class Effort(Workbench bench, Plan plan)
{
    private readonly List<(Plan Plan, long First, long Count)> steps = [];
    private IReadOnlyList<FocusRange> focus = [];
    private Tally? latest;
    private long discardedEvents;

    /// <summary>Efforts with equal plans use their random numbers alike.</summary>
    public Plan Plan => plan;

    /// <summary>Asked for so far.</summary>
    public double Amount { get; private set; }

    /// <summary>The jobs asked for so far.</summary>
    public int Rounds { get; private set; }

    public required double First { get; init; }

    /// <summary>The user set the amount.</summary>
    public bool IsFixed { get; init; }

    /// <summary>No interval is trusted to stop a run with less.</summary>
    public double Least { get; init; }

    public double LeastEvents { get; init; }

    /// <summary>The user's limit.</summary>
    public double Limit { get; init; } = double.PositiveInfinity;

    /// <summary>The latest tally or, while that is still being made afresh, the one before.</summary>
    public Tally? Tally => latest is { Observations: 0, Halt: null } ? Earlier ?? latest : latest;

    public long Events => discardedEvents + (latest?.Events ?? 0);

    /// <summary>For a trace.</summary>
    public WorkUnit? FirstUnit { get; private set; }

    protected Workbench Bench => bench;

    /// <summary>Whether more work means making the runs again, as a longer run or a larger point set does.</summary>
    protected virtual bool StartsAfresh => false;

    private Tally? Earlier { get; set; }

    /// <summary>The next amount that can be run.</summary>
    public virtual double RoundedUp(double amount) => bench.Study.Together() * Math.Ceiling(amount / bench.Study.Together());

    /// <summary>The largest amount that the limit and these further events allow.</summary>
    public double Most(double events)
    {
        var cost = Math.Max(1, Math.Max(latest!.Observations, latest.Events)) / Amount;
        return RoundedDown(Math.Min(Limit, (StartsAfresh ? 0 : Amount) + (events / cost)));
    }

    public Job GrowTo(double amount)
    {
        var step = Step(StartsAfresh ? 0 : Amount, amount);
        if (latest is null || StartsAfresh)
        {
            steps.Clear();
            BeginTally(step.Plan);
        }

        steps.Add(step);
        (Amount, Rounds) = (amount, Rounds + 1);
        return JobFor(step);
    }

    /// <summary>Makes the runs so far once more on the same random numbers, with finer bins in these ranges from now on.</summary>
    public Job Refocus(IReadOnlyList<FocusRange> ranges)
    {
        (focus, Rounds) = (ranges, Rounds + 1);
        BeginTally(steps[0].Plan);
        return new Job([.. steps.SelectMany(step => JobFor(step).Units)], latest!);
    }

    protected virtual double RoundedDown(double amount) => bench.Study.Together() * Math.Floor(amount / bench.Study.Together());

    protected abstract (Plan Plan, long First, long Count) Step(double from, double to);

    private void BeginTally(Plan first)
    {
        discardedEvents = Events;
        (Earlier, latest) = (latest, new Tally(bench.Study, first with { Focus = focus }));
        FirstUnit = new WorkUnit(bench.Point, 0, 1, first);
    }

    private Job JobFor((Plan Plan, long First, long Count) step) =>
        bench.JobFor(latest!, step.Plan with { Focus = focus }, step.First, step.Count);
}

/// <summary>The amount is a count of replications.</summary>
internal sealed class MoreReplications(Workbench bench, Plan plan) : Effort(bench, plan)
{
    protected override (Plan Plan, long First, long Count) Step(double from, double to) => (Plan, (long)from, (long)(to - from));
}
