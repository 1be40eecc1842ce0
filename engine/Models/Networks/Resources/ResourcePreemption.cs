using System.Runtime.InteropServices;
using Simulazione.Models.Networks.Events;

namespace Simulazione.Models.Networks.Resources;

/// <summary>Takes units of a resource with <c>preemption</c> from jobs in service of a lower class, at any station.</summary>
internal sealed class ResourcePreemption(World world, SharedResources resources)
{
    private readonly List<(int Job, ResourceNode Resource)> victims = [];

    /// <summary>Lets the highest job that can begin in this way do so, and says whether there was one.</summary>
    public bool TryPreempt(List<Claimant> asking)
    {
        var best = default(Bid);
        for (var index = 0; index < asking.Count; index++)
        {
            foreach (var claim in CollectionsMarshal.AsSpan(asking[index].Open))
            {
                if (claim is { Count: > 0, Demand.Preempted.Length: > 0 } && claim.Owner.IsReady() && claim.Owner.TryBid(claim, out var bid)
                    && (best.Claim is null || (-bid.Priority, bid.Ticket).CompareTo((-best.Priority, best.Ticket)) < 0) && FindVictims(bid))
                {
                    best = bid;
                }
            }
        }

        if (best.Claim is null || !FindVictims(best))
        {
            return false;
        }

        foreach (var (job, resource) in victims)
        {
            resource.Interrupt(job, resource.Description.Preemption);
        }

        // Its gates are not asked again. If the interruptions had shut one, the victims would resume and be interrupted for ever.
        best.Claim.Owner.Grant(best);
        return true;
    }

    // The lowest-ranked holders are counted until the demand fits. Then those are spared whose units turn out not to be needed.
    private bool FindVictims(in Bid bid)
    {
        var demand = bid.Claim.Demand;
        victims.Clear();
        while (!demand.Fits(resources.Free) && NextVictim(bid) is { Job: not Job.None } victim)
        {
            victims.Add(victim);
            resources.CountAsFree(victim.Job, 1);
        }

        var fits = demand.Fits(resources.Free);
        for (var index = victims.Count - 1; index >= 0; index--)
        {
            resources.CountAsFree(victims[index].Job, -1);
            if (!fits || demand.Fits(resources.Free))
            {
                victims.RemoveAt(index);
            }
            else
            {
                resources.CountAsFree(victims[index].Job, 1);
            }
        }

        foreach (var (job, _) in victims)
        {
            resources.CountAsFree(job, -1);
        }

        return victims.Count > 0;
    }

    private (int Job, ResourceNode Resource) NextVictim(in Bid bid)
    {
        var lowest = (Job: Job.None, Resource: resources[0]);
        foreach (var index in bid.Claim.Demand.Preempted)
        {
            var resource = resources[index];
            for (var unit = 0; unit < resource.UnitsEverTaken; unit++)
            {
                if (resource.ExposedJobOf(unit) is not Job.None and var job && world.PriorityOf(job) < bid.Priority
                    && (lowest.Job == Job.None || resource.LosesBefore(job, lowest.Job)) && !IsVictim(job)
                    && CanYieldTo(bid, world.Jobs[job]))
                {
                    lowest = (job, resource);
                }
            }
        }

        return lowest;
    }

    // A job that shares the bidder's line would go back to the head of it. The station's discipline decides between those two.
    private bool CanYieldTo(in Bid bid, in Job job) =>
        world.Stations[job.Station] is var station && station.Claims!.ClaimOf(job.Class) != bid.Claim
            && !station.Service!.EndsNow(job.Number);

    private bool IsVictim(int job)
    {
        foreach (var victim in victims)
        {
            if (victim.Job == job)
            {
                return true;
            }
        }

        return false;
    }
}
