using System.Numerics;

namespace Simulazione.Experiments.Control;

/// <summary>The amount is a count of regeneration cycles or Monte Carlo samples, which are made in chunks.</summary>
internal sealed class MoreCycles(WorkSizer sizer, Plan plan) : SampleSize(sizer, plan)
{
    private const long LargestChunk = 1 << 16;

    // Each chunk fills a quantile sketch of its own, which is expensive if the chunks are small.
    private const int MostGroupsWithSketches = 128;

    private long chunksMade;

    // The errors of point sets are skewed, and a stopping rule needs more of them to see that.
    private int Randomisations => IsFixed ? 32 : 128;

    // A point set is replaced by a larger one. Adding a small set to a large one would increase the error.
    protected override bool StartsAfresh => Sizer.Setup.UsesPointSets;

    public override double RoundedUp(double amount) =>
        StartsAfresh ? BitOperations.RoundUpToPowerOf2((ulong)Math.Ceiling(amount)) : base.RoundedUp(amount);

    protected override (Plan Plan, long First, long Count) Step(double from, double to)
    {
        var together = Sizer.Setup.Together();
        var samples = (long)(to - from) / together;
        var groups = Sizer.Setup.Layout.Observed.Any(series => series.HasSketch)
            ? Math.Min(Plan.Groups, MostGroupsWithSketches)
            : Plan.Groups;
        var chunks = Math.Min(samples, ChunksFor(samples, groups / together));
        var first = StartsAfresh ? 0 : chunksMade;
        chunksMade = first + (chunks * together);
        return (Plan with { ChunkSize = samples / chunks, LargerBefore = first + (samples % chunks * together) }, first, chunks * together);
    }

    private long ChunksFor(long samples, int groups)
    {
        var setup = Sizer.Setup;
        if (setup.UsesPointSets)
        {
            // Sobol points are at their best in powers of two.
            var size = 1L << BitOperations.Log2((ulong)Math.Max(1, samples / Randomisations));
            return samples % size == 0 ? samples / size : Randomisations;
        }

        return groups * (1 + ((samples - 1) / (groups * LargestChunk)));
    }
}
