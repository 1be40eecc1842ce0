using System.Runtime.CompilerServices;

namespace Simulazione.Models.Networks.Events;

/// <summary>Jobs by a key, the least first, where any of them can be taken out in logarithmic time.</summary>
internal sealed class RankedJobs(JobPool jobs)
{
    private readonly WinnerTree tree = new();
    private IndexStack freeSlots = new();
    private int[] jobInSlot = new int[2];

    public int Count { get; private set; }

    public int First => Count == 0 ? Job.None : jobInSlot[tree.FirstSlot];

    public long FirstKey => tree.FirstKey;

    public void Add(int job, long key, long order)
    {
        var slot = freeSlots.Count > 0 ? freeSlots.Pop() : tree.AddSlot();
        if (slot == jobInSlot.Length)
        {
            Array.Resize(ref jobInSlot, 2 * slot);
        }

        jobInSlot[slot] = job;
        jobs[job].Slot = slot;
        tree.Set(slot, key, order);
        Count++;
    }

    // In a long queue the job is a cache miss, which the tree need not wait for.
    public int TakeFirst()
    {
        var slot = tree.FirstSlot;
        Vacate(slot);
        return jobInSlot[slot];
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
