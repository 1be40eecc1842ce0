using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Routing;

/// <summary>Makes a route's choices.</summary>
internal class Router(Route route)
{
    /// <summary>The choice of a fork: all of its <see cref="Siblings"/>.</summary>
    public const int Everywhere = -2;

    private readonly int? onlyChoice = route switch { DirectRoute direct => direct.Target, ForkRoute => Everywhere, _ => null };

    public int[] Targets { get; } = [.. route.Targets];

    /// <summary>Its place among all the routers of a simulator.</summary>
    public int Number { get; set; }

    /// <summary>The router that made the last choice: this one, or one inside it.</summary>
    public virtual Router Chooser => this;

    /// <summary>For a fork, the target of each sibling of the job in hand.</summary>
    public virtual ReadOnlySpan<int> Siblings() => Targets;

    /// <summary>A router for each class. The classes that share the default route share its router, and so its turns.</summary>
    public static T[] ForClasses<T>(ByClass<Route> routes, int classCount, Func<Route, T> create)
    {
        var shared = create(routes.Default ?? Route.ToExit);
        var routers = new T[classCount];
        for (var jobClass = 0; jobClass < classCount; jobClass++)
        {
            routers[jobClass] = routes.Own.TryGetValue(jobClass, out var own) ? create(own) : shared;
        }

        return routers;
    }

    /// <summary>A station, <see cref="Route.Exit"/> or <see cref="Everywhere"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pick() => onlyChoice ?? Choose();

    public virtual void Reset()
    {
    }

    protected virtual int Choose() => Targets[0];
}

internal sealed class RandomRouter(RandomRoute route, VariateStream chances) : Router(route)
{
    private readonly WeightedChoice branches = new(route.Probabilities);

    public VariateStream Chances => chances;

    /// <summary>Most likely the next choice, without making it.</summary>
    public int Foresee() => Targets[branches.Pick(chances.NextPlace)];

    protected override int Choose() => Targets[branches.Pick(chances.Next())];
}

internal sealed class RoundRobinRouter(Route route) : Router(route)
{
    private int turn;

    protected override int Choose()
    {
        var target = Targets[turn];
        turn = turn + 1 == Targets.Length ? 0 : turn + 1;
        return target;
    }

    public override void Reset() => turn = 0;
}
