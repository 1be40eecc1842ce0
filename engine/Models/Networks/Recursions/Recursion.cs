using System.Runtime.CompilerServices;

namespace Simulazione.Models.Networks.Recursions;

/// <summary>Works out when the jobs at a first-come station start and leave.</summary>
internal abstract class Recursion
{
    /// <summary>The visits whose place in the order of leaving is settled, in that order.</summary>
    public Buffer<Visit> Settled { get; } = new();

    /// <summary>The other visits, among unused slots whose arrival is infinite.</summary>
    public virtual ReadOnlySpan<Visit> Unsettled => [];

    public virtual void Reset() => Settled.Clear();

    /// <summary>Takes the next arrivals, all of those up to the horizon, and settles at least the visits that end by then.</summary>
    public abstract void Serve(ReadOnlySpan<Arrival> arrivals, ReadOnlySpan<double> work, double horizon);
}

/// <summary>One server (Lindley 1952): a job starts when it has arrived and the one before has left.</summary>
internal sealed class LindleyRecursion(TimeGrid grid) : Recursion
{
    private double lastLeaves;

    public override void Reset()
    {
        base.Reset();
        lastLeaves = 0;
    }

    public override void Serve(ReadOnlySpan<Arrival> arrivals, ReadOnlySpan<double> work, double horizon) =>
        lastLeaves = Chain(arrivals, work, Settled.Extend(arrivals.Length), lastLeaves, grid);

    [MethodImpl(HotPath.Loop)]
    private static double Chain(ReadOnlySpan<Arrival> arrivals, ReadOnlySpan<double> work, Span<Visit> visits, double free, TimeGrid grid)
    {
        for (var index = 0; index < arrivals.Length; index++)
        {
            free = visits[index].Plan(arrivals[index], free, work[index], grid);
        }

        return free;
    }
}

/// <summary>
/// Several servers, or unlimited ones (Kiefer and Wolfowitz 1955): a job takes the server that is free first. No later job can leave
/// before that server's last job, which settles that job's place in the order of leaving.
/// </summary>
internal sealed class KieferWolfowitzRecursion(double servers, TimeGrid grid) : Recursion
{
    private readonly WinnerTree byLeaving = new();
    private IndexStack unused = new();
    private Visit[] lastVisits = new Visit[2];
    private long started;

    public override ReadOnlySpan<Visit> Unsettled => lastVisits.AsSpan(0, byLeaving.SlotCount);

    public override void Reset()
    {
        base.Reset();
        byLeaving.RemoveAllSlots();
        unused.Clear();
    }

    [MethodImpl(HotPath.Loop)]
    public override void Serve(ReadOnlySpan<Arrival> arrivals, ReadOnlySpan<double> work, double horizon)
    {
        for (var index = 0; index < arrivals.Length; index++)
        {
            var (server, free) = (byLeaving.FirstSlot, WinnerTree.ValueOf(byLeaving.FirstKey));

            // With every slot empty the earliest time is not a number, and no comparison holds.
            if (free <= arrivals[index].Time || (unused.Count == 0 && byLeaving.SlotCount >= servers))
            {
                Settled.Add(lastVisits[server]);
            }
            else
            {
                (server, free) = (unused.Count > 0 ? unused.Pop() : AddServer(), 0);
            }

            var leaves = lastVisits[server].Plan(arrivals[index], free, work[index], grid);
            byLeaving.Set(server, WinnerTree.KeyOf(leaves), ++started);
        }

        while (byLeaving.FirstKey <= WinnerTree.KeyOf(horizon))
        {
            var server = byLeaving.FirstSlot;
            Settled.Add(lastVisits[server]);
            lastVisits[server].Arrives = double.PositiveInfinity;
            byLeaving.Empty(server);
            unused.Push(server);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int AddServer()
    {
        var server = byLeaving.AddSlot();
        if (server == lastVisits.Length)
        {
            Array.Resize(ref lastVisits, 2 * server);
        }

        return server;
    }
}
