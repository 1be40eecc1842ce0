using System.Runtime.CompilerServices;

namespace Simulazione.Models.Networks.Events;

/// <summary>Jobs by a key, the least first, where any of them can be taken out in logarithmic time.</summary>
internal sealed class RankedJobs(JobPool jobs)
{
    private readonly WinnerTree tree = new();
    private IndexStack freeSlots = new();

    public int Count { get; private set; }

    public int First => Count == 0 ? Job.None : tree.FirstTag;

    public long FirstKey => tree.FirstKey;

    public void Add(int job, long key, long order)
    {
        var slot = freeSlots.Count > 0 ? freeSlots.Pop() : tree.AddSlot();
        jobs[job].Slot = slot;
        tree.Set(slot, key, order, tag: job);
        Count++;
    }

    public int TakeFirst()
    {
        var (job, slot) = (tree.FirstTag, tree.FirstSlot);
        Vacate(slot);
        if (Count >= HotPath.LongQueue)
        {
            jobs.Prefetch(tree.PrefetchLeaderNear(slot));
        }

        return job;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Remove(int job) => Vacate(jobs[job].Slot);

    public void Reset()
    {
        tree.RemoveAllSlots();
        freeSlots.Clear();
        Count = 0;
    }

    private void Vacate(int slot)
    {
        tree.Empty(slot);
        freeSlots.Push(slot);
        Count--;
    }
}
