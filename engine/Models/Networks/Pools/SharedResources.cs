using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Pools;

/// <summary>Gives out the units of the shared resources, and decides between the stations that want them.</summary>
internal sealed class SharedResources : IPoolOwner
{
    private readonly World world;
    private readonly int[][] stationsSeizing;
    private readonly (int Resource, int Units)[][] needs;
    private readonly List<int> requests = [];
    private readonly bool[] hasRequested;

    public SharedResources(World world)
    {
        this.world = world;
        var (stations, resources) = (world.Network.Stations, world.Network.Resources);
        Pools = [.. resources.Select((resource, at) => UnitPool.For(world, resource.Name, resource.Pool, world.Ledger.ResourceDuty[at], this))];
        needs =
            [.. stations.Select(station => station.Seize.CountBy(resource => resource).Select(need => (need.Key, need.Value)).ToArray())];
        var all = Enumerable.Range(0, stations.Count);
        stationsSeizing = [.. resources.Select((_, resource) => all.Where(at => stations[at].Seize.Contains(resource)).ToArray())];
        hasRequested = new bool[stations.Count];
    }

    public UnitPool[] Pools { get; }

    public Holdings Held { get; } = new();

    public bool HasRequests => requests.Count > 0;

    public ReadOnlySpan<(int Resource, int Units)> NeedsOf(int station) => needs[station];

    public void Reset()
    {
        requests.Clear();
        Array.Clear(hasRequested);
        Held.Reset();
        Array.ForEach(Pools, pool => pool.Reset());
    }

    /// <param name="coming">By resource, the units to count on; empty for those that are free now.</param>
    public bool Suffice(int station, ReadOnlySpan<int> coming = default)
    {
        foreach (var (resource, units) in needs[station])
        {
            if ((coming.IsEmpty ? Pools[resource].Free : coming[resource]) < units)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Seize(int job, int station)
    {
        foreach (var (resource, units) in needs[station])
        {
            Take(job, resource, units);
        }
    }

    /// <summary>Gives back one unit for each entry: the job's own, or else one held by the job that it forked from.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Release(int job, int[] resources)
    {
        foreach (var resource in resources)
        {
            var holder = job;
            while (holder != Job.None && GiveBack(holder, resource, most: 1) == 0)
            {
                holder = world.Forks.ParentOf(holder);
            }
        }
    }

    /// <summary>Passes all of a job's units to another, or frees them if that is <see cref="Job.None"/>.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void HandOver(int from, int to)
    {
        for (var resource = 0; Held.NewestOf(from) != Holdings.None; resource++)
        {
            if (GiveBack(from, resource, most: int.MaxValue) is > 0 and var units && to != Job.None)
            {
                Take(to, resource, units);
            }
        }
    }

    /// <summary>Asks that the station be considered once the current event has freed all that it will.</summary>
    public void Request(int station)
    {
        if (!hasRequested[station])
        {
            hasRequested[station] = true;
            requests.Add(station);
            world.Mover.IsPending = true;
        }
    }

    /// <summary>Starts every job that can start, the one that has waited longest first.</summary>
    public void Arbitrate()
    {
        while (LongestWaiting() is { } station)
        {
            station.StartNext(world);
            world.Mover.UpdateFollowers();
        }

        // A preemption hands its units straight on, but asks again on behalf of the other stations, which extends the list.
        for (var index = 0; index < requests.Count; index++)
        {
            world.Stations[requests[index]].Preempt(world);
        }

        foreach (var station in requests)
        {
            hasRequested[station] = false;
        }
        requests.Clear();
    }

    void IPoolOwner.PoolChanged()
    {
        for (var resource = 0; resource < Pools.Length; resource++)
        {
            world.Machine?.Followers.ResourceChanged(resource);
            Array.ForEach(stationsSeizing[resource], Request);
        }
    }

    // A resource's units always finish what they have begun.

    void IPoolOwner.CutDownTo(double units, Interruption loss) => throw new NotSupportedException();

    void IPoolOwner.Evict(int unit, Interruption loss) => throw new NotSupportedException();

    private StationNode? LongestWaiting()
    {
        var (best, earliest) = ((StationNode?)null, long.MaxValue);
        foreach (var index in requests)
        {
            var station = world.Stations[index];
            if (station.NextToStart(world) is not Job.None and var job && Suffice(index) && world.Jobs[job].Ticket < earliest)
            {
                (best, earliest) = (station, world.Jobs[job].Ticket);
            }
        }

        return best;
    }

    private void Take(int job, int resource, int units)
    {
        for (var taken = 0; taken < units; taken++)
        {
            Held.Add(job, resource, Pools[resource].Take());
        }

        Count(VisitStep.Seize, job, resource, units);
    }

    private int GiveBack(int job, int resource, int most)
    {
        var units = 0;
        for (; units < most && Held.Find(job, resource) is not Holdings.None and var holding; units++)
        {
            Pools[resource].Return(Held.Remove(job, holding));
        }

        if (units > 0)
        {
            Count(VisitStep.Release, job, resource, -units);
            foreach (var station in stationsSeizing[resource])
            {
                Request(station);
            }
        }

        return units;
    }

    private void Count(VisitStep step, int job, int resource, int unitsTaken)
    {
        world.Ledger.ResourceUse[resource].Change(world.Calendar.Now, unitsTaken);
        world.Machine?.Followers.ResourceChanged(resource);
        world.Trace?.OfResource(step, Pools[resource].Name, job, Pools[resource].Free);
    }
}
