using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;

namespace Simulazione.Models.Networks.Events;

// The way out of a job that has been served.
internal sealed partial class StationNode
{
    /// <summary>Ends a job's service. It keeps its server until it leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Complete(ref Job job, Lane lane)
    {
        if (lane.LeavesPlainly)
        {
            Leave(ref job, lane, timeBlocked: 0);
            traffic.Send(ref job, lane.Onward, Fate.Served);
        }
        else
        {
            LeaveByRules(ref job, lane);
        }

        Dispatch();
    }

    /// <summary>For a service that times its jobs itself.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Complete(ref Job job) => Complete(ref job, LaneOf(job));

    public void Unblock(ref Job job)
    {
        LeaveAsNewClass(ref job, calendar.Now - job.Since);
        Dispatch();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void LeaveByRules(ref Job job, Lane lane)
    {
        if (released is not null)
        {
            world.Resources!.Release(job.Number, released);
        }

        job.ClassAfterService = lane.Becomes?.Pick() ?? job.Class;
        var outlet = onward[job.ClassAfterService];
        if (outlet.MayBlock)
        {
            LeaveOrBlock(ref job, outlet.Router.Pick());
        }
        else
        {
            LeaveAsNewClass(ref job, timeBlocked: 0);
            traffic.Send(ref job, outlet, Fate.Served);
        }
    }

    private void LeaveAsNewClass(ref Job job, double timeBlocked)
    {
        Leave(ref job, LaneOf(job), timeBlocked);
        if (job.ClassAfterService != job.Class)
        {
            traffic.ChangeClass(ref job, job.ClassAfterService);
        }
    }

    private void LeaveOrBlock(ref Job job, int target)
    {
        var door = target == Route.Exit ? null : world.Stations[target].Admission;
        var needsPlace = door is { BlocksWhenFull: true };

        // A job that comes back to this station takes the place that it leaves.
        if (needsPlace && target != Index && !world.Stations[target].HasRoom)
        {
            (job.State, job.Since) = (JobState.Blocked, calendar.Now);
            door!.Block(ref job);
            Trace?.AtStation("block", this, job);
            return;
        }

        if (needsPlace)
        {
            door!.Kept++;
        }

        LeaveAsNewClass(ref job, timeBlocked: 0);
        traffic.SendTo(ref job, target, needsPlace);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Leave(ref Job job, Lane lane, double timeBlocked)
    {
        lane.Tally.Complete(calendar.Now - job.Arrived, job.Waited, timeBlocked);
        Present--;
        Vacate(ref job);
        Trace?.AtStation("leave", this, job);
        Admission?.LetInBlocked(Present);
        if (visitsAreDepartures)
        {
            traffic.CountDeparture();
        }
    }
}
