using Simulazione.Models.Networks.Events;
using Simulazione.Models.Scheduling;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Lines;

/// <summary>
/// Keeps the jobs shuffled, by the inside-out form of Fisher and Yates's method, so that the first is any of them with equal chance.
/// Unlike a draw at each start, that tells in good time who comes next.
/// </summary>
/// <param name="jobsGiveUp">Whether a job's place must be known, which costs a write to a job far from the cache.</param>
internal sealed class RandomLine(JobPool jobs, VariateStream chances, bool jobsGiveUp) : WaitingLine
{
    private const int TurnsAhead = 8;

    // Places count on for ever, and wrap round the ring.
    private int[] ring = new int[16];
    private int first;
    private int count;

    public override void Reset() => first = count = 0;

    public override void Add(ref Job job)
    {
        if (count == ring.Length)
        {
            ring = [.. ring, .. ring];
        }

        var last = first + count++;
        var place = first + Math.Min((int)(chances.Next() * count), count - 1);
        if (place != last)
        {
            Put(At(place), last);
        }

        Put(job.Number, place);
        if (count >= HotPath.LongQueue)
        {
            HotPath.Prefetch(ref At(first + (int)(chances.Peek(TurnsAhead)[^1] * count)));
        }
    }

    public override int Peek() => count == 0 ? Job.None : At(first);

    public override int Take()
    {
        if (count-- >= HotPath.LongQueue)
        {
            jobs.Prefetch(At(first + TurnsAhead));
        }

        return At(first++);
    }

    public override void Remove(int job) => Put(At(first + --count), jobs[job].Slot);

    private ref int At(int place) => ref ring[place & (ring.Length - 1)];

    private void Put(int job, int place)
    {
        At(place) = job;
        if (jobsGiveUp)
        {
            jobs[job].Slot = place;
        }
    }
}
