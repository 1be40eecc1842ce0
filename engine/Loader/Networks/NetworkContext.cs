using Simulazione.Loader.Binding;
using Simulazione.Loader.EventGraphs;
using Simulazione.Loader.Yaml;
using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Live;

namespace Simulazione.Loader.Networks;

/// <summary>What the binders of one network share: its names, its events, and the numbering of its stops.</summary>
internal sealed class NetworkContext
{
    private readonly Binder binder;
    private readonly IReadOnlyList<string> attributes;
    private readonly HashSet<int> stops = [];
    private readonly Dictionary<string, int> streamsNamed = [];
    private LiveNames? live;

    public NetworkContext(Binder binder, Section section, NetworkNames names, List<Member> sources, List<Member> stations)
    {
        (this.binder, Names, attributes) = (binder, names, NetworkSurvey.Attributes(sources, stations));
        foreach (var (index, stop) in NetworkSurvey.Itineraries(sources, stations).SelectMany(itinerary => itinerary.Index()))
        {
            if (NetworkSurvey.PartsOf(stop).Station is ScalarNode name && names.Stations.Find(name.Text) is { } station)
            {
                stops.Add(station);
                LaterStops.AddRange(index == 0 || LaterStops.Contains(station) ? [] : [station]);
            }
        }

        Graph = new EventGraphBinder(binder, section, (_, takes) => Vocabulary("an event", JobKnown.NoJob, station: null, takes: takes));
    }

    public NetworkNames Names { get; }

    public EventGraphBinder Graph { get; }

    /// <summary>The stations that are a stop, other than the first, of some itinerary.</summary>
    public List<int> LaterStops { get; } = [];

    public bool HasItineraries => stops.Count > 0;

    public int StopCount { get; set; }

    public bool IsStop(int station) => stops.Contains(station);

    public NetworkVocabulary Vocabulary(string place, JobKnown job, int? station, string? own = null, IReadOnlyList<string>? takes = null)
    {
        live ??= new LiveNames(
            Graph.Names,
            GraphNames.Numbered(Names.Stations.Names),
            GraphNames.Numbered(Names.Classes.Names),
            GraphNames.Numbered(Names.Resources.Names),
            GraphNames.Numbered(attributes));
        return new NetworkVocabulary(live, binder.Scope, place, job, station, takes ?? []) { OwnVariable = own };
    }

    /// <summary>The name of the next of several like streams of one owner, such as <c>orders.stop3</c>.</summary>
    public string NextStream(string stem) =>
        FormattableString.Invariant($"{stem}{streamsNamed[stem] = streamsNamed.GetValueOrDefault(stem) + 1}");

    /// <summary>Null if the network has no state, inputs or events, or if something had a mistake.</summary>
    public NetworkEvents? FinishEvents() =>
        Graph.Finish() is { } graph && graph.States.Count + graph.Lists.Count + graph.Inputs.Count + graph.Events.Count > 0
            ? new NetworkEvents(graph, attributes, [.. graph.Events.Index()
                .Where(entry => entry.Item.When is not null).Select(entry => (entry.Index, ConditionOf(entry.Item.When!)))])
            : null;

    private Condition ConditionOf(Formula when)
    {
        try
        {
            return Condition.Of(when) with { IsRestless = when.Term.Parts().OfType<Draw>().Any() };
        }
        catch (ExpressionException)
        {
            binder.Warning(
                when.Place,
                "the moment at which this 'when' turns true cannot be worked out, so it is tried only after changes and may act late; "
                + "compare t itself with a value, or schedule an event for that time");
            return new Condition(new Value(when), Wake: null) { IsRestless = true };
        }
    }
}
