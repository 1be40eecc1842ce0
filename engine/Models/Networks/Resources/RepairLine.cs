using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Structure;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Resources;

/// <summary>The failed units of one pool that wait for what a repair uses, in order of failure. A repair has the priority 0.</summary>
internal sealed class RepairLine : Claimant
{
    private readonly World world;
    private readonly SharedResources resources;
    private readonly VariateStream? chances;
    private readonly Action<int> beginRepair;
    private readonly Queue<(int Unit, int Holder, long Ticket)> waiting = new();

    public RepairLine(World world, string pool, IReadOnlyList<Need> uses, Action<int> beginRepair)
    {
        (this.world, resources, chances, this.beginRepair) =
            (world, world.Resources!, world.Streams.Find(pool, NetworkInputs.Pick), beginRepair);
        Claims = [new Claim(this, new Demand([], uses, world.Network.Resources))];
        resources.Allocator.Register(this);
    }

    public void Reset() => waiting.Clear();

    public void Add(int unit, int holder)
    {
        waiting.Enqueue((unit, holder, world.NextTicket()));
        Claims[0].Count++;
        Allocator.Open(Claims[0]);
        resources.Allocator.Ask(this);
    }

    public void End(int holder) => resources.EndUse(holder, Claims[0].Demand);

    public override bool TryBid(Claim claim, out Bid bid)
    {
        bid = new Bid(claim, Job.None, waiting.Peek().Ticket, Priority: 0, resources.Allocator.Contested(claim.Demand));
        return true;
    }

    public override void Grant(in Bid bid)
    {
        var (unit, holder, _) = waiting.Dequeue();
        bid.Claim.Count--;
        resources.Seize(holder, visit: 0, bid.Claim.Demand, chances);
        beginRepair(unit);
    }
}
