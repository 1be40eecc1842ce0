using Simulazione.Experiments.Work;
using Simulazione.Models.Seam;

namespace Simulazione.Experiments.Simulation;

/// <summary>Makes chunks of regeneration cycles or Monte Carlo samples, and adds them to a tally.</summary>
/// <param name="plain">Null for Monte Carlo under importance sampling, where every sample is tilted.</param>
internal sealed class CycleRunner(Study study, Rig? plain, Rig? tilted, Tally tally, CancellationToken cancellation)
{
    private const int CyclesBetweenChecks = 256;

    private readonly Plan plan = tally.Plan;
    private readonly double[] row = new double[study.Layout.Kinds.Length];

    public void Run(long chunk)
    {
        var size = plan.ChunkSize + (chunk < plan.LargerBefore ? 1 : 0);
        if (plain is not null)
        {
            Run(plain, chunk, size, tilted is null ? RowRole.Whole : RowRole.PlainCycle);
        }

        if (tilted is not null && tally.Halt is null)
        {
            Run(tilted, chunk, size, plain is null ? RowRole.Whole : RowRole.TiltedCycle);
        }

        tally.Observations += size;
    }

    private void Run(Rig rig, long chunk, long size, RowRole role)
    {
        rig.Start(chunk, plan, size);
        if (role == RowRole.TiltedCycle)
        {
            PassOverStart(rig);
        }
        else
        {
            rig.Measure(tally, chunk);
        }

        for (var left = size; left > 0 && tally.Halt is null; left -= CyclesBetweenChecks)
        {
            cancellation.ThrowIfCancellationRequested();
            var count = (int)Math.Min(left, CyclesBetweenChecks);
            var outcome = tally.HasSquares ? RunSingly(rig, chunk, count, role) : RunCycles(rig.Simulator, count);
            tally.Halt = outcome == Outcome.Reached ? null : Halt.Of(outcome, rig.Simulator);
        }

        if (!tally.HasSquares)
        {
            rig.Collect(row);
            tally.Add(chunk, row);
        }

        tally.Events += rig.Simulator.Events;
    }

    // What a model draws on its way to the first regeneration belongs to no cycle, and must not enter a cycle's weight.
    private void PassOverStart(Rig rig)
    {
        rig.Inputs.StopTilting();
        var outcome = RunCycles(rig.Simulator, 1);
        tally.Halt = outcome == Outcome.Reached ? null : Halt.Of(outcome, rig.Simulator);
        rig.Collect(row);
        rig.Inputs.TakeLikelihoodRatio();
    }

    private Outcome RunCycles(ISimulator simulator, int count)
    {
        var (outcome, limit) = (Outcome.Reached, study.IsMonteCarlo ? long.MaxValue : simulator.Events + plan.MaxEvents);
        for (var cycle = 0; cycle < count && outcome == Outcome.Reached; cycle++)
        {
            outcome = simulator.RunCycle(limit);
        }

        return outcome;
    }

    private Outcome RunSingly(Rig rig, long chunk, int count, RowRole role)
    {
        var outcome = Outcome.Reached;
        for (var cycle = 0; cycle < count && outcome == Outcome.Reached; cycle++)
        {
            outcome = RunCycles(rig.Simulator, 1);
            rig.Collect(row);
            var weight = rig.Inputs.TakeLikelihoodRatio();
            tally.Add(chunk, row, weight, role);
            if (role == RowRole.Whole)
            {
                rig.Weigh(tally, chunk, weight);
            }
        }

        return outcome;
    }
}
