using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Routing;
using Simulazione.Models.Scheduling;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Events;

/// <summary>
/// Forks and joins. The job that forks sleeps, with its class, its age and its resources, until enough siblings have merged.
/// </summary>
internal sealed class Forks(World world)
{
    private readonly JobPool jobs = world.Jobs;
    private Family[] families = [];
    private IndexStack freeFamilies = new();
    private int extent;

    public void Reset()
    {
        freeFamilies.Clear();
        extent = 0;
    }

    /// <summary>The sleeping job that this one is a sibling of, if there is one.</summary>
    public int ParentOf(int job) => jobs[job].Family == Job.None ? Job.None : families[jobs[job].Family].Parent;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Fork(int parent, Router router, Fate fate)
    {
        var targets = router.Siblings();
        if (targets.IsEmpty)
        {
            world.Mover.SendOut(ref jobs[parent], fate);
            return;
        }

        var family = freeFamilies.Count > 0 ? freeFamilies.Pop() : extent++;
        if (family == families.Length)
        {
            Array.Resize(ref families, Math.Max(16, 2 * family));
        }

        families[family] = new Family { Parent = parent, Size = targets.Length, Travelling = targets.Length, JoinsAt = Job.None };
        var (jobClass, born) = (jobs[parent].Class, jobs[parent].Born);
        jobs[parent].State = JobState.Forked;
        foreach (var target in targets)
        {
            ref var sibling = ref jobs.Add(jobClass, born, family);
            (sibling.Waited, sibling.WaitedBefore) = (0, jobs[parent].WaitedBefore);
            world.Machine?.JobValues.CopyToSibling(parent, sibling.Number);
            world.Trace?.Created(target == Route.Exit ? "system" : world.Stations[target].Name, sibling.Number, parent);
            world.Mover.Deliver(ref sibling, target, fate);
            world.Mover.UpdateFollowers();
        }
    }

    /// <summary>Takes in a sibling at a join, and gives the merged job if this one completes it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Merge(int sibling, int station)
    {
        ref var family = ref families[jobs[sibling].Family];
        var description = world.Network.Stations[station];
        if (family.JoinsAt != Job.None && family.JoinsAt != station)
        {
            throw new ModelFaultException(
                description.PlaceOf("join"),
                $"siblings of one fork reached two joins, '{world.Stations[family.JoinsAt].Name}' and '{description.Name}'; "
                + "send them all to one, or fork again for each stage of the assembly");
        }

        world.Trace?.Joined(description.Name, sibling);
        family.JoinsAt = station;
        var merged = Job.None;
        if (family.Parent != Job.None)
        {
            world.Resources?.HandOver(sibling, family.Parent);
            if (++family.Joined == Math.Min(description.Join!.Quorum ?? family.Size, family.Size))
            {
                (merged, family.Parent) = (family.Parent, Job.None);
                jobs[merged].WaitedBefore = jobs[sibling].WaitedBefore;
                world.Machine?.JobValues.Copy(sibling, merged);
            }
        }

        Lose(sibling, Fate.Served);
        return merged;
    }

    /// <summary>Ends a sibling. If it was the last and they never merged, the job that forked leaves the network.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Lose(int sibling, Fate fate)
    {
        var number = jobs[sibling].Family;
        ref var family = ref families[number];
        family.Fate = fate > family.Fate ? fate : family.Fate;
        var waits = jobs[sibling].WaitedBefore;
        world.Mover.Discard(ref jobs[sibling]);
        if (--family.Travelling > 0)
        {
            return;
        }

        freeFamilies.Push(number);
        if (family.Parent != Job.None)
        {
            jobs[family.Parent].WaitedBefore = waits;
            world.Mover.SendOut(ref jobs[family.Parent], family.Fate);
        }
    }

    private struct Family
    {
        /// <summary>None once it has merged and gone on, while siblings beyond the quorum may still be on their way.</summary>
        public int Parent;
        public int Size;
        public int Travelling;
        public int Joined;
        public int JoinsAt;
        public Fate Fate;
    }
}
