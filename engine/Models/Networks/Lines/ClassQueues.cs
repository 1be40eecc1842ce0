using Simulazione.Models.Networks.Events;

namespace Simulazione.Models.Networks.Lines;

/// <summary>The base of the disciplines with one first-come queue for each class that can reach the station.</summary>
internal abstract class ClassQueues : WaitingLine
{
    private readonly int[] queueOfClass;

    protected ClassQueues(World world, int station)
    {
        Jobs = world.Jobs;
        Classes = [.. world.Flow.ClassesAt(station)];
        Weights = [.. Classes.Select(jobClass => world.Network.Classes[jobClass].Weight)];
        queueOfClass = [.. world.Network.Classes.Select((_, jobClass) => Array.IndexOf(Classes, jobClass))];
        Queues = new JobList[Classes.Length];
    }

    public override bool MustSeeEveryJob => true;

    protected JobPool Jobs { get; }

    protected int[] Classes { get; }

    protected double[] Weights { get; }

    protected JobList[] Queues { get; }

    protected int Count { get; private set; }

    public override void Reset()
    {
        Array.Fill(Queues, new JobList());
        Count = 0;
    }

    public override void Add(ref Job job)
    {
        Queues[queueOfClass[job.Class]].AddLast(Jobs, ref job);
        Count++;
    }

    public override void Remove(int job)
    {
        Queues[QueueOf(job)].Remove(Jobs, job);
        Count--;
    }

    protected int QueueOf(int job) => queueOfClass[Jobs[job].Class];

    protected int After(int queue) => queue + 1 == Queues.Length ? 0 : queue + 1;
}
