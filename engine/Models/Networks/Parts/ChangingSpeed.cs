using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Live;

namespace Simulazione.Models.Networks.Parts;

/// <summary><c>speed</c>: the work that each server does in a unit of time. A change applies to the jobs in service.</summary>
internal sealed record ChangingSpeed(Schedule Speed) : StationFeature
{
    public override bool NeedsService => true;

    public override string Reason => "the servers have a speed of their own";

    protected override IEnumerable<Feature> Within => Value.In(Speed);

    public override StationPart CreatePart(World world, StationNode station) => new Part(Speed, world, station);

    private sealed class Part : StationPart
    {
        private readonly StationNode station;
        private readonly ScheduleReader speed;

        public Part(Schedule schedule, World world, StationNode station) =>
            (this.station, speed) = (station, new ScheduleReader(world, schedule, _ => Change()));

        public override void Reset()
        {
            speed.Reset();
            station.Speed = speed.Current;
        }

        private void Change()
        {
            station.Speed = speed.Current;
            station.Service!.SpeedChanged();
            station.NoteServersChanged();
        }
    }
}
