using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;

namespace Simulazione.Models.Networks.Resources;

/// <summary>
/// Decides who gets free units. It waits until an event has freed all that it will. Then each claimant names its best job that can begin,
/// and the one that has waited longest begins, or the highest class where a resource goes by priority; and so on until none can.
/// </summary>
internal sealed class Allocator(World world, SharedResources resources)
{
    private readonly int[] free = resources.Free;
    private readonly Claim[][] claimsOn = [.. world.Network.Resources.Select(_ => Array.Empty<Claim>())];
    private readonly List<Claimant> all = [];
    private readonly List<Claimant> asking = [];
    private readonly List<int> barred = [];

    private readonly ResourcePreemption? preemption =
        world.Network.Resources.Any(resource => resource.Preemption != Interruption.None) ? new ResourcePreemption(world, resources) : null;

    public bool HasRequests => asking.Count > 0;

    public void Register(Claimant claimant)
    {
        all.Add(claimant);
        foreach (var claim in claimant.Claims)
        {
            foreach (var resource in claim.Demand.Resources)
            {
                claimsOn[resource] = [.. claimsOn[resource], claim];
            }
        }
    }

    public void Reset()
    {
        asking.Clear();
        foreach (var claimant in all)
        {
            claimant.HasAsked = false;
            claimant.Open.Clear();
            Array.ForEach(claimant.Claims, claim => (claim.IsOpen, claim.Count) = (false, 0));
        }
    }

    /// <summary>Tells those who wait for a resource that it may have free units.</summary>
    public void Offer(int resource)
    {
        foreach (var claim in claimsOn[resource])
        {
            if (claim.Count > 0)
            {
                Open(claim);
                Ask(claim.Owner);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Open(Claim claim)
    {
        if (!claim.IsOpen)
        {
            claim.IsOpen = true;
            claim.Owner.Open.Add(claim);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Close(List<Claim> open, int index)
    {
        (open[index].IsOpen, open[index]) = (false, open[^1]);
        open.RemoveAt(open.Count - 1);
    }

    /// <summary>Asks that a claimant's open claims be considered once the current event is over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Ask(Claimant claimant)
    {
        if (!claimant.HasAsked)
        {
            claimant.HasAsked = world.Mover.IsPending = true;
            asking.Add(claimant);
        }
    }

    public void Arbitrate()
    {
        GrantInTurn();

        foreach (var claimant in asking)
        {
            claimant.HasAsked = false;
        }

        asking.Clear();
    }

    private void GrantInTurn()
    {
        do
        {
            while (TryBest(out var bid))
            {
                Grant(bid);
            }

            // A preemption frees units and asks again on behalf of other stations, which extends the list.
            for (var index = 0; index < asking.Count; index++)
            {
                asking[index].Preempt();
            }
        }
        while (preemption?.TryPreempt(asking) == true || TryBest(out _));
    }

    /// <summary>One bit for each resource of the demand that goes by priority and has a free unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Contested(Demand demand)
    {
        var bits = 0UL;
        foreach (var resource in demand.ByPriority)
        {
            bits |= free[resource] > 0 ? 1UL << resource : 0;
        }

        return bits;
    }

    private void Grant(in Bid bid)
    {
        Bar(bid);
        bid.Claim.Owner.Grant(bid);
        Unbar();
        if (world.Machine is not null)
        {
            world.Mover.UpdateFollowers();
        }
    }

    private bool TryBest(out Bid best)
    {
        best = default;
        for (var index = 0; index < asking.Count; index++)
        {
            if (asking[index] is { Open.Count: > 0 } claimant && claimant.IsReady() && TryBestOf(claimant, out var bid)
                && (best.Claim is null || bid.Precedes(best)))
            {
                best = bid;
            }
        }

        return best.Claim is not null;
    }

    private bool TryBestOf(Claimant claimant, out Bid best)
    {
        best = default;
        var open = claimant.Open;
        for (var index = open.Count - 1; index >= 0; index--)
        {
            var claim = open[index];
            if (claim.Count == 0 || (claim.Demand.Preempted.Length == 0 && !claim.Demand.Fits(free)))
            {
                Close(open, index);
            }
            else if (claimant.TryBid(claim, out var bid) && CanTake(bid) && (best.Claim is null
                || (bid.CompareByPriority(best) is var order && (order < 0 || (order == 0 && claimant.GoesBefore(bid, best))))))
            {
                best = bid;
            }
        }

        return best.Claim is not null;
    }

    private bool CanTake(in Bid bid)
    {
        var demand = bid.Claim.Demand;
        if (demand.InStrictOrder.Length + demand.Preempted.Length == 0)
        {
            return true;
        }

        Bar(bid);
        var fits = demand.Fits(free);
        Unbar();
        return fits;
    }

    /// <summary>Hides the free units of each resource without overtaking for which an earlier job is gathering units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Bar(in Bid bid)
    {
        foreach (var resource in bid.Claim.Demand.InStrictOrder)
        {
            if (IsAwaitedByEarlier(resource, bid))
            {
                barred.Add(resource);
            }
        }

        foreach (var resource in barred)
        {
            free[resource] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unbar()
    {
        foreach (var resource in barred)
        {
            free[resource] = resources[resource].Pool.Free;
        }

        barred.Clear();
    }

    private bool IsAwaitedByEarlier(int resource, in Bid bid)
    {
        foreach (var claim in claimsOn[resource])
        {
            if (claim != bid.Claim && claim.Count > 0 && claim.Demand.IsShortOf(resource, free) && claim.Owner.IsReady()
                && claim.Owner.TryBid(claim, out var other) && other.Precedes(bid))
            {
                return true;
            }
        }

        return false;
    }
}
