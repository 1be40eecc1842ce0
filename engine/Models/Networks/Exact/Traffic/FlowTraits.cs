using Simulazione.Models.Networks.Description;

namespace Simulazione.Models.Networks.Exact.Traffic;

/// <summary>What is sure to hold of a stream of jobs. Merged streams keep the traits that they share.</summary>
[Flags]
internal enum FlowTraits
{
    None = 0,

    /// <summary>It goes on for ever at a known mean rate, and everything before it keeps up.</summary>
    Steady = 1,

    Poisson = 2,

    /// <summary>It holds no siblings of a fork, so Poisson streams made from it are independent of one another.</summary>
    Unforked = 4,

    /// <summary>Nothing in it is random.</summary>
    Clockwork = 8,

    All = Steady | Poisson | Unforked | Clockwork,
}

internal static class RouteTraits
{
    /// <summary>The traits that outlast a route.</summary>
    public static FlowTraits KeptBy(Route route) => route switch
    {
        DirectRoute => FlowTraits.All,
        RandomRoute => FlowTraits.All & ~FlowTraits.Clockwork,
        ForkRoute when route.Targets.Distinct().Count() == route.Targets.Count => FlowTraits.All & ~FlowTraits.Unforked,
        ForkRoute or RoundRobinRoute => FlowTraits.Steady | FlowTraits.Clockwork,
        _ => FlowTraits.Clockwork,
    };
}
