using Simulazione.Models.Networks.Events;

namespace Simulazione.Models.Networks.Parts;

/// <summary>Holds a station's jobs back while a backlog is lining up.</summary>
internal sealed class ClosedBeforeTimeZero(World world) : StationPart
{
    public override bool IsReady() => world.IsOpen;
}
