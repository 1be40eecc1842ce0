using System.Globalization;
using Simulazione.Models.EventGraphs;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Measurement;
using Simulazione.Models.Networks.Parts;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Structure;

internal static class NetworkDiagram
{
    private const string ExitId = "exit";

    public static ModelDiagram Of(Network network, ClassFlow flow)
    {
        var edges = network.Sources.SelectMany(source => Edges(network, SourceId(source), source.To, [null], null, isDashed: false))
            .Concat(network.Stations.SelectMany((_, index) => EdgesFrom(network, flow, index)))
            .Distinct().ToList();
        var origins = edges.ToLookup(edge => edge.To, edge => edge.From);
        var sources = network.Sources.ToDictionary(SourceId);
        var nodes = network.Sources.Select(source => new DiagramNode(SourceId(source), source.Name, NodeShape.Source, Caption(source)))
            .ToList();
        foreach (var station in network.Stations)
        {
            var feeds = origins[StationId(station)].Select(sources.GetValueOrDefault).ToList();
            var load = NetworkLayout.HasUtilization(station) ? $"{station.Name}.utilization" : null;
            var condition = station.Part<StartCondition>() is { } gate ? $", if {gate.If.Test.Formula!.Term.Source}" : "";
            var caption = KendallLabel.Of(station, ArrivalLetter(feeds)) + condition;
            nodes.Add(new DiagramNode(StationId(station), station.Name, NodeShape.Station, caption, load));
        }

        if (network.Events?.Graph is { } graph && graph.Events.Any(graphEvent => !graphEvent.IsForJob))
        {
            var ofEvents = GraphDiagram.Of(graph, placeOfJobEvent: name => OwnerOf(network, name));
            nodes.AddRange(ofEvents.Nodes);
            edges.AddRange(ofEvents.Edges);
        }

        if (origins.Contains(ExitId))
        {
            nodes.Add(new DiagramNode(ExitId, "exit", NodeShape.Exit));
        }

        return new ModelDiagram(nodes, edges);
    }

    // Only a station's bodies have edges, and each is named after its station and its key.
    private static string OwnerOf(Network network, string jobEvent) =>
        StationId(network.Stations.First(station => jobEvent.StartsWith(station.Name + ".", StringComparison.Ordinal)));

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
        PoissonArrivals or ThinnedArrivals or FollowedArrivals => "Poisson, varying rate",
        LiveGapArrivals => "live gaps",
        ModulatedArrivals => "Markov-modulated",
        RenewalArrivals { Gap.IsConstant: true } => "fixed gaps",
        RenewalArrivals => "random gaps",
        TraceArrivals => "recorded times",
        Population population => string.Create(CultureInfo.InvariantCulture, $"population {(long)population.Size * source.Copies}"),
        _ => "counts",
    };

    private static IEnumerable<DiagramEdge> EdgesFrom(Network network, ClassFlow flow, int index)
    {
        var (station, classes, stops) = (network.Stations[index], flow.ClassesAt(index), flow.NextStopsFrom(index).ToList());
        var id = StationId(station);
        var leaving = classes.SelectMany(jobClass => ClassFlow.ClassesAfter(station, jobClass)).Distinct();
        var served = leaving.GroupBy(jobClass => station.To[jobClass] ?? Route.ToExit).ToList();
        return served.SelectMany(route => Edges(network, id, route.Key, stops, served.Count > 1 ? NamesOf(route) : null, isDashed: false))
            .Concat(Aside(station.Overflow, station.CanRefuse && !station.BlocksWhenFull ? classes : [], "refused"))
            .Concat(Aside(station.AbandonTo, classes.Where(station.MayGiveUp), GiveUpNote(station)));

        string NamesOf(IEnumerable<int> group) => string.Join(", ", group.Select(jobClass => network.Classes[jobClass].Name));

        IEnumerable<DiagramEdge> Aside(ByClass<Route> routes, IEnumerable<int> affected, string note) =>
            affected.SelectMany(jobClass => Edges(network, id, routes[jobClass] ?? Route.ToExit, stops, note, isDashed: true));
    }

    private static string GiveUpNote(Station station) =>
        station.Part<AbandonCondition>() is { } rule ? $"gave up if {rule.If.Test.Formula!.Term.Source}" : "gave up";

    /// <param name="stops">Where the itineraries of the jobs that leave here go on to.</param>
    private static IEnumerable<DiagramEdge> Edges(Network network, string from, Route route, List<Stop?> stops, string? note, bool isDashed)
    {
        if (route is ConditionalRoute conditional)
        {
            // An "else" before another "if" adds nothing to it.
            var otherwise = conditional.Else is ConditionalRoute ? note : Words.Joined(note, "else");
            return Edges(network, from, conditional.Then, stops, Words.Joined(note, conditional.LabelOf(0)), isDashed)
                .Concat(Edges(network, from, conditional.Else, stops, otherwise, isDashed));
        }

        var choice = (route as NextStopRoute)?.Choice ?? route;
        return choice.Targets.SelectMany((target, branch) => target != Route.Next
            ? [Arrow(target, choice.LabelOf(branch))]
            : stops.GroupBy(stop => stop?.Station ?? Route.Exit).Select(onward =>
                Arrow(onward.Key, Words.Joined(choice.LabelOf(branch), LabelOf([.. onward.OfType<Stop>().OrderBy(stop => stop.Number)])))));

        static string? LabelOf(List<Stop> stops) => stops.Count == 0 ? null : Words.List([.. stops.Select(stop => stop.Label)], 3, ", ");

        DiagramEdge Arrow(int target, string? label) =>
            new(from, target == Route.Exit ? ExitId : StationId(network.Stations[target]), Words.Joined(note, label), isDashed);
    }

    private static string SourceId(Source source) => $"source:{source.Name}";

    private static string StationId(Station station) => $"station:{station.Name}";
}
