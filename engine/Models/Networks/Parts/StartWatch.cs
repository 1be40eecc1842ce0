using Simulazione.Models.Networks.Events;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Parts;

/// <summary>Shows each job's wait as its service first begins, so that a job counts as answered although the run ends first.</summary>
internal sealed class StartWatch(World world, StationNode station) : StationPart
{
    public static void AddWhereWanted(World world)
    {
        foreach (var station in world.Stations)
        {
            if (world.Flow.ClassesAt(station.Index).Any(jobClass => world.Ledger.Visits(station.Index, jobClass).StartWatches is not null))
            {
                station.AddPart(new StartWatch(world, station));
            }
        }
    }

    public override void On(VisitStep step, ref Job job)
    {
        if (step == VisitStep.Start && job.Start != StartState.Begun)
        {
            var tally = station.StationClassOf(world, job).Tally;
            tally.ShowWait(tally.StartWatches, job.Arrived, world.Calendar.Now);
        }
    }
}
