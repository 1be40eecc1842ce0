using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Structure;
using Simulazione.Models.Seam;
using Simulazione.Probability.Streams;
using static System.FormattableString;

namespace Simulazione.Models.Networks.Parts;

/// <param name="Probability">That an arrival does not join, as a function of the jobs present.</param>
internal sealed record Balking(Formula Probability) : StationFeature
{
    private const string Input = "balk";

    public override bool CanRefuse => true;

    public override IEnumerable<RandomInput> Inputs => [NetworkInputs.Chance(Input)];

    public override StationPart CreatePart(World world, StationNode station) =>
        new Part(Probability, world, station, world.Streams[station.Name, Input]);

    private sealed class Part(Formula formula, World world, StationNode station, VariateStream chances) : StationPart
    {
        public override bool Refuses(ref Job job)
        {
            var probability = formula.Evaluate(station.Present);
            if (probability is >= -1e-12 and <= 1 + 1e-12)
            {
                return chances.Next() < probability;
            }

            throw new ModelFaultException(
                formula.Place,
                Invariant($"'balk' is {probability:G6} with n = {station.Present} at time {world.Calendar.Now:G6}, ")
                + $"but a probability lies from 0 to 1; write min(1, max(0, {formula.Text}))");
        }
    }
}
