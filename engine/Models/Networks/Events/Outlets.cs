using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Routing;

namespace Simulazione.Models.Networks.Events;

/// <summary>A route as the job mover knows it.</summary>
/// <param name="MayBlock">
/// Whether one of its targets blocks when full, so that the choice is made before the job lets go of its server.
/// </param>
/// <param name="IsBlind">Whether it will make the same choice whenever it is asked, and so may be asked early.</param>
internal readonly record struct Outlet(Router Router, bool MayBlock, bool AlwaysExits, bool IsBlind);

/// <summary>One way out of a station, by class.</summary>
internal sealed class Outlets
{
    // Just one where the classes are treated alike: a thousand stations may well have a thousand classes.
    private readonly Outlet[] byClass;

    public Outlets(World world, Station station, ByClass<Route> routes, string input)
    {
        // The classes' routes share a stream, so none may draw early unless all do.
        var (chances, areBlind) = (world.Streams.Find(station.Name, input), routes.Values.All(route => route.IsBlind));
        var count = routes.Own.Count == 0 ? 1 : world.Network.Classes.Count;
        byClass = Router.ForClasses(routes, count, route => world.Mover.CreateOutlet(route, chances, areBlind));
    }

    public Outlet this[int jobClass] => byClass[byClass.Length == 1 ? 0 : jobClass];
}
