using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Live;
using Simulazione.Models.Networks.Structure;
using Simulazione.Models.Seam;
using Simulazione.Probability.Streams;
using static System.FormattableString;

namespace Simulazione.Models.Networks.Parts;

/// <param name="Probabilities">That an arrival does not join. A class without one always joins.</param>
internal sealed record Balking(ByClass<Value> Probabilities) : StationFeature
{
    private const string Input = "balk";

    /// <summary>The probability as a function of the jobs present, if it reads nothing else and is the same for all classes.</summary>
    public Formula? OfCrowd { get; init; }

    public override bool CanRefuse => true;

    public override IEnumerable<RandomInput> InputsIn(Network network) => [NetworkInputs.Chance(Input)];

    protected override IEnumerable<Feature> Within => OfCrowd is null ? Probabilities.Values : [];

    public static Balking Of(Formula ofCrowd) => new(new ByClass<Value>(new Value(ofCrowd))) { OfCrowd = ofCrowd };

    public override StationPart CreatePart(World world, StationNode station) => new Part(this, world, station);

    private sealed class Part(Balking balking, World world, StationNode station) : StationPart
    {
        private readonly VariateStream chances = world.Streams[station.Name, Input];

        private readonly LiveReader?[] byClass = balking.OfCrowd is not null ? [] :
        [
            .. world.Network.Classes.Select((_, jobClass) =>
                balking.Probabilities[jobClass] is { } value ? world.Machine!.ReaderOf(value) : default(LiveReader?)),
        ];

        public override bool Refuses(ref Job job)
        {
            var probability = balking.OfCrowd?.Evaluate(station.Present) ?? byClass[job.Class]?.ReadFor(job.Number) ?? 0;
            return probability is >= -1e-12 and <= 1 + 1e-12 ? chances.Next() < probability : throw OutOfRange(job, probability);
        }

        private ModelFaultException OutOfRange(in Job job, double probability)
        {
            var formula = balking.Probabilities[job.Class]!.Formula!;
            var mend = double.IsNaN(probability)
                ? "look for 0/0, inf - inf, or a root or logarithm of a negative number, and guard it with if()"
                : $"write min(1, max(0, {formula.Text}))";
            var problem = double.IsNaN(probability)
                ? Invariant($"'balk' has no value with n = {station.Present}")
                : Invariant($"'balk' is {probability:G6} with n = {station.Present}");
            return balking.OfCrowd is null
                ? world.Machine!.Fault(formula.Place, $"{problem}, but a probability lies from 0 to 1; {mend}")
                : new ModelFaultException(formula.Place, Invariant($"{problem} at time {world.Calendar.Now:G6}, ")
                    + $"for a job of class '{world.Network.Classes[job.Class].Name}', but a probability lies from 0 to 1; {mend}");
        }
    }
}
