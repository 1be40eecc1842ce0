using System.Runtime.CompilerServices;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Events;

/// <summary>Jobs by a key, the least first, where any of them can be taken out in logarithmic time.</summary>
internal sealed class RankedJobs(JobPool jobs)
{
    private WinnerTree tree = new();

    public int Count => tree.Count;

    public int First => Count == 0 ? Job.None : tree.First.Item;

    public double FirstKey => tree.First.Key;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ref Job job, double key, long order) => tree.Set(job.Slot = tree.Reserve(), key, order, job.Number);

    public int TakeFirst()
    {
        var (job, slot) = (tree.First.Item, tree.FirstSlot);
        tree.Remove(slot);
        if (Count >= HotPath.LongQueue)
        {
            // An entry must have arrived before it can say which job to ask for.
            tree.PrefetchPath(tree.LeaderNear(slot, depth: 6));
            jobs.Prefetch(tree[tree.LeaderNear(slot, depth: 3)].Item);
        }

        return job;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Remove(int job) => tree.Remove(jobs[job].Slot);

    public double KeyOf(int job) => tree[jobs[job].Slot].Key;

    public void Reset() => tree.Clear();
}
