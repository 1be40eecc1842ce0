namespace Simulazione.Models.Networks.Description;

/// <summary>Where a job goes next. A target is a station's index, or <see cref="Exit"/>.</summary>
internal abstract record Route(IReadOnlyList<int> Targets)
{
    public const int Exit = -1;

    public static Route ToExit { get; } = new DirectRoute(Exit);

    /// <summary>Whether it picks one target, and without looking at the stations.</summary>
    public bool IsBlind => this is DirectRoute or RandomRoute or RoundRobinRoute;
}

internal sealed record DirectRoute(int Target) : Route([Target]);

/// <param name="Probabilities">Each above 0, and 1 in all: a remainder is written out as a branch to the exit.</param>
internal sealed record RandomRoute(IReadOnlyList<int> Targets, IReadOnlyList<double> Probabilities) : Route(Targets);

internal sealed record ShortestQueueRoute(IReadOnlyList<int> Targets) : Route(Targets);

internal sealed record RoundRobinRoute(IReadOnlyList<int> Targets) : Route(Targets);

internal sealed record FirstFreeRoute(IReadOnlyList<int> Targets) : Route(Targets);

internal sealed record ForkRoute(IReadOnlyList<int> Targets) : Route(Targets);
