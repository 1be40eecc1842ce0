using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Live;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Parts;

/// <summary><c>on_arrival</c>, <c>on_start</c>, <c>on_finish</c> or <c>on_abandon</c>: an event that is run for the job in hand.</summary>
/// <param name="Event">Its number among the network's events.</param>
internal sealed record JobEvent(VisitStep Step, int Event) : StationFeature
{
    public override StationPart CreatePart(World world, StationNode station) => new Part(Step, Event, world.Machine!);

    private sealed class Part(VisitStep when, int body, NetworkMachine machine) : StationPart
    {
        public override void On(VisitStep step, ref Job job)
        {
            if (step == when && (step != VisitStep.Start || job.Start != StartState.Begun))
            {
                // A job that is being offered still has the time of its last arrival.
                machine.RunFor(job.Number, body, step == VisitStep.Offer ? double.PositiveInfinity : job.Arrived);
            }
        }
    }
}
