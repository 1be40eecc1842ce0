using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Lines;
using Simulazione.Models.Networks.Parts;

namespace Simulazione.Models.Networks.Resources;

/// <summary>
/// A short way to the <see cref="Allocator"/>'s result where every job uses one unit and is served in order of arrival, as in a call
/// centre with skills. An arrival takes a free unit at once, and a finished job passes its unit straight to the job that has waited
/// longest for it. Whenever something else has a say, such as a shift or a lack of servers, it leaves the choice to the allocator.
/// </summary>
internal sealed class DirectHandover(World world, SharedResources resources)
{
    private const int ClaimBits = 16;
    private const int ComparedAtOnce = 8;
    private const long Nobody = long.MaxValue;

    private readonly JobPool jobs = world.Jobs;
    private readonly int[] free = resources.Free;
    private readonly Holdings held = resources.Held;

    // Jobs that come in one step must all join their lines before any begins.
    private readonly bool hasLoneArrivals = !world.Setup.DrawLate && world.Network.Sources.All(source => source.Batch is null)
        && !world.Network.Features.Any(feature => feature is ForkRoute or Population);

    // By resource, the numbers of the claims on it. They are padded with claim 0, whose line is always empty, so that the loop over them
    // has the same length for most resources and the processor can predict its end.
    private readonly int[][] claimsOn = [.. world.Network.Resources.Select(_ => new int[ComparedAtOnce])];
    private Line[] lines = [default];

    // By claim, the ticket of its first job above the claim's own number, so that the least of them names the line to serve.
    private long[] heads = [Nobody];

    public static bool Accepts(Network network, bool isLive) =>
        !isLive && !network.Features.OfType<Backlog>().Any() && (long)network.Stations.Count * network.Classes.Count < 1 << ClaimBits
        && network.Resources.All(resource =>
            resource is { GoesByPriority: false, AllowsOvertaking: true, Interrupts: false, Pool.AreUnitsAlike: true })
        && network.Stations.All(station => station is { Blocks: false, Seize: null, Release: null, Failures: null or { Uses: [] } }
            && (station.Uses is null || UsesOneUnitInTurn(station)));

    public void Register(StationNode station, Claim[] claims)
    {
        foreach (var claim in claims)
        {
            claim.Number = lines.Length;
            (lines, heads) = ([.. lines, new Line(claim, (FifoLine)claim.Line!, station)], [.. heads, Nobody]);
            foreach (var resource in claim.Demand.Resources)
            {
                int[] listed = [.. claimsOn[resource].Where(number => number > 0), claim.Number];
                claimsOn[resource] = [.. listed, .. new int[(ComparedAtOnce - (listed.Length % ComparedAtOnce)) % ComparedAtOnce]];
            }
        }
    }

    public void Reset() => Array.Fill(heads, Nobody);

    /// <summary>Told whenever the first job of a claim may have changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteHead(Claim claim)
    {
        if (claim.Count == 0)
        {
            heads[claim.Number] = Nobody;
            return;
        }

        ref var head = ref jobs[lines[claim.Number].Jobs.Peek()];
        heads[claim.Number] = (head.Ticket << ClaimBits) + claim.Number;

        // In a long line the next job has left the caches, and its ticket will be needed as soon as this one begins.
        jobs.Prefetch(head.Next);
    }

    /// <summary>Gives a free unit to an arrival that has found its line empty and a server free. False if it must join its line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(in Job job, Claim claim)
    {
        if (!hasLoneArrivals || resources.Allocator.HasRequests)
        {
            return false;
        }

        // This finds the first resource with a free unit without a branch, since which that is cannot be predicted.
        var (choices, first) = (claim.Demand.Resources, -1);
        for (var index = choices.Length - 1; index >= 0; index--)
        {
            first += (choices[index] - first) & (int)(-(long)free[choices[index]] >> 63);
        }

        if (first < 0)
        {
            return false;
        }

        resources[first].Use(job);
        return true;
    }

    /// <summary>Puts an arrival at the end of a line in which others wait already, so that nothing can begin because of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FallIn(ref Job job, Claim claim)
    {
        claim.Count++;
        lines[claim.Number].Jobs.Add(ref job);
    }

    /// <summary>Takes the unit from a finished job, at a station where nobody waits for a server.</summary>
    /// <returns>The job that now has the unit and must begin, or <see cref="Job.None"/>. It has been taken from its line.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PassOn(ref Job finished)
    {
        var resource = held[finished.Holding].Resource;
        var oldest = OldestHead(claimsOn[resource]);
        if (oldest == Nobody)
        {
            resources[resource].FreeUnwanted(finished);
            return Job.None;
        }

        var (claim, waiting, station) = lines[oldest & ((1 << ClaimBits) - 1)];
        if (free[resource] != 0 || (station.IdleServers <= 0 && station.Index != finished.Station))
        {
            resources[resource].GiveBack(finished.Holding);
            return Job.None;
        }

        ref var next = ref waiting.TakeFirst();
        claim.Count--;
        NoteHead(claim);
        held.PassOnly(ref finished, ref next);
        resources[resource].NotePassed(finished.Number, next.Number, units: 1);
        return next.Number;
    }

    private static bool UsesOneUnitInTurn(Station station) =>
        station.Uses!.Values.All(needs => needs is [] or [{ PicksAtRandom: false }]) && station.Features.All(feature =>
            feature is Fifo or ResourceUse or Impatience or LimitedRoom or Balking or InitialJobs or ClassChange or Route);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Least(long one, long other) => other + ((one - other) & ((one - other) >> 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long OldestHead(int[] claims)
    {
        var oldest = Nobody;
        for (var index = 0; index < claims.Length; index += 2)
        {
            oldest = Least(oldest, Least(heads[claims[index]], heads[claims[index + 1]]));
        }

        return oldest;
    }

    private readonly record struct Line(Claim Claim, FifoLine Jobs, StationNode Station);
}
