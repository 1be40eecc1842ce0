using System.Runtime.CompilerServices;

namespace Simulazione.Models.Networks.Events;

/// <summary>The units of the shared resources: who holds them, and who gets them next.</summary>
internal sealed class ResourcePool
{
    private readonly World world;
    private readonly int[] free;
    private readonly int[][] stationsSeizing;
    private readonly (int Resource, int Units)[][] needs;
    private readonly List<int> requests = [];
    private readonly bool[] hasRequested;

    // Units by job and resource. A job gives all back before it goes, so a new job finds zeros.
    private int[] held = [];

    public ResourcePool(World world)
    {
        this.world = world;
        var stations = world.Network.Stations;
        free = new int[world.Network.Resources.Count];
        needs =
            [.. stations.Select(station => station.Seize.CountBy(resource => resource).Select(need => (need.Key, need.Value)).ToArray())];
        var all = Enumerable.Range(0, stations.Count);
        stationsSeizing = [.. free.Select((_, resource) => all.Where(at => stations[at].Seize.Contains(resource)).ToArray())];
        hasRequested = new bool[stations.Count];
    }

    public bool HasRequests => requests.Count > 0;

    public ReadOnlySpan<int> Free => free;

    public ReadOnlySpan<(int Resource, int Units)> NeedsOf(int station) => needs[station];

    public ReadOnlySpan<int> HeldBy(int job) => (long)job * free.Length < held.Length ? held.AsSpan(job * free.Length, free.Length) : [];

    public bool Holds(int job, int resource) => HeldBy(job) is { IsEmpty: false } units && units[resource] > 0;

    public void Reset()
    {
        requests.Clear();
        Array.Clear(hasRequested);
        Array.Clear(held);
        for (var resource = 0; resource < free.Length; resource++)
        {
            free[resource] = world.Network.Resources[resource].Count;
        }
    }

    public bool Suffice(ReadOnlySpan<int> units, int station)
    {
        foreach (var need in needs[station])
        {
            if (units[need.Resource] < need.Units)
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
            Move(job, resource, units);
        }
    }

    /// <summary>Gives back one unit for each entry: the job's own, or else one held by the job that it forked from.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Release(int job, int[] resources)
    {
        foreach (var resource in resources)
        {
            var holder = job;
            while (holder != Job.None && !Holds(holder, resource))
            {
                holder = world.Forks.ParentOf(holder);
            }

            if (holder != Job.None)
            {
                Move(holder, resource, -1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void ReleaseAll(int job) => HandOver(job, Job.None);

    public void HandOver(int from, int to)
    {
        for (var resource = 0; resource < HeldBy(from).Length; resource++)
        {
            if (HeldBy(from)[resource] is > 0 and var units)
            {
                Move(from, resource, -units);
                if (to != Job.None)
                {
                    Move(to, resource, units);
                }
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

    private StationNode? LongestWaiting()
    {
        var (best, earliest) = ((StationNode?)null, long.MaxValue);
        foreach (var index in requests)
        {
            var station = world.Stations[index];
            if (station.NextToStart() is not Job.None and var job && Suffice(free, index) && world.Jobs[job].Ticket < earliest)
            {
                (best, earliest) = (station, world.Jobs[job].Ticket);
            }
        }

        return best;
    }

    private void Move(int job, int resource, int unitsTaken)
    {
        if (HeldBy(job).IsEmpty)
        {
            Array.Resize(ref held, 2 * (job + 1) * free.Length);
        }

        held[(job * free.Length) + resource] += unitsTaken;
        free[resource] -= unitsTaken;
        world.Ledger.ResourceUse[resource].Change(world.Calendar.Now, unitsTaken);
        world.Trace?.OfJob(
            unitsTaken > 0 ? "seize" : "release",
            world.Network.Resources[resource].Name,
            job,
            FormattableString.Invariant($"free={free[resource]}"));
        if (unitsTaken < 0)
        {
            foreach (var station in stationsSeizing[resource])
            {
                Request(station);
            }
        }
    }
}
