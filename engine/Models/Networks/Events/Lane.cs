using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Measurement;
using Simulazione.Models.Networks.Routing;
using Simulazione.Models.Networks.Structure;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Events;

/// <summary>What a station does with one class.</summary>
internal sealed record Lane(
    VisitTally Tally, VariateStream Service, VariateStream? Patience, ClassChanger? Becomes, Outlet Overflow, Outlet AbandonTo)
{
    /// <summary>By class. A class that cannot reach the station has none.</summary>
    public static Lane[] AllOf(World world, int index)
    {
        var (network, streams) = (world.Network, world.Streams);
        var station = network.Stations[index];
        var overflow = OutletsOf(world, station, station.Overflow, NetworkInputs.Overflow);
        var abandonTo = OutletsOf(world, station, station.AbandonTo, NetworkInputs.AbandonTo);
        var lanes = new Lane[network.Classes.Count];
        foreach (var jobClass in world.Flow.ClassesAt(index))
        {
            lanes[jobClass] = new Lane(
                world.Ledger.Visits(index, jobClass),
                streams.ForClass(network, station, station.Service, jobClass, NetworkInputs.Service)!,
                streams.ForClass(network, station, station.Patience, jobClass, NetworkInputs.Patience),
                ClassChanger.For(station, jobClass, streams),
                overflow[jobClass],
                abandonTo[jobClass]);
        }

        return lanes;
    }

    public static Outlet[] OutletsOf(World world, Station station, ByClass<Route> routes, string input) =>
        Router.ForClasses(
            routes, world.Network.Classes.Count, route => world.Traffic.CreateOutlet(route, world.Streams.Find(station.Name, input)));
}
