using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Live;
using Simulazione.Models.Networks.Structure;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Routing;

/// <summary>Draws the class that a job has after service.</summary>
internal sealed class ClassChanger(ClassChange change, int ownClass, VariateStream chances, NetworkMachine? machine)
{
    private readonly int[] classes = [.. change.Classes, .. change.HasRemainder ? [ownClass] : Array.Empty<int>()];
    private readonly LiveChoice? live = change.Live is null ? null : new LiveChoice(change.Live, change.Live.Count, machine!);

    private readonly WeightedChoice choice =
        new(change.HasRemainder ? [.. change.Probabilities, 1 - change.Probabilities.Sum()] : change.Probabilities);

    public static ClassChanger? For(Station station, int jobClass, NetworkStreams streams, NetworkMachine? machine = null) =>
        station.Becomes?[jobClass] is { } change
            ? new ClassChanger(change, jobClass, streams[station.Name, NetworkInputs.Becomes], machine)
            : null;

    public int Pick() => classes[live?.Pick(chances.Next()) ?? choice.Pick(chances.Next())];
}
