using Simulazione.Models.Networks.Lines;

namespace Simulazione.Models.Networks.Resources;

/// <summary>Those who wait for the same units: some classes at one station, or the failed units of one pool.</summary>
internal sealed class Claim(Claimant owner, Demand demand)
{
    public Claimant Owner => owner;

    public Demand Demand => demand;

    /// <summary>Where its jobs wait, if the station's line is split by what the jobs need.</summary>
    public WaitingLine? Line { get; init; }

    public int Count { get; set; }

    /// <summary>Its number in the <see cref="DirectHandover"/>, if there is one.</summary>
    public int Number { get; set; }

    /// <summary>False once it is known to lack units, until one of its resources has some again.</summary>
    public bool IsOpen { get; set; }
}

/// <summary>The first of a claim, who could begin if it had the units.</summary>
/// <param name="Ticket">The lower has waited longer.</param>
/// <param name="Contested">One bit for each resource that goes by priority and that it would take a unit of.</param>
internal readonly record struct Bid(Claim Claim, int Job, long Ticket, double Priority, ulong Contested)
{
    /// <summary>By priority where both want a unit that goes by priority, and otherwise 0.</summary>
    public int CompareByPriority(in Bid other) => (Contested & other.Contested) == 0 ? 0 : other.Priority.CompareTo(Priority);

    public bool Precedes(in Bid other) => CompareByPriority(other) is var order && (order < 0 || (order == 0 && Ticket < other.Ticket));
}

/// <summary>A station or a line of repairs, as the allocator sees it.</summary>
internal abstract class Claimant
{
    public Claim[] Claims { get; protected init; } = [];

    /// <summary>The claims that are open.</summary>
    public List<Claim> Open { get; } = [];

    public bool HasAsked { get; set; }

    /// <summary>Whether any of its claims could begin if it had the units. A station must have a server free.</summary>
    public virtual bool IsReady() => true;

    /// <summary>The first of one of its claims, or false if there is none or something other than units holds it back.</summary>
    public abstract bool TryBid(Claim claim, out Bid bid);

    /// <summary>Whether one of its own bids goes before another, when no resource decides that.</summary>
    public virtual bool GoesBefore(in Bid bid, in Bid other) => bid.Ticket < other.Ticket;

    /// <summary>Lets the bidder take its units, which are free, and begin.</summary>
    public abstract void Grant(in Bid bid);

    /// <summary>Lets its waiting jobs push out jobs in service at the same station.</summary>
    public virtual void Preempt()
    {
    }
}
