using Simulazione.Models.Networks.Events;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Parts;

/// <summary>Keeps the work left of all the jobs at a station, which rises with each arrival and falls at the pace of the servers.</summary>
internal sealed class WorkMeter(World world, StationNode station) : StationPart
{
    private double work;
    private double since;
    private double paceSince;
    private int serving;

    /// <summary>The work that is being done in a unit of time.</summary>
    public double Rate => station.Service?.WorkRate ?? serving;

    public double LeftAt(double time) =>
        Math.Max(0, work - (paceSince * (world.Calendar.Now - since)) - (Rate * (time - world.Calendar.Now)));

    public override void Reset() => (work, since, paceSince, serving) = (0, 0, 0, 0);

    public void Add(double more)
    {
        // An empty station has exactly no work, whatever rounding has left.
        var now = world.Calendar.Now;
        (work, since, paceSince) = (station.Present == 0 ? 0 : LeftAt(now) + more, now, Rate);
    }

    public override void OnServersChanged() => Add(0);

    public override void On(VisitStep step, ref Job job)
    {
        serving += step switch
        {
            VisitStep.Start => 1,
            VisitStep.Interrupt or VisitStep.Block => -1,
            VisitStep.Leave when job.State != JobState.Blocked => -1,
            _ => 0,
        };
        Add(step switch
        {
            VisitStep.Arrive => job.Work,
            VisitStep.Abandon or VisitStep.Displace => -job.Remaining,
            _ => 0,
        });
    }
}
