using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Lines;
using Simulazione.Models.Networks.Live;
using Simulazione.Models.Scheduling;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Parts;

/// <summary><c>abandon_if</c>: a job that has not begun gives up as soon as this holds for it. The newest is tried first.</summary>
internal sealed record AbandonCondition(Condition If) : StationFeature
{
    public override bool MakesJobsGiveUp => true;

    public override string Reason => "jobs give up when a condition holds";

    protected override IEnumerable<Feature> Within => [If];

    public override StationPart CreatePart(World world, StationNode station) => new Part(new Watch(If, world, station));

    private sealed class Part(Watch watch) : StationPart
    {
        public override void Reset() => watch.Reset();

        public override void On(VisitStep step, ref Job job)
        {
            if (step == VisitStep.Arrive)
            {
                watch.Add(job);
            }
            else if (ArrivalOrder.EndsFirstWait(step, job))
            {
                watch.Remove(job.Number);
            }
        }
    }

    /// <summary>
    /// Keeps the waiting jobs in order of arrival. After a change in what the condition reads, it tries them all. Otherwise it tries a job
    /// only when it arrives, and at the moment when its own clock can tip the condition.
    /// </summary>
    private sealed class Watch : Follower
    {
        private readonly World world;
        private readonly StationNode station;
        private readonly Formula formula;
        private readonly ConditionReader condition;
        private readonly ActionNotice wake;
        private readonly bool isSameForAll;
        private readonly ArrivalOrder waiting = new();
        private WinnerTree due = new();
        private int[] slots = [];
        private int nextToTry;

        public Watch(Condition test, World world, StationNode station)
        {
            (this.world, this.station, formula, WaitsForRest) = (world, station, test.Test.Formula!, true);
            condition = new ConditionReader(test, world.Machine!);
            wake = new ActionNotice(world.Calendar, EventRank.Abandonment, () => world.Machine!.Followers.Queue(this, isSameForAll));
            isSameForAll = !test.Test.Terms.Any(term => term is JobAttribute or NetworkReading { IsOfJob: true });
            world.Machine!.Followers.Add(this, [test.Test]);
        }

        private int FirstDue => due.First.Key <= world.Calendar.Now ? due.First.Item : Job.None;

        public void Reset()
        {
            due.Clear();
            waiting.Reset();
            nextToTry = Job.None;
        }

        public void Add(in Job job)
        {
            if (job.Number >= slots.Length)
            {
                Array.Resize(ref slots, 2 * (job.Number + 8));
            }

            slots[job.Number] = isSameForAll ? WinnerTree.NoSlot : due.Add(world.Calendar.Now, -job.Ticket, job.Number);
            waiting.Add(job.Number);
            world.Machine!.Followers.Queue(this, isSameForAll);
        }

        public void Remove(int job)
        {
            nextToTry = nextToTry == job ? waiting.OlderThan(job) : nextToTry;
            waiting.Remove(job);
            if (!isSameForAll)
            {
                due.Remove(slots[job]);
            }
        }

        // One job gives up at a time. It reaches its next station before another is tried, so that jockeying jobs see each other's moves.
        public override void Update()
        {
            (nextToTry, IsStale) = (IsStale ? waiting.Newest : nextToTry, false);
            var wakesAt = double.PositiveInfinity;
            while ((nextToTry == Job.None ? FirstDue : nextToTry) is not Job.None and var job)
            {
                nextToTry = nextToTry == Job.None || isSameForAll ? Job.None : waiting.OlderThan(job);
                if (condition.Holds(job))
                {
                    world.Machine!.Acted("'abandon_if'", formula.Place);
                    world.Machine.Followers.Queue(this, isSameForAll);
                    station.GiveUp(world, ref world.Jobs[job]);
                    return;
                }

                wakesAt = world.Calendar.Grid.Snap(condition.WakesAt(job));
                if (!isSameForAll)
                {
                    due.Set(slots[job], wakesAt, -world.Jobs[job].Ticket, job);
                }
            }

            wakesAt = isSameForAll ? wakesAt : due.First.Key;
            if (double.IsFinite(wakesAt))
            {
                world.Calendar.Set(wake, wakesAt);
            }
        }
    }
}
