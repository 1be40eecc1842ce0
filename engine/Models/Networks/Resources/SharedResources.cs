using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Pools;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Resources;

/// <summary>
/// The units of the shared resources: taking them, and giving them back. The <see cref="Allocator"/> says whose turn it is.
/// </summary>
internal sealed class SharedResources
{
    private readonly World world;
    private readonly ResourceNode[] nodes;

    public SharedResources(World world)
    {
        (this.world, Free) = (world, new int[world.Network.Resources.Count]);
        (Held, Allocator) = (new Holdings(world.Jobs), new Allocator(world, this));
        Handover = DirectHandover.Accepts(world.Network, isLive: world.Machine is not null) ? new DirectHandover(world, this) : null;
        nodes = new ResourceNode[Free.Length];
    }

    public Allocator Allocator { get; }

    /// <summary>Null unless the network is simple enough for it.</summary>
    public DirectHandover? Handover { get; }

    public Holdings Held { get; }

    /// <summary>By resource, a copy of its pool's free units, which lie together here because every choice scans them.</summary>
    public int[] Free { get; }

    public ResourceNode this[int resource] => nodes[resource];

    public IEnumerable<UnitPool> Pools => nodes.Select(node => node.Pool);

    /// <summary>A second step, since the repair of one resource may need another.</summary>
    public void CreatePools()
    {
        for (var index = 0; index < nodes.Length; index++)
        {
            nodes[index] = new ResourceNode(world, this, index);
        }
    }

    public void Reset()
    {
        Allocator.Reset();
        Handover?.Reset();
        Held.Reset();
        Array.ForEach(nodes, node => node.Reset());
    }

    /// <param name="visit">The job's ticket, or 0 for a holder that is no job.</param>
    /// <param name="chances">For a choice at random.</param>
    public void Seize(int holder, long visit, Demand demand, VariateStream? chances)
    {
        foreach (var (resource, units, used) in demand.Fixed)
        {
            nodes[resource].Take(holder, visit, units, used);
        }

        for (var index = 0; index < demand.Choices.Length; index++)
        {
            var choice = demand.Choices[index];
            var resource = choice.PicksAtRandom ? PickAtRandom(demand, index, chances!.Next()) : PickFirst(demand, index);
            nodes[resource].Take(holder, visit, units: 1, used: choice.IsUse ? 1 : 0);
        }
    }

    /// <summary>Gives back one kept unit for each entry: the job's own, or else one held by the job that it forked from.</summary>
    public void Release(int job, int[][] units)
    {
        foreach (var resources in units)
        {
            for (var holder = job; holder != Job.None; holder = world.Forks.ParentOf(holder))
            {
                if (Held.Find(holder, resources, isUse: false) is not Holdings.None and var holding)
                {
                    nodes[Held[holding].Resource].GiveBack(holding);
                    break;
                }
            }
        }
    }

    /// <summary>Gives back the units that the holder only used, or passes them to another holder.</summary>
    public void EndUse(int holder, Demand demand, int to = Job.None)
    {
        foreach (var resources in demand.Used)
        {
            if (Held.Find(holder, resources, isUse: true) is not Holdings.None and var holding)
            {
                nodes[Held[holding].Resource].GiveBack(holding, to);
            }
        }
    }

    /// <summary>Passes all of a holder's units to another, or frees them if that is <see cref="Job.None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void HandOver(int from, int to)
    {
        for (var resource = 0; Held.NewestOf(from) != Holdings.None; resource++)
        {
            nodes[resource].HandOver(from, to);
        }
    }

    /// <summary>Adds to the free units, or takes off again, those that would come free if a job in service were interrupted.</summary>
    public void CountAsFree(int job, int sign)
    {
        for (var holding = Held.NewestOf(job); holding != Holdings.None; holding = Held[holding].Older)
        {
            ref readonly var held = ref Held[holding];
            Free[held.Resource] += held.Visit == world.Jobs[job].Ticket && nodes[held.Resource].Pool.WouldComeFree(held.Unit) ? sign : 0;
        }
    }

    /// <summary>Interrupts a job that has just begun after a set-up, if one of its units has failed or been sent home meanwhile.</summary>
    public void CatchUp(int job)
    {
        for (var holding = Held.NewestOf(job); holding != Holdings.None && world.Jobs[job].State == JobState.Serving;
            holding = Held[holding].Older)
        {
            nodes[Held[holding].Resource].Pool.CatchUp(Held[holding].Unit);
        }
    }

    /// <summary>Lets jobs that wait for a resource with preemption see that this job's units can now be taken.</summary>
    public void OfferPreemptible(int job)
    {
        for (var holding = Held.NewestOf(job); holding != Holdings.None; holding = Held[holding].Older)
        {
            Allocator.Offer(Held[holding].Resource);
        }
    }

    private int PickFirst(Demand demand, int choice)
    {
        var resources = demand.Choices[choice].Resources;
        var index = 0;
        while (!IsOpen(demand, choice, resources[index]))
        {
            index++;
        }

        return resources[index];
    }

    private int PickAtRandom(Demand demand, int choice, double uniform)
    {
        var (resources, units, picked) = (demand.Choices[choice].Resources, 0.0, 0);
        foreach (var resource in resources)
        {
            units += IsOpen(demand, choice, resource) ? Free[resource] : 0;
        }

        units *= uniform;
        foreach (var resource in resources)
        {
            if (units >= 0 && IsOpen(demand, choice, resource))
            {
                (picked, units) = (resource, units - Free[resource]);
            }
        }

        return picked;
    }

    private bool IsOpen(Demand demand, int choice, int resource) =>
        Free[resource] > 0 && (choice + 1 == demand.Choices.Length || demand.LeavesEnough(Free, resource, choice));
}
