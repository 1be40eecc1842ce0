using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Lines;
using Simulazione.Models.Networks.Measurement;
using Simulazione.Models.Scheduling;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Parts;

/// <summary>
/// A station's <c>batch</c>: one server takes up to <paramref name="Max"/> jobs once <paramref name="Min"/> wait, or the oldest has waited
/// <paramref name="After"/>. The first of them stands for all: it has the server, the work and the units, and its place in the line if it
/// is interrupted.
/// </summary>
internal sealed record Batching(int Min, int Max, double After) : StationFeature
{
    public override bool HoldsJobsBack => true;

    public override bool NeedsService => true;

    public override string Reason => "jobs are served in batches";

    public override StationPart CreatePart(World world, StationNode station) => new Part(this, world, station);

    public sealed class Part : StationPart
    {
        private readonly Batching rule;
        private readonly World world;
        private readonly StationNode station;
        private readonly ActionNotice timeout;
        private readonly ArrivalOrder waiting = new();

        // By job: the next member of its batch, and the size of that batch.
        private (int Next, int Size)[] members = [];

        // By server: how many of its finished jobs have not yet left.
        private int[] staying = [];

        // The last instant at which all the arrivals had come in. A batch that is not full waits for that, and so takes them all.
        private double closedAt;

        public Part(Batching rule, World world, StationNode station)
        {
            (this.rule, this.world, this.station) = (rule, world, station);
            timeout = new ActionNotice(world.Calendar, EventRank.AfterArrivals, () =>
            {
                closedAt = world.Calendar.Now;
                station.Dispatch(world);
            });
            foreach (var jobClass in world.Flow.ClassesAt(station.Index))
            {
                world.Ledger.Visits(station.Index, jobClass).OtherUse ??= new TimeIntegral();
            }
        }

        public bool IsGathering { get; private set; }

        /// <summary>1 until the job has been taken into a batch.</summary>
        public int SizeOf(int job) => members[job].Size;

        public int StayingOn(int server) => staying[server];

        public int After(int job) => members[job].Next;

        public override void Reset()
        {
            waiting.Reset();
            (IsGathering, closedAt) = (false, double.NaN);
        }

        public override void On(VisitStep step, ref Job job)
        {
            if (step is VisitStep.Offer or VisitStep.Arrive)
            {
                if (job.Number >= members.Length)
                {
                    Array.Resize(ref members, 2 * (job.Number + 8));
                }

                members[job.Number] = (Job.None, 1);
            }

            if (step == VisitStep.Arrive)
            {
                waiting.Add(job.Number);
            }
            else if (ArrivalOrder.EndsFirstWait(step, job))
            {
                waiting.Remove(job.Number);
            }
        }

        public override bool LetsStart(in Job job)
        {
            if (IsGathering || job.Start > StartState.Delayed || waiting.Count >= rule.Max)
            {
                return true;
            }

            var due =
                waiting.Count >= rule.Min ? world.Calendar.Now : world.Calendar.Grid.Snap(world.Jobs[waiting.Oldest].Arrived + rule.After);
            if (due <= world.Calendar.Now && closedAt == world.Calendar.Now)
            {
                return true;
            }

            world.Calendar.Set(timeout, Math.Max(due, world.Calendar.Now));
            return false;
        }

        /// <summary>Fills the batch of a job that a server has just chosen.</summary>
        public void Gather(int first)
        {
            var (last, size) = (first, 1);
            for (IsGathering = true; size < rule.Max && station.ChooseForBatch(world) is not Job.None and var job; size++)
            {
                (members[last].Next, last) = (job, job);
                station.Work?.Add(-world.Jobs[job].Work);
            }

            IsGathering = false;
            for (var job = first; job != Job.None; job = After(job))
            {
                members[job].Size = size;
            }
        }

        public void Begin(in Job first)
        {
            ShareServer(first.Number, 1);
            for (var job = After(first.Number); job != Job.None; job = After(job))
            {
                station.BeginMember(world, ref world.Jobs[job], first);
            }
        }

        public void Interrupt(int first)
        {
            ShareServer(first, -1);
            for (var job = After(first); job != Job.None; job = After(job))
            {
                station.InterruptMember(world, ref world.Jobs[job]);
            }
        }

        /// <summary>Ends the service of a batch, and gives its first job.</summary>
        public int End(int first)
        {
            var server = world.Jobs[first].Server;
            if (server >= staying.Length)
            {
                Array.Resize(ref staying, 2 * (server + 2));
            }

            staying[server] = SizeOf(first);
            ShareServer(first, -1);
            return first;
        }

        /// <summary>Notes that a finished job leaves this server, and says whether others of its batch are still blocked on it.</summary>
        public bool LeavesOthers(int server) => --staying[server] > 0;

        // Each job in service counts as one server in use, of which a member of a batch of k has only a kth.
        private void ShareServer(int first, int sign)
        {
            for (var job = first; job != Job.None; job = After(job))
            {
                station.StationClassOf(world, world.Jobs[job]).Tally.OtherUse!.Change(world.Calendar.Now, sign * ((1.0 / SizeOf(job)) - 1));
            }
        }
    }
}
