using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Structure;
using Simulazione.Models.Seam;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Parts;

/// <summary>Drops arrivals with a probability that rises with a moving average of the jobs present (Floyd and Jacobson 1993).</summary>
internal sealed record RandomEarlyDrop(double Min, double Max, double Probability, double Weight) : StationFeature
{
    private const string Input = "red";

    public override bool CanRefuse => true;

    public override IEnumerable<RandomInput> InputsIn(Network network) => [NetworkInputs.Chance(Input)];

    public override StationPart CreatePart(World world, StationNode station) => new Part(this, station, world.Streams[station.Name, Input]);

    private sealed class Part(RandomEarlyDrop curve, StationNode station, VariateStream chances) : StationPart
    {
        private double average;

        public override void Reset() => average = 0;

        public override bool Refuses(ref Job job)
        {
            average = ((1 - curve.Weight) * average) + (curve.Weight * station.Present);
            var chance = chances.Next();
            return average >= curve.Max || chance * (curve.Max - curve.Min) < curve.Probability * (average - curve.Min);
        }
    }
}
