using Simulazione.Models.Networks.Description;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Structure;

/// <summary>Which classes can reach which station, and how they can leave the network.</summary>
internal sealed class ClassFlow
{
    private const int Whole = -1;

    private readonly Network network;
    private readonly List<int>[] classesAt;
    private readonly HashSet<int> leaveServed = [];
    private readonly HashSet<int> leaveRefused = [];
    private readonly HashSet<Position> seen = [];
    private readonly Stack<Position> pending = [];

    // For each class that forks: the ForkedAs of the jobs that fork in it, which a join gives back to the merged job.
    private readonly Dictionary<int, HashSet<int>> outerForks = [];
    private Lazy<Source?> closedSource;
    private bool foundOuterFork;

    private ClassFlow(Network network, bool withInitialJobs)
    {
        this.network = network;
        classesAt = [.. network.Stations.Select(_ => new List<int>())];
        closedSource = new(() => network.Sources.FirstOrDefault(source => OfSource(network, source) is { AnyLeaves: false, seen.Count: > 0 }));
        do
        {
            foundOuterFork = false;
            Search(withInitialJobs);
        }
        while (foundOuterFork);
    }

    public bool AnyLeavesServed => leaveServed.Count > 0;

    /// <summary>False for a closed network, even if some jobs find no room as it first fills.</summary>
    public bool AnyLeaves { get; private set; }

    public bool HasForks => outerForks.Count > 0;

    /// <summary>A source whose jobs no route leads out of the network, if there is one.</summary>
    public Source? ClosedSource => closedSource.Value;

    public static ClassFlow Of(Network network)
    {
        var flow = new ClassFlow(network, withInitialJobs: true);
        if (HarmlessCapacities.RemovedFrom(network, flow) is { } freed)
        {
            var lasting = new ClassFlow(freed, withInitialJobs: true);
            (flow.AnyLeaves, flow.closedSource) = (lasting.AnyLeaves, lasting.closedSource);
        }

        return flow;
    }

    public static ClassFlow OfSource(Network network, Source source) => new(network with { Sources = [source] }, withInitialJobs: false);

    /// <summary>The classes that a job of this class can have after service at the station.</summary>
    public static IEnumerable<int> ClassesAfter(Station station, int jobClass) => station.Becomes?[jobClass] switch
    {
        null => new[] { jobClass },
        { HasRemainder: true } change => change.Classes.Append(jobClass).Distinct(),
        var change => change.Classes,
    };

    /// <summary>In rising order.</summary>
    public IReadOnlyList<int> ClassesAt(int station) => classesAt[station];

    public bool LeavesServed(int jobClass) => leaveServed.Contains(jobClass);

    public bool LeavesRefused(int jobClass) => leaveRefused.Contains(jobClass);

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

        if (station.CanRefuse)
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
            if (fate != Fate.Abandoned)
            {
                (fate == Fate.Served ? leaveServed : leaveRefused).Add(jobClass);
            }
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
            pending.Push(position);
        }

        var classes = classesAt[position.Station];
        if (classes.BinarySearch(position.Class) is < 0 and var missing)
        {
            classes.Insert(~missing, position.Class);
        }
    }

    /// <param name="ForkedAs">For a sibling, the class of the job that forked; otherwise <see cref="Whole"/>.</param>
    private sealed record Position(int Station, int Class, int ForkedAs);
}
