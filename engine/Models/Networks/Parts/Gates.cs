using Simulazione.Models.Networks.Events;

namespace Simulazione.Models.Networks.Parts;

/// <summary>The parts that hold a station's jobs back for reasons other than a key of its own.</summary>
internal static class Gates
{
    public static IEnumerable<StationPart> Of(World world, StationNode station) =>
    [
        .. station.Description.Servers.Followed is null ? [] : new StationPart[] { new FollowedServers(station) },
        .. world.Flow.HasBacklog ? new StationPart[] { new ClosedBeforeTimeZero(world) } : [],
    ];

    /// <summary>A departure may lower the number of servers, which must be known before the freed server takes another job.</summary>
    private sealed class FollowedServers(StationNode station) : StationPart
    {
        public override bool IsReady()
        {
            station.Service!.Pool.Refresh();
            return true;
        }
    }

    private sealed class ClosedBeforeTimeZero(World world) : StationPart
    {
        public override bool IsReady() => world.IsOpen;
    }
}
