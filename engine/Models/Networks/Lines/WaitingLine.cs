using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Parts;

namespace Simulazione.Models.Networks.Lines;

/// <summary>A discipline: who is served next, and who loses a server first.</summary>
internal abstract class WaitingLine
{
    /// <summary>True when the line keeps a state of its own, so that a job may not pass it by even when nobody waits.</summary>
    public virtual bool MustSeeEveryJob => false;

    /// <summary>True when a job's work must be known on arrival.</summary>
    public virtual bool RanksByWork => false;

    /// <summary>One line under the station's discipline.</summary>
    public static WaitingLine For(World world, StationNode node)
    {
        var line = node.Description.Discipline.CreateLine(world, node);
        if (node.Description is { IsPreemptive: true } or { Discipline: RoundRobin } && node.Description.Part<Batching>() is not null)
        {
            line = new BatchLine(world, node, line, node.Description.Discipline.CreateLine(world, node));
        }

        return world.Network.CanInterrupt(node.Description) && !node.Description.IsPreemptive
            ? new ResumeFirstLine(world.Jobs, line)
            : line;
    }

    public abstract void Reset();

    public abstract void Add(ref Job job);

    /// <summary>Takes back an interrupted job, which keeps its turn.</summary>
    public virtual void PutBack(ref Job job) => Add(ref job);

    /// <summary>
    /// The job that would be served next, or <see cref="Job.None"/>. Asked only when a server is free or could be made so.
    /// </summary>
    public abstract int Peek();

    /// <summary>Takes out the next job. There is one.</summary>
    public virtual int Take()
    {
        var job = Peek();
        Remove(job);
        return job;
    }

    /// <summary>Takes out any job, as when it gives up.</summary>
    public abstract void Remove(int job);

    /// <summary>Orders the heads of several such lines, the least first, if the discipline ranks jobs.</summary>
    public virtual (double Key, long Order) RankOf(in Job job) => (job.Since, job.Ticket);

    /// <summary>Ranks a job in service, the first to lose its server least: by default the one that came last.</summary>
    public virtual (double Key, long Order) HoldOnServer(in Job job, double ends) => (-job.Ticket, 0);

    /// <summary>Whether a waiting job may push out one whose service ends at the given time.</summary>
    public virtual bool Outranks(in Job waiting, in Job serving, double now, double ends) => false;

    /// <summary>Tells a line that must see every job how the speed of the servers at work has changed.</summary>
    public virtual void NoteEffort(double now, double change)
    {
    }
}
