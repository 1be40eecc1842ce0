using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Routing;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Events;

// The way out of a job that has been served.
internal sealed partial class StationNode
{
    /// <summary>Ends a job's service. It keeps its server until it leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Complete(World world, ref Job job, StationClass here)
    {
        if (here.LeavesPlainly)
        {
            Leave(world, ref job, here, timeBlocked: 0);
            world.Mover.Send(ref job, here.Onward, Fate.Served);
        }
        else if (here.HandoverClaim is not null && Claims!.Open.Count == 0)
        {
            LeaveAndHandOver(world, ref job, here);
            return;
        }
        else
        {
            LeaveByRules(world, ref job, here);
        }

        Dispatch(world);
    }

    /// <summary>For a service that times its jobs itself.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Complete(World world, ref Job job)
    {
        if (Batches is null)
        {
            Complete(world, ref job, StationClassOf(world, job));
            return;
        }

        for (var member = Batches.End(job.Number); member != Job.None;)
        {
            ref var leaving = ref world.Jobs[member];
            member = Batches.After(member);
            LeaveByRules(world, ref leaving, StationClassOf(world, leaving));
        }

        Dispatch(world);
    }

    public void Unblock(World world, ref Job job)
    {
        LeaveAsNewClass(world, ref job, world.Calendar.Now - job.Since);
        Dispatch(world);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void LeaveByRules(World world, ref Job job, StationClass here)
    {
        Note(VisitStep.Finish, ref job);
        world.Machine?.Job = job.Number;
        if (here.Releases is { } released)
        {
            world.Resources!.Release(job.Number, released);
        }

        if (Claims is not null)
        {
            world.Resources!.EndUse(job.Number, Claims.DemandOf(job.Class), to: cleanups?.HolderAt(job.Server) ?? Job.None);
        }

        world.ClassInHand = job.ClassAfterService = here.Becomes?.Pick() ?? job.Class;
        var outlet = onward[job.ClassAfterService];
        if (outlet.MayBlock)
        {
            LeaveOrBlock(world, ref job, outlet.Router);
        }
        else
        {
            LeaveAsNewClass(world, ref job, timeBlocked: 0);
            world.Mover.Send(ref job, outlet, Fate.Served);
        }
    }

    private void LeaveAsNewClass(World world, ref Job job, double timeBlocked)
    {
        Leave(world, ref job, StationClassOf(world, job), timeBlocked);
        if (job.ClassAfterService != job.Class)
        {
            world.Mover.ChangeClass(ref job, job.ClassAfterService);
        }
    }

    private void LeaveOrBlock(World world, ref Job job, Router router)
    {
        var target = router.Pick();
        if (target == Router.Everywhere)
        {
            LeaveAsNewClass(world, ref job, timeBlocked: 0);
            world.Mover.SendBy(ref job, router.Chooser);
            return;
        }

        var door = target == Route.Exit ? null : world.Stations[target].Admission;
        var needsPlace = door is { BlocksWhenFull: true };

        // A job that comes back to this station takes the place that it leaves.
        if (needsPlace && target != Index && !world.Stations[target].HasRoom)
        {
            (job.State, job.Since) = (JobState.Blocked, world.Calendar.Now);
            door!.Block(ref job);
            Note(VisitStep.Block, ref job);
            return;
        }

        if (needsPlace)
        {
            door!.Kept++;
        }

        LeaveAsNewClass(world, ref job, timeBlocked: 0);
        world.Mover.SendTo(ref job, target, needsPlace);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Leave(World world, ref Job job, StationClass here, double timeBlocked)
    {
        here.Tally.Complete(job.Arrived, world.Calendar.Now, job.Waited, timeBlocked);
        job.WaitedBefore += job.Waited;
        Present--;
        Vacate(ref job);
        Note(VisitStep.Leave, ref job);
        blockingDoor?.LetInBlocked(Present);
        if (visitsAreDepartures)
        {
            world.Mover.CountDeparture();
        }
    }
}
