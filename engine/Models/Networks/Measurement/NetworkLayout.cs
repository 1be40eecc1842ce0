using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Structure;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Measurement;

/// <summary>Some classes at a station, or in the whole network, and where their totals and series are.</summary>
/// <param name="Station">Null for the whole network.</param>
/// <param name="FirstTotal">The start of a block of <see cref="VisitTotal"/> or <see cref="SystemTotal"/>.</param>
/// <param name="FirstSeries">The start of a block of <see cref="NetworkLayout.StationSeries"/>, or of response and number.</param>
internal sealed record Scope(int? Station, IReadOnlyList<int> Classes, int FirstTotal, int FirstSeries);

/// <summary>Defines a network's metrics and series, and lays out the totals that they are made from.</summary>
internal sealed class NetworkLayout
{
    public const int Elapsed = 0;

    // Beyond this many stations the answer is about the whole network, and a station's own figures are details.
    private const int FewStations = 6;

    private readonly Network network;
    private readonly ClassFlow flow;
    private readonly List<Metric> metrics = [];
    private readonly List<Series> series = [];
    private readonly List<Scope> scopes = [];
    private int totalCount;

    public NetworkLayout(Network network, ClassFlow flow)
    {
        (this.network, this.flow) = (network, flow);
        totalCount = ResourceCapacity(network.Resources.Count - 1) + 1;
        for (var station = 0; station < network.Stations.Count; station++)
        {
            ForEachScope([.. flow.ClassesAt(station)], (classes, jobClass) => AddStation(station, classes, jobClass));
        }

        ForEachScope([.. Enumerable.Range(0, network.Classes.Count)], AddSystem);
        for (var index = 0; index < network.Resources.Count; index++)
        {
            var resource = network.Resources[index];
            var meaning = $"share of {resource.Name} in use";
            metrics.Add(new Metric($"{resource.Name}.utilization", meaning, Dimension.Share, ResourceUse(index), ResourceCapacity(index)));
        }

        Totals = new TotalKind[totalCount];
    }

    public static VisitTotal[] StationSeries { get; } =
        [VisitTotal.Wait, VisitTotal.Response, VisitTotal.Blocked, VisitTotal.PresentArea, VisitTotal.WaitingArea];

    public Network Network => network;

    public IReadOnlyList<TotalKind> Totals { get; }

    public IReadOnlyList<Metric> Metrics => metrics;

    public IReadOnlyList<Series> Series => series;

    public IReadOnlyList<Scope> Scopes => scopes;

    public static int Duty(int station) => 1 + station;

    public static bool HasUtilization(Station station) => double.IsFinite(station.Servers.Highest);

    public int ResourceUse(int resource) => Duty(network.Stations.Count) + (2 * resource);

    public int ResourceCapacity(int resource) => ResourceUse(resource) + 1;

    private static bool CanWait(Station station)
    {
        var servers = station.Servers.Lowest;
        var alwaysHasServer = servers >= (station.Capacity ?? double.PositiveInfinity);
        return !alwaysHasServer || station.Seize.Count > 0 || station.Failures is not null || station.Discipline is Polling;
    }

    private void ForEachScope(int[] classes, Action<int[], JobClass?> add)
    {
        add(classes, null);
        foreach (var jobClass in network.Classes.Count > 1 ? classes : [])
        {
            add([jobClass], network.Classes[jobClass]);
        }
    }

    private int OpenScope(int? station, int[] classes, int width)
    {
        scopes.Add(new Scope(station, classes, totalCount, series.Count));
        totalCount += width;
        return totalCount - width;
    }

    private void AddStation(int index, int[] classes, JobClass? jobClass)
    {
        var station = network.Stations[index];
        var first = OpenScope(index, classes, VisitTally.Width);
        var prefix = jobClass is null ? station.Name : $"{station.Name}.{jobClass.Name}";
        var at = jobClass is null ? $"at {station.Name}" : $"at {station.Name} ({jobClass.Name})";
        var isLead = jobClass is null && classes.Length > 0 && network.Stations.Count <= FewStations;
        var waits = CanWait(station);
        var refuses = station.CanRefuse;
        var abandons = waits && classes.Any(each => station.Patience?[each] is not null);
        var blocks = station.To.Values.Any(route => route.Targets.Any(to => to != Route.Exit && network.Stations[to].Blocks));
        var treatsClassesApart = jobClass is not null && network.Stations.Count == 1 && network.Classes.Count <= 4
            && station.Discipline is not Fifo;
        var startsAtOnce = station is { Discipline: ProcessorSharing, Seize.Count: 0, Failures: null, Servers.Lowest: > 0 };

        Metric Of(string name, string meaning, Dimension dimension, VisitTotal numerator, int? denominator) =>
            new($"{prefix}.{name}", $"{meaning} {at}", dimension, first + (int)numerator, denominator);
        Metric Time(string name, string meaning, VisitTotal sum) =>
            Of(name, meaning, Dimension.Time, sum, first + (int)VisitTotal.Completed) with { IsPerJob = true };
        Metric Share(string name, string who, VisitTotal part, VisitTotal whole) =>
            Of(name, $"share of jobs {who}", Dimension.Share, part, first + (int)whole) with { IsPerJob = true };

        var wait = Time("wait", "mean wait", VisitTotal.Wait);
        var response = Time("response", "mean time spent", VisitTotal.Response);
        var blocked = Time("blocked", "mean time blocked", VisitTotal.Blocked);
        var number = Of("number", "mean number present", Dimension.Number, VisitTotal.PresentArea, Elapsed);
        var queue = Of("queue_length", "mean number waiting", Dimension.Number, VisitTotal.WaitingArea, Elapsed);
        var utilization = Of("utilization", "share of server time in use", Dimension.Share, VisitTotal.ServingArea, Duty(index));
        var throughput = Of("throughput", "rate of completions", Dimension.Rate, VisitTotal.Completed, Elapsed);
        var delayed = Share("wait_probability", "that must wait", VisitTotal.Delayed, VisitTotal.Admitted);
        var lost = Share("loss_probability", "refused", VisitTotal.Refused, VisitTotal.Offered);
        var abandoned = Share("abandon_probability", "that give up", VisitTotal.Abandoned, VisitTotal.OfferedOrInitial);
        metrics.AddRange(
            wait with { IsMain = waits && (isLead || treatsClassesApart), IsAlwaysZero = !waits },
            response with { IsMain = isLead && network.Stations.Count == 1 },
            blocked with { IsAlwaysZero = !blocks },
            number with { ShowsCongestion = jobClass is null },
            queue with { IsAlwaysZero = !waits });
        if (HasUtilization(station))
        {
            metrics.Add(utilization with { IsMain = isLead });
        }

        metrics.AddRange(
            throughput with { IsMain = isLead && !flow.AnyLeaves },
            Of("arrivals", "jobs offered", Dimension.Number, VisitTotal.Offered, null),
            delayed with { IsAlwaysZero = !waits || startsAtOnce },
            lost with { IsMain = isLead && refuses && !station.Blocks, IsAlwaysZero = !refuses, CountsRareEvents = refuses },
            abandoned with { IsMain = isLead && abandons, IsAlwaysZero = !abandons });
        series.AddRange(
            new Series($"{prefix}.wait", Dimension.Time, IsTimeWeighted: false) { IsMain = isLead && waits },
            new Series($"{prefix}.response", Dimension.Time, IsTimeWeighted: false),
            new Series($"{prefix}.blocked", Dimension.Time, IsTimeWeighted: false),
            new Series($"{prefix}.number", Dimension.Number, IsTimeWeighted: true) { IsMain = isLead && !waits },
            new Series($"{prefix}.queue_length", Dimension.Number, IsTimeWeighted: true) { IsMain = isLead && waits });
    }

    private void AddSystem(int[] classes, JobClass? jobClass)
    {
        var first = OpenScope(null, classes, SystemTally.Width);
        var prefix = jobClass is null ? "system" : $"system.{jobClass.Name}";
        var where = jobClass is null ? "the network" : $"the network ({jobClass.Name})";
        var isLead = jobClass is null && network.Stations.Count > 1;
        var isLarge = jobClass is null && network.Stations.Count > FewStations;
        var refuses = classes.Any(flow.LeavesRefused);

        Metric Of(string name, string meaning, Dimension dimension, SystemTotal numerator, int denominator) =>
            new($"{prefix}.{name}", meaning, dimension, first + (int)numerator, denominator);

        if (classes.Any(flow.LeavesServed))
        {
            var response = Of("response", $"mean time in {where}", Dimension.Time, SystemTotal.Response, first + (int)SystemTotal.Served);
            metrics.AddRange(
                response with { IsMain = isLead, IsPerJob = true },
                Of("throughput", $"rate of jobs leaving {where} served", Dimension.Rate, SystemTotal.Served, Elapsed));
        }

        var number = Of("number", $"mean number in {where}", Dimension.Number, SystemTotal.PresentArea, Elapsed);
        metrics.Add(number with { IsMain = isLarge && flow.AnyLeaves, ShowsCongestion = jobClass is null });
        if (refuses || classes.Any(flow.LeavesServed))
        {
            // Jobs that change class do not leave in the class they entered in, so a class's share is then of those that left.
            var changesClass = jobClass is not null && network.Stations.Any(station => station.Becomes is not null);
            var jobs = first + (int)(changesClass ? SystemTotal.Left : SystemTotal.Entered);
            var lost = Of("loss_probability", $"share of jobs lost to {where}", Dimension.Share, SystemTotal.Refused, jobs) with
            {
                IsPerJob = true,
            };
            metrics.Add(lost with { IsMain = isLead && refuses && flow.AnyLeaves, IsAlwaysZero = !refuses, CountsRareEvents = refuses });
        }

        series.AddRange(
            new Series($"{prefix}.response", Dimension.Time, IsTimeWeighted: false) { IsMain = isLead && flow.AnyLeavesServed },
            new Series($"{prefix}.number", Dimension.Number, IsTimeWeighted: true) { IsMain = isLarge && flow.AnyLeaves });
        if (isLarge && !flow.AnyLeaves)
        {
            LeadWithFirstStation();
        }
    }

    // A large closed network has no time in the system to lead with; every throughput is a fixed multiple of any other.
    private void LeadWithFirstStation()
    {
        var index = metrics.FindIndex(metric => metric.Dimension == Dimension.Rate);
        metrics[index] = metrics[index] with { IsMain = true };
    }
}
