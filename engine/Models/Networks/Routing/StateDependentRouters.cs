using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Routing;

internal sealed class ShortestQueueRouter(Route route, VariateStream chances, StationNode[] stations) : Router(route)
{
    private readonly int[] shortest = new int[route.Targets.Count];

    protected override int Choose()
    {
        var (fewest, ties) = (int.MaxValue, 0);
        foreach (var target in Targets)
        {
            var present = target == Route.Exit ? 0 : stations[target].Occupied;
            if (present < fewest)
            {
                (fewest, ties) = (present, 0);
            }

            if (present == fewest)
            {
                shortest[ties++] = target;
            }
        }

        // Drawn even without a tie, so that a job keeps its number when the design changes.
        return shortest[Math.Min((int)(chances.Next() * ties), ties - 1)];
    }
}

/// <summary>The first station that can serve at once; failing that the shortest that has room; failing that the last.</summary>
internal sealed class FirstFreeRouter(Route route, World world) : Router(route)
{
    private readonly StationNode[] stations = world.Stations;

    protected override int Choose()
    {
        var (fallback, fewest) = (Targets[^1], int.MaxValue);
        foreach (var target in Targets)
        {
            if (target == Route.Exit || (stations[target].HasRoom && stations[target].CanServeAtOnce(world.ClassInHand)))
            {
                return target;
            }

            if (stations[target] is { HasRoom: true } station && station.Occupied < fewest)
            {
                (fallback, fewest) = (target, station.Occupied);
            }
        }

        return fallback;
    }
}
