using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Live;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Parts;

/// <summary>
/// <c>start_if</c>: the job whose turn it is begins only while this holds. An interrupted job has begun, and need not meet it.
/// </summary>
internal sealed record StartCondition(Condition If) : StationFeature
{
    public override bool HoldsJobsBack => true;

    public override string Reason => "jobs begin only while a condition holds";

    protected override IEnumerable<Feature> Within => [If];

    public override StationPart CreatePart(World world, StationNode station) => new Part(If, world, station);

    private sealed class Part : StationPart
    {
        private readonly ConditionReader condition;
        private readonly EventCalendar calendar;
        private readonly ActionNotice? wake;

        public Part(Condition test, World world, StationNode station)
        {
            (condition, calendar) = (new ConditionReader(test, world.Machine!), world.Calendar);
            wake = test.Wake is null ? null : new ActionNotice(calendar, EventRank.Completion, () => station.Dispatch(world));
            world.Machine!.Followers.Add(new Retry(world, station), [test.Test]);
        }

        public override bool LetsStart(in Job job)
        {
            if (job.Start > StartState.Delayed || condition.Holds(job.Number))
            {
                return true;
            }

            if (wake is not null)
            {
                calendar.Set(wake, condition.WakesAt(job.Number));
            }

            return false;
        }
    }

    private sealed class Retry(World world, StationNode station) : Follower
    {
        public override void Update()
        {
            if (station.Waiting > 0)
            {
                station.Dispatch(world);
            }
        }
    }
}
