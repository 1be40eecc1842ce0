using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Lines;
using Simulazione.Models.Networks.Structure;
using Simulazione.Probability.Streams;
using static System.FormattableString;

namespace Simulazione.Models.Networks.Resources;

/// <summary>
/// The waiting line of a station whose jobs need resources. It is split into one line for each set of needs, so that a job that cannot
/// begin is passed by one that can, and a freed unit looks only at the heads of the lines that it can serve.
/// </summary>
internal sealed class StationClaims : Claimant
{
    private readonly World world;
    private readonly StationNode station;
    private readonly SharedResources resources;
    private readonly Claim[] claimOfClass;
    private readonly VariateStream? chances;
    private readonly int[] inStrictOrder;
    private readonly bool preempts;
    private readonly bool movesWhenAsked;
    private readonly DirectHandover? handover;
    private Claim current;

    public StationClaims(World world, StationNode station)
    {
        (this.world, this.station, resources) = (world, station, world.Resources!);
        var (description, network) = (station.Description, world.Network);
        (chances, preempts) = (world.Streams.Find(station.Name, NetworkInputs.Pick), description.IsPreemptive);
        movesWhenAsked = description.Discipline is Polling;
        claimOfClass = new Claim[network.Classes.Count];
        foreach (var alike in world.Flow.ClassesAt(station.Index).DefaultIfEmpty()
            .GroupBy(jobClass => LineKeyOf(network, description, jobClass)))
        {
            var demand = new Demand(description.Seize?[alike.First()] ?? [], description.Uses?[alike.First()] ?? [], network.Resources);
            var claim = new Claim(this, demand) { Line = WaitingLine.For(world, station) };
            foreach (var jobClass in alike)
            {
                claimOfClass[jobClass] = claim;
            }
        }

        Claims = [.. claimOfClass.OfType<Claim>().Distinct()];
        (current, Line) = (Claims[0], new SplitLine(this));
        inStrictOrder = [.. Claims.SelectMany(claim => claim.Demand.InStrictOrder).Distinct()];
        resources.Allocator.Register(this);
        handover = resources.Handover;
        handover?.Register(station, Claims);
        foreach (var jobClass in handover is null ? [] : world.Flow.ClassesAt(station.Index))
        {
            var here = world.StationClasses[world.StationClassNumber(station.Index, jobClass)];
            here.HandoverClaim = here.Becomes is null && claimOfClass[jobClass] is { Demand.Used: [_] } claim ? claim : null;
        }
    }

    /// <summary>All the lines as one. Its next job is that of the line that was last granted units.</summary>
    public WaitingLine Line { get; }

    /// <summary>The same text for the classes that can share a line: those with equal needs, and equal priority if that counts.</summary>
    public static string LineKeyOf(Network network, Station station, int jobClass)
    {
        static string TextOf(IReadOnlyList<Need>? needs) =>
            string.Join(' ', needs?.Select(need => $"{string.Join('|', need.Resources)}{(need.PicksAtRandom ? "?" : "")}") ?? []);
        var goesByPriority = station.Discipline.RanksJobs
            && station.NeedsOf(jobClass).Any(need => need.Resources.Any(resource => network.Resources[resource].GoesByPriority));
        var priority = goesByPriority ? network.Classes[jobClass].Priority : 0;
        return Invariant($"{TextOf(station.Seize?[jobClass])}/{TextOf(station.Uses?[jobClass])}/{priority}");
    }

    public Claim ClaimOf(int jobClass) => claimOfClass[jobClass];

    public Demand DemandOf(int jobClass) => claimOfClass[jobClass].Demand;

    public bool CanServeAtOnce(int jobClass) => claimOfClass[jobClass] is { Count: 0 } claim && claim.Demand.Fits(resources.Free);

    /// <summary>Asks that its lines be considered once the current event has freed all that it will.</summary>
    public void Request()
    {
        if (Open.Count > 0 || preempts || movesWhenAsked)
        {
            resources.Allocator.Ask(this);
        }

        // A job here may have been keeping others from a resource.
        foreach (var resource in inStrictOrder)
        {
            resources.Allocator.Offer(resource);
        }
    }

    public void Seize(in Job job) => resources.Seize(job.Number, job.Ticket, DemandOf(job.Class), chances);

    /// <summary>Gives back all that an interrupted job took for this service.</summary>
    public void GiveBack(in Job job)
    {
        resources.Release(job.Number, DemandOf(job.Class).Kept);
        resources.EndUse(job.Number, DemandOf(job.Class));
    }

    public override bool IsReady() => station.IsReadyToStart();

    public override bool TryBid(Claim claim, out Bid bid)
    {
        var job = station.PastGates(world, claim.Line!.Peek());
        bid = job == Job.None
            ? default
            : new Bid(claim, job, world.Jobs[job].Ticket, world.PriorityOf(job), resources.Allocator.Contested(claim.Demand));
        return job != Job.None;
    }

    public override bool GoesBefore(in Bid bid, in Bid other)
    {
        var (one, another) = (bid.Claim.Line!.RankOf(world.Jobs[bid.Job]), other.Claim.Line!.RankOf(world.Jobs[other.Job]));
        return one.Key < another.Key || (one.Key == another.Key && one.Order < another.Order);
    }

    public override void Grant(in Bid bid)
    {
        current = bid.Claim;
        station.StartNext(world);
    }

    public override void Preempt()
    {
        // A polling server moves on when it is asked for a job, whether or not that job could have its units.
        if (movesWhenAsked && IsReady())
        {
            current.Line!.Peek();
        }

        while (preempts && BestPreemptor() is { Claim: not null } bid)
        {
            current = bid.Claim;
            station.PushOut(world, station.VictimOf(world, bid.Job));
        }
    }

    private Bid BestPreemptor()
    {
        var best = default(Bid);
        foreach (var claim in Claims)
        {
            if (claim.Count > 0 && station.VictimOf(world, claim.Line!.Peek()) is not Job.None and var victim && TryBid(claim, out var bid)
                && (best.Claim is null || GoesBefore(bid, best)))
            {
                resources.CountAsFree(victim, 1);
                best = claim.Demand.Fits(resources.Free) ? bid : best;
                resources.CountAsFree(victim, -1);
            }
        }

        return best;
    }

    private sealed class SplitLine(StationClaims owner) : WaitingLine
    {
        private readonly Claim[] claimOfClass = owner.claimOfClass;
        private readonly WaitingLine first = owner.Claims[0].Line!;

        public override bool MustSeeEveryJob => first.MustSeeEveryJob;

        public override bool RanksByWork => first.RanksByWork;

        public override void Reset() => Array.ForEach(owner.Claims, claim => claim.Line!.Reset());

        public override void Add(ref Job job)
        {
            Join(job).Add(ref job);
            if (owner.handover is { } handover && claimOfClass[job.Class] is { Count: 1 } claim)
            {
                handover.NoteHead(claim);
            }
        }

        public override void PutBack(ref Job job) => Join(job).PutBack(ref job);

        public override int Peek() => owner.current.Count == 0 ? Job.None : owner.current.Line!.Peek();

        public override int Take()
        {
            owner.current.Count--;
            var job = owner.current.Line!.Take();
            owner.handover?.NoteHead(owner.current);
            return job;
        }

        public override void Remove(int job)
        {
            var claim = claimOfClass[owner.world.Jobs[job].Class];
            claim.Count--;
            claim.Line!.Remove(job);
            owner.handover?.NoteHead(claim);
        }

        // All the lines have one discipline, and only one that cannot be split keeps a state that these would read.
        public override (double Key, long Order) HoldOnServer(in Job job, double ends) => first.HoldOnServer(job, ends);

        public override bool Outranks(in Job waiting, in Job serving, double now, double ends) =>
            first.Outranks(waiting, serving, now, ends);

        public override void NoteEffort(double now, double change) => first.NoteEffort(now, change);

        private WaitingLine Join(in Job job)
        {
            var claim = claimOfClass[job.Class];
            claim.Count++;
            if (claim.Demand.Preempted.Length > 0 || claim.Demand.Fits(owner.resources.Free))
            {
                Allocator.Open(claim);
            }
            return claim.Line!;
        }
    }
}
