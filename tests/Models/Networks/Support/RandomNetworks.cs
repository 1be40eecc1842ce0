using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Networks;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Parts;
using Simulazione.Models.Networks.Structure;
using Simulazione.Probability.Distributions;

namespace Simulazione.Models.Tests.Networks.Support;

/// <summary>Draws small networks from a seed. Half the durations lie on a grid, so that events often fall at one instant.</summary>
internal sealed class RandomNetworks(int seed)
{
    private readonly Random random = new(seed);
    private int stationCount;
    private int classCount;
    private int resourceCount;

    /// <summary>Any mixture of features that the rules allow.</summary>
    public NetworkModel WithAnyFeatures()
    {
        while (true)
        {
            (stationCount, classCount, resourceCount) = (random.Next(1, 6), random.Next(1, 4), random.Next(3));
            var joinAt = Sometimes(0.4) ? random.Next(stationCount) : -1;
            var network = new Network(
                Classes(),
                Some(random.Next(1, 4), index => AnySource(index, AnyRoute(-1, mayFork: joinAt != -1), Sometimes(0.2) ? 3 : 1)),
                Some(stationCount, index => AnyStation(index, joinAt)),
                Some(resourceCount, index => new Resource($"r{index}", new PoolSettings(Schedule.Constant(random.Next(1, 4))))));
            if (NetworkRules.Check(network).Count == 0)
            {
                return new NetworkModel(network);
            }
        }
    }

    /// <summary>First-come stations with unlimited room, each feeding only later ones.</summary>
    public NetworkModel FeedForward()
    {
        (stationCount, classCount) = (random.Next(1, 7), random.Next(1, 4));
        return new NetworkModel(new Network(
            Classes(),
            Some(random.Next(1, 4), index => AnySource(index, BlindRoute(Later(-1)), Pick(1, 1, 3))),
            Some(stationCount, index => new Station($"s{index}", PerClass(() => Time(0.6)))
            {
                Servers = Schedule.Constant(Pick(1, 1, 2, 3, 7, double.PositiveInfinity)),
                Becomes = Sometimes(0.2) ? PerClass(ClassChange) : null,
                Initial = Some(Sometimes(0.2) ? 2 : 0, _ => new InitialJobs(random.Next(classCount), random.Next(1, 6))),
                To = PerClass(() => BlindRoute([.. Later(index), Route.Exit])),
            }),
            []));
    }

    private static T[] Some<T>(int count, Func<int, T> item) => [.. Enumerable.Range(0, count).Select(item)];

    private static ByClass<IReadOnlyList<Need>>? Units(int[] resources) =>
        resources.Length == 0 ? null : new([.. resources.Select(Need.Of)]);

    private static Formula FunctionOf(string variable, string text) =>
        new(new Models.Expressions.Scope(null, [], _ => null).Resolve(text, new Models.Expressions.NamedValues([variable])), default);

    private bool Sometimes(double chance) => random.NextDouble() < chance;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private int[] Later(int station) => [.. Enumerable.Range(station + 1, stationCount - station - 1)];

    private JobClass[] Classes() => Some(classCount, index => new JobClass($"c{index}", random.Next(3), Pick(1, 2, 0.5)));

    private ByClass<T> PerClass<T>(Func<T> setting)
        where T : class =>
        Sometimes(0.3) ? new(setting(), new Dictionary<int, T> { [random.Next(classCount)] = setting() }) : new(setting());

    private Value Time(double mean) => Duration(mean);

    private Distribution Duration(double mean) => Pick<Distribution>(
        new Exponential(mean), new Uniform(0, 2 * mean), new Weibull(0.7, mean), new Deterministic(Math.Ceiling(2 * mean) / 2),
        new Discrete([0, 0.5, Math.Ceiling(2 * mean)], [0.2, 0.4, 0.4]),
        new Sequence([0.5, Math.Ceiling(mean), seed % 3 == 0 ? 0.3 : 0.25]));

    private ClassChange ClassChange() => new([random.Next(classCount)], [Pick(1, 0.5)]);

    private Source AnySource(int index, Route to, int copies)
    {
        var arrivals = Pick<Arrivals>(
            new PoissonArrivals(Schedule.Constant(0.5)),
            new PoissonArrivals(new Schedule([1, 0, 0.3], [0, 5, 8], 12)),
            new ThinnedArrivals(FunctionOf("t", "0.4 + 0.4 * sin(t)"), 0.8),
            new RenewalArrivals(Duration(2.5), Sometimes(0.3) ? Duration(1) : null),
            new RenewalArrivals(new Deterministic(2)),
            new ModulatedArrivals([0.1, 1.5], [[-0.1, 0.1], [0.3, -0.3]]),
            new TraceArrivals([0, 0, 1, 4, 4, 4, 9.5, 30]),
            new Population(3));
        return new Source($"in{index}", random.Next(classCount), arrivals, to)
        {
            Batch = Sometimes(0.25) ? new Value(new Discrete([0, 1, 3], [0.3, 0.4, 0.3])) : null,
            Limit = Sometimes(0.15) ? random.Next(30) : null,
            Copies = copies,
        };
    }

    private Route BlindRoute(int[] among)
    {
        int[] targets = [.. Some(3, _ => Pick(among)).Distinct()];
        return Pick<Route>(
            new DirectRoute(targets[0]),
            new RandomRoute(targets, Some(targets.Length, _ => 1.0 / targets.Length)),
            new RoundRobinRoute(targets));
    }

    // Only a random route with a way out leads backwards, so every job leaves in the end unless it is stuck.
    private Route AnyRoute(int from, bool mayFork)
    {
        if (from >= 0 && (Sometimes(0.3) || from == stationCount - 1))
        {
            return Sometimes(0.4) ? Route.ToExit : new RandomRoute([random.Next(stationCount), Route.Exit], [0.3, 0.7]);
        }

        var two = Some(2, _ => Pick(Later(from)));
        return mayFork && Sometimes(0.4)
            ? new ForkRoute(two)
            : Pick(BlindRoute(Later(from)), BlindRoute(Later(from)), new ShortestQueueRoute(two), new FirstFreeRoute(two));
    }

    private Station AnyStation(int index, int joinAt)
    {
        var discipline = Pick<Discipline>(
            new Fifo(), new Lifo(), new RandomOrder(), new ShortestJobFirst(), new ShortestRemainingTime(), new PriorityOrder(),
            new PriorityOrder(),
            new ProcessorSharing(), new RoundRobin(0.25), new WeightedRoundRobin(), new WeightedFairQueueing(),
            new Polling(
                Pick(Enum.GetValues<PollingService>()),
                Pick(Enum.GetValues<PollingOrder>()),
                Sometimes(0.6) ? PerClass(() => Time(0.2)) : null,
                2));
        double[]? speeds = Sometimes(0.15) ? [1, Pick(1, 2, 0.5)] : null;
        var most = discipline is Polling ? 1 : Pick(1, 2, 3, double.PositiveInfinity);
        var seize = Some(resourceCount > 0 && Sometimes(0.5) ? random.Next(1, 3) : 0, _ => random.Next(resourceCount));
        return new Station($"s{index}", PerClass(() => Time(0.6)))
        {
            Discipline = discipline,
            Preemption = discipline is PriorityOrder or Lifo ? Pick(Enum.GetValues<Interruption>()) : Interruption.None,
            Speeds = speeds,
            Servers = speeds is not null ? Schedule.Constant(2) : Sometimes(0.35) ? new Schedule(
                [1, 0, most], [0, 3, 4.5], 10) : Schedule.Constant(most),
            ShiftEnd = Pick(Enum.GetValues<Interruption>()),
            Failures = Sometimes(0.25) ? new Failures(Duration(6), Duration(1)) : null,
            Capacity = Sometimes(0.5) ? random.Next(1, 6) : null,
            BlocksWhenFull = Sometimes(0.5),
            Overflow = PerClass(() => Sometimes(0.5) ? Route.ToExit : AnyRoute(index, mayFork: false)),
            Patience = Sometimes(0.3) ? PerClass(() => Time(2)) : null,
            AbandonTo = PerClass(() => Sometimes(0.5) ? Route.ToExit : AnyRoute(index, mayFork: false)),
            Parts =
            [
                .. Some(Sometimes(0.15) ? 1 : 0, _ => Balking.Of(FunctionOf("n", "n / (n + 4)"))),
                .. Some(Sometimes(0.15) ? 1 : 0, _ => new RandomEarlyDrop(1, 8, 0.5, 0.3)),
            ],
            Seize = Units(seize),
            Release = Units(Sometimes(0.6) ? seize : Some(resourceCount > 0 && Sometimes(0.3) ? 1 : 0, _ => random.Next(resourceCount))),
            Join = index == joinAt ? new Join(Sometimes(0.3) ? 1 : null) : null,
            Becomes = Sometimes(0.2) ? PerClass(ClassChange) : null,
            Initial = Sometimes(0.2) ? [new InitialJobs(random.Next(classCount), random.Next(1, 4))] : [],
            To = PerClass(() => AnyRoute(index, mayFork: joinAt > index)),
        };
    }
}
