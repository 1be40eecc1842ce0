namespace Simulazione.Experiments.Control;

/// <summary>
/// The amount is the length of a fixed number of runs. They are made again on the same streams, since no unit keeps a state.
/// </summary>
internal sealed class LongerRuns(WorkSizer sizer, Plan plan, long runs) : SampleSize(sizer, plan)
{
    public const int LawCarsonFirst = 800;

    /// <summary>Set for the procedure of Law and Carson, whose lengths are 800, 1,200, 1,600, 2,400, … observations.</summary>
    public double? TimePerObservation { get; init; }

    public long Runs => runs;

    protected override bool StartsAfresh => true;

    public override double RoundedUp(double amount)
    {
        if (TimePerObservation is not { } time)
        {
            return Sizer.RoundedUp(amount, Plan.Windows);
        }

        var (previous, current) = (600.0, (double)LawCarsonFirst);
        while (current * time < amount)
        {
            (previous, current) = (current, 2 * previous);
        }

        return Sizer.RoundedUp(current * time, Plan.Windows);
    }

    // Rounding up to two digits adds at most a tenth.
    protected override double RoundedDown(double amount) =>
        Sizer.Grain > 0 ? Math.Floor(amount / (Sizer.Grain * Plan.Windows)) * Sizer.Grain * Plan.Windows : Sizer.RoundedUp(amount / 1.1);

    protected override (Plan Plan, long First, long Count) Step(double from, double to) => (Plan with { Length = to }, 0, runs);
}

/// <summary>Batch means over the length that the user gave. The amount is 1, or 2 for a second try with fewer and longer batches.</summary>
internal sealed class FixedBatches(WorkSizer sizer, Plan plan) : SampleSize(sizer, plan)
{
    protected override bool StartsAfresh => true;

    protected override (Plan Plan, long First, long Count) Step(double from, double to) =>
        (to > 1 ? Plan with { Batches = Plan.Batches / 4, Windows = Plan.Windows / 4 } : Plan, 0, Sizer.Setup.Together());
}
