using System.Globalization;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Measurement;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Structure;

internal static class NetworkDiagram
{
    private const string ExitId = "exit";

    public static ModelDiagram Of(Network network, ClassFlow flow)
    {
        var edges = network.Sources.SelectMany(source => Edges(network, SourceId(source), source.To, note: null, isDashed: false))
            .Concat(network.Stations.SelectMany((station, index) => EdgesFrom(network, station, flow.ClassesAt(index))))
            .Distinct().ToList();
        var origins = edges.ToLookup(edge => edge.To, edge => edge.From);
        var sources = network.Sources.ToDictionary(SourceId);
        var nodes = network.Sources.Select(source => new DiagramNode(SourceId(source), source.Name, NodeShape.Source, Caption(source)))
            .ToList();
        foreach (var station in network.Stations)
        {
            var feeds = origins[StationId(station)].Select(sources.GetValueOrDefault).ToList();
            var load = NetworkLayout.HasUtilization(station) ? $"{station.Name}.utilization" : null;
            nodes.Add(
                new DiagramNode(StationId(station), station.Name, NodeShape.Station, KendallLabel.Of(station, ArrivalLetter(feeds)), load));
        }

        if (origins.Contains(ExitId))
        {
            nodes.Add(new DiagramNode(ExitId, "exit", NodeShape.Exit));
        }

        return new ModelDiagram(nodes, edges);
    }

    // Random splitting and merging keep a Poisson flow Poisson; any other flow keeps its letter only when it comes whole and alone.
    private static string ArrivalLetter(List<Source?> feeds)
    {
        var letters = feeds.Select(source => source is null ? KendallLabel.FromStations : KendallLabel.LetterOf(source))
            .Distinct().ToList();
        return letters switch
        {
            [] => KendallLabel.FromStations,
            _ when letters.Contains(KendallLabel.FromStations) => KendallLabel.FromStations,
            ["M" or "M(t)"] when feeds.All(source => source!.To is DirectRoute or RandomRoute or ForkRoute) => letters[0],
            _ when feeds is [{ To: DirectRoute or ForkRoute }] => letters[0],
            _ => "G",
        };
    }

    private static string Caption(Source source) => source.Arrivals switch
    {
        PoissonArrivals { Rate.IsConstant: true } => "Poisson",
        PoissonArrivals or ThinnedArrivals => "Poisson, varying rate",
        ModulatedArrivals => "Markov-modulated",
        RenewalArrivals { Gap.IsConstant: true } => "fixed gaps",
        RenewalArrivals => "random gaps",
        TraceArrivals => "recorded times",
        Population population => string.Create(CultureInfo.InvariantCulture, $"population {(long)population.Size * source.Copies}"),
        _ => "counts",
    };

    private static IEnumerable<DiagramEdge> EdgesFrom(Network network, Station station, IReadOnlyCollection<int> classes)
    {
        var id = StationId(station);
        var leaving = classes.SelectMany(jobClass => ClassFlow.ClassesAfter(station, jobClass)).Distinct();
        var served = leaving.GroupBy(jobClass => station.To[jobClass] ?? Route.ToExit).ToList();
        return served.SelectMany(route => Edges(network, id, route.Key, served.Count > 1 ? NamesOf(route) : null, isDashed: false))
            .Concat(Aside(station.Overflow, station.CanRefuse && !station.BlocksWhenFull ? classes : [], "refused"))
            .Concat(Aside(station.AbandonTo, classes.Where(jobClass => station.Patience?[jobClass] is not null), "gave up"));

        string NamesOf(IEnumerable<int> group) => string.Join(", ", group.Select(jobClass => network.Classes[jobClass].Name));

        IEnumerable<DiagramEdge> Aside(ByClass<Route> routes, IEnumerable<int> affected, string note) =>
            affected.SelectMany(jobClass => Edges(network, id, routes[jobClass] ?? Route.ToExit, note, isDashed: true));
    }

    private static IEnumerable<DiagramEdge> Edges(Network network, string from, Route route, string? note, bool isDashed) =>
        route.Targets.Select((target, branch) =>
        {
            var choice = route.LabelOf(branch);
            var label = note is null || choice is null ? note ?? choice : $"{note} {choice}";
            return new DiagramEdge(from, target == Route.Exit ? ExitId : StationId(network.Stations[target]), label, isDashed);
        });

    private static string SourceId(Source source) => $"source:{source.Name}";

    private static string StationId(Station station) => $"station:{station.Name}";
}
