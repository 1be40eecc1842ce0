using Simulazione.Loader.Binding;
using Simulazione.Loader.Yaml;
using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.GraphAlgorithms;
using Simulazione.Models.Scheduling;

namespace Simulazione.Loader.EventGraphs;

/// <summary>Reads an event graph's declarations, and checks it as a whole.</summary>
internal sealed class EventGraphBinder(Binder binder, Section section)
{
    private const int MostEvents = 10_000;
    private const int MostStateValues = 1_000_000;

    private static readonly Allowed StateValue = Allowed.Any.OrInfinite;

    private int stateValues;

    public EventGraph? Bind()
    {
        var before = binder.Failures;
        List<StateVariable> states = [.. binder.Named(section["state"], "state variable").Select(BindState)];
        var lists = BindLists(states);
        var inputs = binder.Named(section["inputs"], "random input");
        var declared = binder.Named(section["events"], "event");
        if (declared.Count > MostEvents || (declared.Count == 0 && section.Has("events")))
        {
            binder.Error(
                section.PlaceOf("events"), $"an event graph has from 1 to {Figures.Count(MostEvents)} events, as in arrive: {{do: [...]}}");
            return null;
        }

        var events = new EventBinder(binder, new GraphNames(states, lists, [.. inputs.Select(input => input.Name)]), declared);
        var step = binder.Number(section["step"], Allowed.Time.Positive);
        var graph = new EventGraph(states, lists, [], events.Observations, events.BindStart(section), events.BindEvents(), step);
        graph = graph with { Inputs = BindInputs(inputs, graph) };
        if (binder.Failures == before)
        {
            CheckReach(graph);
        }

        if (graph.Edges.Count() > EventCalendar.MostPriorities
            && graph.Edges.DistinctBy(edge => edge.Priority).Count() > EventCalendar.MostPriorities)
        {
            binder.Error(
                section.Place, $"there are more than {Figures.Count(EventCalendar.MostPriorities)} different priorities; let edges share them");
        }

        return binder.Failures > before ? null : graph;
    }

    private StateVariable BindState(Entry entry)
    {
        binder.CheckPlainName(entry.Key, "a state variable");
        if (entry.Name == "t")
        {
            binder.Error(entry.Key, "'t' is the simulated time; call the state variable something else");
        }
        else if (binder.Parameters.Has(entry.Name) && entry.Value.ToString() != entry.Name)
        {
            binder.Warning(entry.Key, $"in the events, this state variable hides the parameter '{entry.Name}'; rename one of them");
        }

        if (entry.Value is ScalarNode && !binder.IsArrayExpression(entry.Value))
        {
            return new StateVariable(entry.Name, [binder.Number(entry.Value, StateValue) ?? 0]);
        }

        // Where an array cannot be read, the longest possible one keeps its indices from being reported too.
        var values = entry.Value is MapNode map && map["file"] is null ? BindRepeated(map) : binder.Numbers(entry.Value, StateValue);
        if ((stateValues += values?.Count ?? 0) > MostStateValues)
        {
            binder.Error(
                entry.Key, $"the arrays hold more than {Figures.Count(MostStateValues)} values in all, which is the limit; use fewer");
            stateValues = MostStateValues;
        }

        return new StateVariable(entry.Name, values ?? new RepeatedValue(0, MostStateValues), IsArray: true);
    }

    private RepeatedValue? BindRepeated(MapNode node)
    {
        var array = binder.Section(node, EventGraphFormat.Array)!;
        var value = binder.Number(array["value"], StateValue) ?? 0;
        return binder.Integer(array["count"], Allowed.Count.AtMost(MostStateValues)) is { } count ? new RepeatedValue(value, count) : null;
    }

    private List<string> BindLists(List<StateVariable> states)
    {
        var taken = states.Select(state => state.Name).ToHashSet();
        var lists = new List<string>();
        foreach (var name in binder.Items(section["lists"])
            .Select(item => binder.Scalar(item, "a name, as in lists: [waiting]")).OfType<ScalarNode>())
        {
            binder.CheckPlainName(name, "a list");
            if (!taken.Add(name.Text))
            {
                binder.Error(name, $"'{name.Text}' is already a list or a state variable; choose another name");
            }

            lists.Add(name.Text);
        }

        return lists;
    }

    // An input that is only ever a whole delay is a duration, and so is kept from being negative.
    private List<GraphInput> BindInputs(IReadOnlyList<Entry> entries, EventGraph graph)
    {
        var delays = graph.Edges.Select(edge => edge.After?.Term).OfType<Draw>().ToHashSet();
        var draws = graph.Formulas.SelectMany(formula => formula.Term.Parts()).OfType<Draw>().ToLookup(draw => draw.Subject);
        var inputs = new List<GraphInput>();
        foreach (var (index, entry) in entries.Index())
        {
            binder.CheckPlainName(entry.Key, "an input");
            var isDuration = draws.Contains(index) && draws[index].All(delays.Contains);
            var law = isDuration ? binder.Duration(entry.Value, Allowed.Time.OrInfinite) : binder.Distribution(entry.Value, StateValue);
            if (law is not null)
            {
                inputs.Add(new GraphInput(entry.Name, law));
            }
        }

        return inputs;
    }

    private void CheckReach(EventGraph graph)
    {
        var activities = graph.Events.Where(graphEvent => graphEvent.When is not null);
        var first = graph.Start.Select(edge => graph.Events[edge.Event]).Concat(activities).ToList();
        if (first.Count == 0)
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

    /// <summary>Takes no memory, so that a refused file cannot exhaust it with many long arrays.</summary>
    private sealed class RepeatedValue(double value, int count) : IReadOnlyList<double>
    {
        public int Count => count;

        public double this[int index] => value;

        public IEnumerator<double> GetEnumerator() => Enumerable.Repeat(value, count).GetEnumerator();

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
