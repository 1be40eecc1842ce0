using Simulazione.Experiments.Work;
using Simulazione.Models;

namespace Simulazione.Experiments.Simulation;

/// <summary>Runs work units on one thread. It keeps its simulators for as long as the units ask for the same ones.</summary>
internal sealed class UnitRunner(Onlookers? onlookers = null)
{
    private (Study Study, RigKind Kind, Rig? Plain, Rig? Tilted)? last;

    /// <summary>The clock at the end of the last plain run.</summary>
    public double Now => last?.Plain?.Simulator.Now ?? 0;

    public Tally Run(Study study, WorkUnit unit, CancellationToken cancellation)
    {
        var tally = new Tally(study, unit.Plan);
        try
        {
            var (plain, tilted) = RigsFor(study, RigKind.For(unit.Plan));
            Action<long> run = unit.Plan.Kind == PlanKind.Cycles
                ? new CycleRunner(study, plain, tilted, tally, cancellation).Run
                : new PathRunner(study, (tilted ?? plain)!, tally, cancellation) { Onlookers = onlookers }.Run;
            for (var index = 0L; index < unit.Count && tally.Halt is null; index++)
            {
                cancellation.ThrowIfCancellationRequested();
                run(unit.First + index);
            }
        }
        catch (ModelFaultException fault)
        {
            tally.Halt = Halt.Of(fault);
        }

        last = tally.Halt is null ? last : null;
        return tally;
    }

    private (Rig? Plain, Rig? Tilted) RigsFor(Study study, RigKind kind)
    {
        if (last is not { } rigs || rigs.Study != study || rigs.Kind != kind)
        {
            var tilts = study.IsTilted && !kind.IsPlain;
            var needsPlain = !tilts || (kind.IsCyclic && !study.IsMonteCarlo);
            var plain = needsPlain ? new Rig(study, kind, isTilted: false, onlookers) : null;
            last = rigs = (study, kind, plain, tilts ? new Rig(study, kind, isTilted: true, needsPlain ? null : onlookers) : null);
        }

        return (rigs.Plain, rigs.Tilted);
    }
}
