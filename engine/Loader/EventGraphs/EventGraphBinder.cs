using Simulazione.Loader.Binding;
using Simulazione.Loader.Yaml;
using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Expressions;
using Simulazione.Models.GraphAlgorithms;
using Simulazione.Models.Scheduling;
using Simulazione.Probability.Distributions;

namespace Simulazione.Loader.EventGraphs;

/// <summary>
/// Reads an event graph, alone or within a network. The declarations are read first, so that a network can add inputs and events of its
/// own before the graph is finished.
/// </summary>
internal sealed class EventGraphBinder
{
    private const int MostEvents = 10_000;

    private readonly Binder binder;
    private readonly Section section;
    private readonly int failuresBefore;
    private readonly StateBinder state;
    private readonly List<string> lists;
    private readonly IReadOnlyList<Entry> inputs;
    private readonly IReadOnlyList<Entry> declared;
    private readonly List<GraphInput> addedInputs = [];
    private readonly List<GraphEvent> addedEvents = [];

    /// <param name="vocabularyOf">What an event can say, given the graph's names and the values that the event takes.</param>
    public EventGraphBinder(Binder binder, Section section, Func<GraphNames, IReadOnlyList<string>, GraphVocabulary> vocabularyOf)
    {
        (this.binder, this.section, failuresBefore) = (binder, section, binder.Failures);
        inputs = binder.Named(section["inputs"], "random input");
        state = new StateBinder(binder, [.. inputs.Select(input => input.Name)]);
        foreach (var entry in binder.Named(section["state"], "state variable"))
        {
            state.Add(entry);
        }

        lists = BindLists(state.States);
        declared = binder.Named(section["events"], "event");
        if (declared.Count > MostEvents || (declared.Count == 0 && section.Has("events")))
        {
            binder.Error(
                section.PlaceOf("events"), $"an event graph has from 1 to {Figures.Count(MostEvents)} events, as in arrive: {{do: [...]}}");
            declared = [];
        }

        Names = new GraphNames(state.States, lists, [.. inputs.Select(input => input.Name)]);
        Events = new EventBinder(binder, Names, declared, takes => vocabularyOf(Names, takes))
        {
            AreEventsMissing = declared.Count == 0 && (section.Has("events") || section.HasStrayKeys || section.Requires("events")),
        };
    }

    public GraphNames Names { get; }

    public EventBinder Events { get; }

    /// <summary>The draws that stand for a whole duration, besides the delays of edges.</summary>
    public HashSet<Term> Durations { get; } = [];

    /// <summary>The draws in a network's own expressions.</summary>
    public List<Draw> OtherDraws { get; } = [];

    /// <summary>Adds a stream for a distribution that was written in place, and gives the term that draws from it.</summary>
    public Draw AddInput(string name, Distribution law, Excerpt source)
    {
        addedInputs.Add(new GraphInput(name, law));
        return new Draw(source, inputs.Count + addedInputs.Count - 1);
    }

    /// <summary>Adds a body that a network runs for a job, and gives its number.</summary>
    public int AddJobEvent(GraphEvent body)
    {
        Events.CheckSize(body.Formulas, body.Place);
        addedEvents.Add(body with { IsForJob = true });
        return declared.Count + addedEvents.Count - 1;
    }

    /// <summary>Null if anything since the declarations had a mistake.</summary>
    public EventGraph? Finish(double? step = null)
    {
        var start = Events.BindStart(section);
        var graph = new EventGraph(state.States, lists, [], Events.Observations, start, [.. Events.BindEvents(), .. addedEvents], step)
        {
            Setup = state.Setup,
        };
        graph = graph with { Inputs = [.. BindInputs(inputs, graph), .. addedInputs] };
        Events.CheckSize(graph.StartFormulas, section.PlaceOf("start"));
        if (binder.Failures == failuresBefore && declared.Count > 0)
        {
            CheckReach(graph);
        }

        const int Most = EventCalendar.MostPriorities;
        if (graph.Edges.Count() > Most && graph.Edges.DistinctBy(edge => edge.Priority).Count() > Most)
        {
            binder.Error(section.Place, $"there are more than {Figures.Count(Most)} different priorities; let edges share them");
        }

        return binder.Failures > failuresBefore ? null : graph;
    }

    private List<string> BindLists(List<StateVariable> states)
    {
        var taken = states.Select(state => state.Name).ToHashSet();
        var names = new List<string>();
        foreach (var name in binder.Items(section["lists"])
            .Select(item => binder.Scalar(item, "a name, as in lists: [waiting]")).OfType<ScalarNode>())
        {
            binder.CheckPlainName(name, "a list");
            if (!taken.Add(name.Text))
            {
                binder.Error(name, $"'{name.Text}' is already a list or a state variable; choose another name");
            }

            names.Add(name.Text);
        }

        return names;
    }

    // An input that is only ever a whole delay is a duration, and so is kept from being negative.
    private List<GraphInput> BindInputs(IReadOnlyList<Entry> entries, EventGraph graph)
    {
        var delays = graph.Edges.Select(edge => edge.After?.Term).Concat(Durations).OfType<Draw>().ToHashSet();
        var draws = graph.Formulas.SelectMany(formula => formula.Term.Parts()).OfType<Draw>().Concat(OtherDraws)
            .ToLookup(draw => draw.Subject);
        var bound = new List<GraphInput>();
        foreach (var (index, entry) in entries.Index())
        {
            binder.CheckPlainName(entry.Key, "an input");
            var isDuration = draws.Contains(index) && draws[index].All(delays.Contains);
            var law = isDuration
                ? binder.Duration(entry.Value, Allowed.Time.OrInfinite)
                : binder.Distribution(entry.Value, StateBinder.StateValue);
            if (law is not null)
            {
                bound.Add(new GraphInput(entry.Name, law));
            }
        }

        return bound;
    }

    private void CheckReach(EventGraph graph)
    {
        var activities = graph.Events.Where(graphEvent => graphEvent.When is not null || graphEvent.IsForJob);
        var first = graph.Start.Select(edge => graph.Events[edge.Event]).Concat(activities).ToList();
        if (first.Count == 0 && section.Requires("events"))
        {
            section.Missing($"nothing ever happens; say what comes first, as in start: [{{event: {graph.Events[0].Name}}}]");
            return;
        }

        var reached = Digraph.Reach(first, from => from.Schedule.Select(edge => graph.Events[edge.Event]));
        foreach (var idle in graph.Events.Except(reached))
        {
            binder.Warning(
                idle.Place, $"the event '{idle.Name}' never runs; schedule it from 'start' or from another event, or give it a 'when'");
        }
    }
}
