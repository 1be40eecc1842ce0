using Simulazione.Experiments.Work;
using Simulazione.Models;

namespace Simulazione.Experiments.Simulation;

/// <summary>Runs work units on one thread. It keeps its simulators for as long as the units ask for the same ones.</summary>
internal sealed class UnitRunner(Onlookers? onlookers = null)
{
    private const long SmallRigBytes = 4 << 20;

    private (Study Study, RigKind Kind, Rig? Plain, Rig? Tilted)? last;
    private int collectionsAtBuild;
    private long? bytesOfFirstUnit;

    /// <summary>The clock at the end of the last plain run.</summary>
    public double Now => last?.Plain?.Simulator.Now ?? 0;

    // A collection packs the threads' simulators side by side, and two cores that write to one cache line slow each other by a quarter.
    // New ones lie in memory that the runtime hands to this thread alone. A simulator keeps nothing between runs, so results are the same.
    private bool IsBetterRebuilt => bytesOfFirstUnit <= SmallRigBytes && GC.CollectionCount(0) != collectionsAtBuild;

    public Tally Run(Study study, WorkUnit unit, CancellationToken cancellation)
    {
        var tally = new Tally(study, unit.Plan);
        var allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            var (plain, tilted) = RigsFor(study, RigKind.For(unit.Plan) with { CountsJobsApart = tally.CountsJobsApart });
            Action<long> run = unit.Plan.Kind == PlanKind.Cycles
                ? new CycleRunner(study, plain, tilted, tally, cancellation).Run
                : new PathRunner(study, (tilted ?? plain)!, tally, cancellation) { Onlookers = onlookers }.Run;
            var counter = tally.CountsJobsApart ? new PathRunner(study, plain!, tally, cancellation) { OnlyCountsJobs = true } : null;
            for (var index = 0L; index < unit.Count && tally.Halt is null; index++)
            {
                cancellation.ThrowIfCancellationRequested();
                run(unit.First + index);
                if (tally.Halt is null)
                {
                    counter?.Run(unit.First + index);
                }
            }
        }
        catch (ModelFaultException fault)
        {
            tally.Halt = Halt.Of(fault);
        }

        bytesOfFirstUnit ??= GC.GetAllocatedBytesForCurrentThread() - allocatedBefore;
        last = tally.Halt is null ? last : null;
        return tally;
    }

    private (Rig? Plain, Rig? Tilted) RigsFor(Study study, RigKind kind)
    {
        if (last is not { } rigs || rigs.Study != study || rigs.Kind != kind || IsBetterRebuilt)
        {
            (collectionsAtBuild, bytesOfFirstUnit) = (GC.CollectionCount(0), null);
            var tilts = study.IsTilted && !kind.IsPlain;
            var needsPlain = !tilts || (kind.IsCyclic && !study.IsMonteCarlo);
            var plain = needsPlain || kind.CountsJobsApart ? new Rig(study, kind, isTilted: false, needsPlain ? onlookers : null) : null;
            last = rigs = (study, kind, plain, tilts ? new Rig(study, kind, isTilted: true, needsPlain ? null : onlookers) : null);
        }

        return (rigs.Plain, rigs.Tilted);
    }
}
