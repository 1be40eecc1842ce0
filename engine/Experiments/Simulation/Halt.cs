using Simulazione.Models;

namespace Simulazione.Experiments.Simulation;

/// <summary>Why a run could not go on.</summary>
/// <param name="Fault">Where the scenario is at fault, if it is. The outcome then means nothing.</param>
internal sealed record Halt(Outcome Outcome, string? Trouble, double Time, long Events, SourcePlace? Fault = null)
{
    public static Halt Of(Outcome outcome, ISimulator simulator) => new(outcome, simulator.Trouble, simulator.Now, simulator.Events);

    public static Halt Of(ModelFaultException fault) => new(Outcome.Reached, fault.Message, 0, 0, fault.Place);

    public static Halt Read(BinaryReader reader) => new(
        (Outcome)reader.ReadInt32(),
        reader.ReadString() is { Length: > 0 } trouble ? trouble : null,
        reader.ReadDouble(),
        reader.ReadInt64(),
        reader.ReadBoolean() ? new SourcePlace(reader.ReadString(), reader.ReadInt32(), reader.ReadInt32()) : null);

    public void WriteTo(BinaryWriter writer)
    {
        writer.Write((int)Outcome);
        writer.Write(Trouble ?? "");
        writer.Write(Time);
        writer.Write(Events);
        writer.Write(Fault is not null);
        if (Fault is { } place)
        {
            writer.Write(place.File ?? "");
            writer.Write(place.Line);
            writer.Write(place.Column);
        }
    }
}
