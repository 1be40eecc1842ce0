using Simulazione.Models.Networks.Measurement;
using Simulazione.Models.Networks.Routing;
using Simulazione.Models.Networks.Structure;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Events;

/// <summary>What a station does with one class.</summary>
internal sealed class StationClass
{
    private readonly Outlet onward;

    public StationClass(World world, StationNode node, int jobClass, Outlet onward)
    {
        var (network, streams, station) = (world.Network, world.Streams, node.Description);
        (Station, Number, Tally) = (node, world.StationClassNumber(node.Index, jobClass), world.Ledger.Visits(node.Index, jobClass));
        Service = streams.ForClass(network, station, station.Service, jobClass, NetworkInputs.Service)!;
        Patience = streams.ForClass(network, station, station.Patience, jobClass, NetworkInputs.Patience);
        Becomes = ClassChanger.For(station, jobClass, streams);
        (Class, this.onward) = (jobClass, onward);
        LeavesPlainly = station.Release.Count == 0 && Becomes is null && !Onward.MayBlock;
    }

    public StationNode Station { get; }

    public VisitTally Tally { get; }

    public VariateStream Service { get; }

    public VariateStream? Patience { get; }

    public ClassChanger? Becomes { get; }

    /// <summary>Its place in <see cref="World.StationClasses"/>.</summary>
    public int Number { get; }

    /// <summary>For a job that keeps its class.</summary>
    public ref readonly Outlet Onward => ref onward;

    public int Class { get; }

    /// <summary>Whether a served job just takes <see cref="Onward"/>: it releases nothing, keeps its class and is never blocked.</summary>
    public bool LeavesPlainly { get; }
}
