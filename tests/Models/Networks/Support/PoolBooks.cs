using Simulazione.Models.Networks.Description;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Tests.Networks.Support;

/// <summary>Follows a pool through the event list: how many units are on duty, and which have failed or are on a break.</summary>
internal sealed class PoolBooks(PoolSettings pool)
{
    private readonly HashSet<double> failed = [];
    private readonly HashSet<double> resting = [];

    public double OnDuty { get; private set; } = pool.Size.Followed is null ? pool.Size.Values[0] : 0;

    public double Working => OnDuty - failed.Union(resting).Count(unit => unit <= OnDuty);

    /// <summary>False for an entry that is not about the pool.</summary>
    public bool TryRecord(in TraceEntry entry)
    {
        switch (entry.Event)
        {
            case "shift":
                OnDuty = TraceAudit.Figure(entry);
                return true;
            case "fail" or "break":
                Assert.True((entry.Event == "fail" ? failed : resting).Add(TraceAudit.Figure(entry)), "a unit went away twice");
                return true;
            case "repair" or "return":
                Assert.True((entry.Event == "repair" ? failed : resting).Remove(TraceAudit.Figure(entry)), "a unit came back twice");
                return true;
            default:
                return false;
        }
    }
}

/// <summary>Counts who holds the units of one resource.</summary>
internal sealed class ResourceBooks(Resource resource)
{
    // Repairs and clean-ups are entered together, as job 0.
    private readonly Dictionary<long, int> heldBy = [];
    private int held;

    public PoolBooks Pool { get; } = new(resource.Pool);

    /// <summary>Exact where the units are alike. Otherwise a unit that is both held and away is taken off twice.</summary>
    public double FreeAtLeast => Pool.Working - held;

    public IEnumerable<long> JobsHolding => heldBy.Where(holder => holder is { Key: > 0, Value: > 0 }).Select(holder => holder.Key);

    public void Record(in VisitRecord visit)
    {
        var (moved, free) = visit.Units!.Value;
        moved *= visit.Step == VisitStep.Seize ? 1 : -1;
        held += moved;
        Assert.True((heldBy[visit.Job ?? 0] = heldBy.GetValueOrDefault(visit.Job ?? 0) + moved) >= 0, "a unit was given back twice");
        Assert.True(held <= resource.Pool.Size.Highest, "a unit is held twice");
        Assert.True(resource.Pool.AreUnitsAlike ? free == FreeAtLeast : free >= FreeAtLeast, "a unit was lost");
    }
}
