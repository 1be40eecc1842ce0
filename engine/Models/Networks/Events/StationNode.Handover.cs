using System.Runtime.CompilerServices;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Events;

// The short way in and out, for jobs whose unit is passed on by the direct handover.
internal sealed partial class StationNode
{
    /// <summary>False if the job must join its line and ask the allocator, like any other.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryArriveDirectly(World world, ref Job job, StationClass here, double patience)
    {
        var (handover, claim) = (world.Resources!.Handover!, here.HandoverClaim!);
        if (claim.Count > 0)
        {
            CountAsDelayed(ref job, here);
            CountAsWaiting(world, ref job, here);
            handover.FallIn(ref job, claim);
            StartPatience(world, ref job, here, patience);
            return true;
        }

        if (!CanStart || !handover.TryTake(job, claim))
        {
            return false;
        }

        Begin(world, ref job, here);
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void LeaveAndHandOver(World world, ref Job job, StationClass here)
    {
        Note(VisitStep.Finish, ref job);
        var next = world.Resources!.Handover!.PassOn(ref job);
        Leave(world, ref job, here, timeBlocked: 0);
        world.Mover.Send(ref job, here.Onward, Fate.Served);
        if (next != Job.None)
        {
            ref var successor = ref world.Jobs[next];
            world.Stations[successor.Station].BeginWithUnit(world, ref successor);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BeginWithUnit(World world, ref Job job)
    {
        var here = StationClassOf(world, job);
        Waiting--;
        CancelPatience(world, ref job);
        EndWait(world, ref job, here);
        Begin(world, ref job, here);
    }
}
