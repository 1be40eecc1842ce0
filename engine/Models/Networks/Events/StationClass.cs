using Simulazione.Models.Networks.Live;
using Simulazione.Models.Networks.Measurement;
using Simulazione.Models.Networks.Resources;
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
        Service = streams.ForClass(network, station, station.Service, jobClass, NetworkInputs.Service);
        Patience = streams.ForClass(network, station, station.Patience, jobClass, NetworkInputs.Patience);
        Becomes = ClassChanger.For(station, jobClass, streams, world.Machine);
        (Class, this.onward) = (jobClass, onward);
        HasPatience = station.Patience?[jobClass] is not null;
        Releases = station.Release?[jobClass] is [_, ..] units ? Demand.InOrderOfReturn(units) : null;
        LiveTimes = VisitTimes.For(world, node, this);
        LeavesPlainly = station is { Parts.Count: 0, Release: null, Uses: null } && Becomes is null && !Onward.MayBlock;
    }

    public StationNode Station { get; }

    public VisitTally Tally { get; }

    /// <summary>Null where <see cref="LiveTimes"/> reads it; likewise for the patience.</summary>
    public VariateStream? Service { get; }

    public VariateStream? Patience { get; }

    public VisitTimes? LiveTimes { get; }

    /// <summary>For each unit that a served job gives back, the resources that it can be of.</summary>
    public int[][]? Releases { get; }

    public bool HasPatience { get; }

    public ClassChanger? Becomes { get; }

    /// <summary>Its place in <see cref="World.StationClasses"/>.</summary>
    public int Number { get; }

    /// <summary>For a job that keeps its class.</summary>
    public ref readonly Outlet Onward => ref onward;

    public int Class { get; }

    /// <summary>Whether a served job just takes its route, because no part, release, change of class or blocking concerns it.</summary>
    public bool LeavesPlainly { get; }

    /// <summary>The claim of its jobs, if they take and give up their unit by the <see cref="DirectHandover"/>.</summary>
    public Claim? HandoverClaim { get; set; }
}
