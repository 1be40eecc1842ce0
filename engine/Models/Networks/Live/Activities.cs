using Simulazione.Models.EventGraphs.Running;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Pools;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Live;

/// <summary>
/// The conditional events of a network. One is tried straight after a change of the state that it reads. After a change at a station it
/// waits until no job is on the move, since a job between two stations is counted at neither.
/// </summary>
internal sealed class Activities
{
    private readonly World world;
    private readonly NetworkMachine machine;
    private readonly Activity[] activities;
    private readonly NumberSet due;

    public Activities(World world, NetworkMachine machine, NetworkEvents events)
    {
        (this.world, this.machine) = (world, machine);
        activities = [.. events.Activities.Select((entry, order) => new Activity(world, machine, this, order, entry.Event, entry.When))];
        due = new NumberSet(activities.Length);
    }

    public void Reset()
    {
        while (!due.IsEmpty)
        {
            due.Set(due.Lowest, false);
        }
    }

    /// <summary>Runs the first in the file whose condition holds, and so on until none does.</summary>
    public void RunDue()
    {
        for (var runs = 0; !due.IsEmpty && !machine.HasStopped && world.IsOpen;)
        {
            var activity = activities[due.Lowest];
            if (!activity.Holds())
            {
                due.Set(activity.Order, false);
                continue;
            }

            if (++runs == GraphSimulator.MostAtOneInstant)
            {
                machine.Culprits = [];
            }

            machine.RunEvent(activity.Event);
            if (runs > GraphSimulator.MostAtOneInstant + NetworkMachine.StepsWatched)
            {
                throw machine.EndlessLoop()!;
            }
        }
    }

    private sealed class Activity : Follower
    {
        private readonly Activities owner;
        private readonly ConditionReader condition;
        private readonly EventCalendar calendar;
        private readonly ActionNotice? wake;

        public Activity(World world, NetworkMachine machine, Activities owner, int order, int graphEvent, Condition when)
        {
            (this.owner, Order, Event, calendar, WaitsForRest) = (owner, order, graphEvent, world.Calendar, true);
            condition = new ConditionReader(when, machine);
            wake = when.Wake is null ? null : new ActionNotice(calendar, EventRank.Shift, Update);
            if (when.IsRestless)
            {
                machine.Followers.AddToAll(this);
            }
            else
            {
                machine.Followers.Add(this, [when.Test]);
            }
        }

        public int Order { get; }

        public int Event { get; }

        public override void StateChanged(Followers followers) => owner.due.Set(Order, true);

        public override void Update()
        {
            owner.due.Set(Order, true);
            owner.RunDue();
        }

        public bool Holds()
        {
            if (condition.Holds(Job.None))
            {
                return true;
            }

            if (wake is not null)
            {
                calendar.Set(wake, condition.WakesAt(Job.None));
            }

            return false;
        }
    }
}
