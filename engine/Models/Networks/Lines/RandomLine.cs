using Simulazione.Models.Networks.Events;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Lines;

internal sealed class RandomLine(JobPool jobs, VariateStream chances) : WaitingLine
{
    private readonly List<int> waiting = [];

    // Kept until a job is taken, so that looking at the next job and then taking it agree.
    private double? chance;

    public override void Reset()
    {
        waiting.Clear();
        chance = null;
    }

    public override void Add(int job)
    {
        jobs[job].Slot = waiting.Count;
        waiting.Add(job);
    }

    public override int Peek() =>
        waiting.Count == 0 ? Job.None : waiting[Math.Min((int)((chance ??= chances.Next()) * waiting.Count), waiting.Count - 1)];

    public override void Remove(int job)
    {
        var (slot, last) = (jobs[job].Slot, waiting[^1]);
        (waiting[slot], jobs[last].Slot) = (last, slot);
        waiting.RemoveAt(waiting.Count - 1);
        chance = null;
    }
}
