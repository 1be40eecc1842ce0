namespace Simulazione.Models.Networks.Recursions;

/// <summary>The arrivals at one station in one step. Each feeder adds its own in time order, and they are merged when read.</summary>
internal sealed class Inbox
{
    private readonly List<int> runStarts = [];
    private Buffer<Arrival> spare = new();

    public Buffer<Arrival> Arrivals { get; private set; } = new();

    /// <summary>Called by a feeder before it adds anything.</summary>
    public void BeginRun()
    {
        if (Arrivals.Count > (runStarts.Count == 0 ? 0 : runStarts[^1]))
        {
            runStarts.Add(Arrivals.Count);
        }
    }

    public ReadOnlySpan<Arrival> Merged()
    {
        while (runStarts.Count > 0)
        {
            MergePairs();
        }

        return Arrivals.Items;
    }

    public void Clear()
    {
        Arrivals.Clear();
        runStarts.Clear();
    }

    private static void Merge(ReadOnlySpan<Arrival> both, int split, Span<Arrival> merged)
    {
        var (left, right, written) = (0, split, 0);
        while (left < split && right < both.Length)
        {
            // Which run is next is a coin toss, so the index is computed rather than branched on.
            var takesRight = both[right].Time < both[left].Time ? 1 : 0;

            merged[written++] = both[left + ((right - left) & -takesRight)];
            right += takesRight;
            left += 1 - takesRight;
        }

        (left < split ? both[left..split] : both[right..]).CopyTo(merged[written..]);
    }

    private void MergePairs()
    {
        spare.Clear();
        var merged = spare.Extend(Arrivals.Count);
        var (start, kept) = (0, 0);
        for (var run = 0; run <= runStarts.Count; run += 2)
        {
            var split = run < runStarts.Count ? runStarts[run] : merged.Length;
            var end = run + 1 < runStarts.Count ? runStarts[run + 1] : merged.Length;
            Merge(Arrivals.Items[start..end], split - start, merged[start..end]);
            if (run + 1 < runStarts.Count)
            {
                runStarts[kept++] = end;
            }

            start = end;
        }

        runStarts.RemoveRange(kept, runStarts.Count - kept);
        (Arrivals, spare) = (spare, Arrivals);
    }
}
