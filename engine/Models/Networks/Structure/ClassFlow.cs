using Simulazione.Models.Networks.Description;

namespace Simulazione.Models.Networks.Structure;

/// <summary>Which classes can reach which station, and how they can leave the network.</summary>
internal sealed class ClassFlow
{
    private const int Whole = -1;

    private readonly Network network;
    private readonly SortedSet<int>[] classesAt;
    private readonly bool[] leavesServed;
    private readonly bool[] leavesRefused;
    private readonly Lazy<Source?> closedSource;
    private readonly HashSet<Position> seen = [];
    private readonly Stack<Position> pending = [];

    // For each class that forks: the ForkedAs of the jobs that fork in it, which a join gives back to the merged job.
    private readonly Dictionary<int, HashSet<int>> outerForks = [];
    private bool foundOuterFork;

    private ClassFlow(Network network, bool withInitialJobs)
    {
        this.network = network;
        classesAt = [.. network.Stations.Select(_ => new SortedSet<int>())];
        leavesServed = new bool[network.Classes.Count];
        leavesRefused = new bool[network.Classes.Count];
        closedSource = new(() => network.Sources.FirstOrDefault(source =>
            new ClassFlow(network with { Sources = [source] }, withInitialJobs: false) is { AnyLeaves: false, seen.Count: > 0 }));
        do
        {
            foundOuterFork = false;
            Search(withInitialJobs);
        }
        while (foundOuterFork);
    }

    public bool AnyLeavesServed => leavesServed.Contains(true);

    public bool AnyLeavesRefused => leavesRefused.Contains(true);

    public bool AnyLeaves { get; private set; }

    public bool HasForks => outerForks.Count > 0;

    /// <summary>A source whose jobs no route leads out of the network, if there is one.</summary>
    public Source? ClosedSource => closedSource.Value;

    public static ClassFlow Of(Network network) => new(network, withInitialJobs: true);

    public static bool CanRefuse(Station station) => station.Capacity is not null || station.Balk is not null || station.Red is not null;

    /// <summary>The classes that a job of this class can have after service at the station.</summary>
    public static IEnumerable<int> ClassesAfter(Station station, int jobClass) => station.Becomes?[jobClass] switch
    {
        null => [jobClass],
        { HasRemainder: true } change => change.Classes.Append(jobClass).Distinct(),
        var change => change.Classes,
    };

    /// <summary>In rising order.</summary>
    public IReadOnlyCollection<int> ClassesAt(int station) => classesAt[station];

    public bool LeavesServed(int jobClass) => leavesServed[jobClass];

    public bool LeavesRefused(int jobClass) => leavesRefused[jobClass];

    private void Search(bool withInitialJobs)
    {
        seen.Clear();
        foreach (var source in network.Sources)
        {
            Follow(source.To, source.Class, Whole, exits: null);
        }

        for (var station = 0; withInitialJobs && station < network.Stations.Count; station++)
        {
            foreach (var initial in network.Stations[station].Initial)
            {
                Reach(new Position(station, initial.Class, Whole));
            }
        }

        while (pending.TryPop(out var position))
        {
            LeaveFrom(position);
        }
    }

    private void LeaveFrom(Position position)
    {
        var (index, jobClass, forkedAs) = position;
        var station = network.Stations[index];
        foreach (var nextClass in ClassesAfter(station, jobClass))
        {
            Follow(station.To[nextClass], nextClass, forkedAs, Fate.Served);
        }

        if (CanRefuse(station))
        {
            Follow(station.Overflow[jobClass], jobClass, forkedAs, Fate.Refused);
        }

        if (station.Patience?[jobClass] is not null)
        {
            Follow(station.AbandonTo[jobClass], jobClass, forkedAs, Fate.Abandoned);
        }
    }

    private void Follow(Route? route, int jobClass, int forkedAs, Fate? exits)
    {
        if (route is ForkRoute)
        {
            outerForks.TryAdd(jobClass, []);
            foundOuterFork |= outerForks[jobClass].Add(forkedAs);
            forkedAs = jobClass;
            exits ??= Fate.Served;
        }

        foreach (var target in (route ?? Route.ToExit).Targets)
        {
            if (target != Route.Exit)
            {
                Arrive(target, jobClass, forkedAs);
            }
            else if (exits is { } fate)
            {
                Exit(jobClass, forkedAs, fate, []);
            }
        }
    }

    private void Arrive(int station, int jobClass, int forkedAs)
    {
        if (forkedAs == Whole || network.Stations[station].Join is null)
        {
            Reach(new Position(station, jobClass, forkedAs));
            return;
        }

        foreach (var outer in outerForks[forkedAs])
        {
            Reach(new Position(station, forkedAs, outer));
        }
    }

    // A sibling's exit can end the job that forked, which leaves in the class it had then.
    private void Exit(int jobClass, int forkedAs, Fate fate, HashSet<int> passed)
    {
        if (forkedAs == Whole)
        {
            AnyLeaves = true;
            leavesServed[jobClass] |= fate == Fate.Served;
            leavesRefused[jobClass] |= fate == Fate.Refused;
        }
        else if (passed.Add(forkedAs))
        {
            foreach (var outer in outerForks[forkedAs])
            {
                Exit(forkedAs, outer, fate, passed);
            }
        }
    }

    private void Reach(Position position)
    {
        if (seen.Add(position))
        {
            classesAt[position.Station].Add(position.Class);
            pending.Push(position);
        }
    }

    /// <param name="ForkedAs">For a sibling, the class of the job that forked; otherwise <see cref="Whole"/>.</param>
    private sealed record Position(int Station, int Class, int ForkedAs);
}
