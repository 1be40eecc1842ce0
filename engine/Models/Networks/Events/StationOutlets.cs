using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Routing;
using Simulazione.Models.Networks.Structure;

namespace Simulazione.Models.Networks.Events;

/// <summary>The ways out of a station, by class.</summary>
internal sealed class StationOutlets(World world, Station station)
{
    public Outlet[] To { get; } = Open(world, station, station.To, NetworkInputs.To);

    public Outlet[] Overflow { get; } = Open(world, station, station.Overflow, NetworkInputs.Overflow);

    public Outlet[] AbandonTo { get; } = Open(world, station, station.AbandonTo, NetworkInputs.AbandonTo);

    private static Outlet[] Open(World world, Station station, ByClass<Route> routes, string input)
    {
        // The classes' routes share a stream, so none may draw early unless all do.
        var (chances, areBlind) = (world.Streams.Find(station.Name, input), routes.Values.All(route => route.IsBlind));
        return Router.ForClasses(routes, world.Network.Classes.Count, route => world.Traffic.CreateOutlet(route, chances, areBlind));
    }
}
