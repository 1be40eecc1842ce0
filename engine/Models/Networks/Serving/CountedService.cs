using System.Diagnostics;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Pools;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Serving;

/// <summary>
/// Servers that are alike and finish what they begin, but whose number changes. As at a plain station, the calendar times the job and
/// no server needs an object of its own.
/// </summary>
internal sealed class CountedService(World world, StationNode station) : Service(world, station)
{
    private const string NeverDisturbed = "A station whose jobs can be disturbed in service has a dedicated service.";

    public override void Start(ref Job job)
    {
        ((CountedUnits)Pool).TakeUnnumbered();
        Station.IdleServers = Pool.Free;
        var place = World.StationClassNumber(job.Station, job.Class);
        Calendar.AddForJob(Calendar.Now + job.Remaining, EventRank.Completion, job.Number, place);
    }

    public override void Vacate(int server)
    {
        ((CountedUnits)Pool).ReturnUnnumbered();
        Station.IdleServers = Pool.Free;
    }

    public override void SpeedChanged() => throw new UnreachableException(NeverDisturbed);

    public override void Interrupt(int job, Interruption loss) => throw new UnreachableException(NeverDisturbed);

    public override bool EndsNow(int job) => throw new UnreachableException(NeverDisturbed);
}
