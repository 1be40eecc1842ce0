using Simulazione.Models.Networks.Events;

namespace Simulazione.Models.Networks.Lines;

/// <summary>
/// Each class in turn sends its weight in jobs. A fraction of a job is saved for the next round, unless the queue runs empty.
/// </summary>
internal sealed class WeightedRoundRobinLine(World world, int station) : ClassQueues(world, station)
{
    private const double OneJob = 1 - 1e-9;

    private readonly double[] credit = new double[world.Flow.ClassesAt(station).Count];
    private int current;

    public override void Reset()
    {
        base.Reset();
        Array.Clear(credit);
        current = Queues.Length - 1;
    }

    public override int Peek()
    {
        if (Count == 0)
        {
            return Job.None;
        }

        while (Queues[current].Count == 0 || credit[current] < OneJob)
        {
            if (Queues[current].Count == 0)
            {
                credit[current] = 0;
            }

            current = After(current);
            credit[current] += Weights[current];
        }

        return Queues[current].First;
    }

    public override int Take()
    {
        var job = base.Take();
        credit[current]--;
        return job;
    }
}
