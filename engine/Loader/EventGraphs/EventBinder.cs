using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models;
using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Seam;

namespace Simulazione.Loader.EventGraphs;

/// <summary>Reads the events of a graph and the edges between them.</summary>
internal sealed class EventBinder
{
    private const int MostTaken = 16;

    private readonly Binder binder;
    private readonly GraphNames names;
    private readonly Func<IReadOnlyList<string>, GraphVocabulary> vocabularyOf;
    private readonly NameTable events;
    private readonly NameTable observations = new("observation");
    private readonly List<Heading> headings;

    /// <param name="vocabularyOf">What an event can say, given the values that it takes.</param>
    public EventBinder(
        Binder binder, GraphNames names, IReadOnlyList<Entry> declared, Func<IReadOnlyList<string>, GraphVocabulary> vocabularyOf)
    {
        (this.binder, this.names, this.vocabularyOf) = (binder, names, vocabularyOf);
        events = new NameTable("event", declared.Select(entry => entry.Name)) { HowToDeclare = "declare it under 'events'" };
        headings = [.. declared.Select(BindHeading)];
    }

    /// <summary>Complete once the events are bound.</summary>
    public IReadOnlyList<string> Observations => observations.Names;

    /// <summary>Set when the events could not be read, so that an edge to one of them is no second mistake.</summary>
    public bool AreEventsMissing
    {
        init => events.IsIncomplete = value;
    }

    public List<Edge> BindStart(Section graph) =>
        BindEdges(graph["start"], new GraphVocabulary(names, binder.Scope, []), "start", isAtStart: true);

    public List<GraphEvent> BindEvents() => headings.ConvertAll(BindEvent);

    /// <summary>Reads what every event has: its actions, observations, cancellations and edges.</summary>
    public GraphEvent BindBody(string name, SourcePlace place, Section? section, GraphVocabulary vocabulary) => new(name, place)
    {
        Do = [.. binder.Items(section?["do"]).Select(item => BindStatement(item, vocabulary)).OfType<Statement>()],
        Observe = [.. binder.Named(section?["observe"], "observation")
            .Select(entry => BindObservation(entry, vocabulary)).OfType<Observation>()],
        Cancel = [.. binder.Items(section?["cancel"]).Select(item => BindCancellation(item, vocabulary)).OfType<Cancellation>()],
        Schedule = BindEdges(section?["schedule"], vocabulary, name),
    };

    public void CheckSize(IEnumerable<Formula?> formulas, SourcePlace place)
    {
        if (!Formula.FitOneDelegate(formulas))
        {
            binder.Error(
                place,
                $"the expressions here have more than {Figures.Count(Formula.MostTerms)} parts in all; spread them over several events");
        }
    }

    private Heading BindHeading(Entry entry)
    {
        var section = binder.Section(entry.Value, EventGraphFormat.Event, entry.Key.Place);
        var takes = new List<string>();
        foreach (var name in binder.Items(section?["takes"]).Select(item => binder.Scalar(item, "a name")).OfType<ScalarNode>())
        {
            binder.CheckPlainName(name, "a value");
            if (name.Text == "t" || names.StateNumbers.ContainsKey(name.Text) || takes.Contains(name.Text))
            {
                binder.Error(name, $"'{name.Text}' already means something in this event; choose another name");
            }

            takes.Add(name.Text);
            if (takes.Count > MostTaken)
            {
                binder.Error(name, $"an event takes at most {MostTaken} values; keep the rest in arrays and pass an index");
                break;
            }
        }

        if (takes.Count > 0 && section!.Has("when"))
        {
            binder.Error(
                section.PlaceOf("takes"), "an activity with 'when' is not scheduled, so nothing can pass it values; remove 'takes'");
        }

        return new Heading(entry.Key, section, takes);
    }

    private GraphEvent BindEvent(Heading heading)
    {
        var (name, section) = (heading.Name.Text, heading.Section);
        var vocabulary = vocabularyOf(heading.Takes);
        var graphEvent = BindBody(name, heading.Name.Place, section, vocabulary) with
        {
            Takes = heading.Takes,
            When = binder.Single(section?["when"], vocabulary),
            Stop = BindStop(section?["stop"], vocabulary),
        };
        if (graphEvent.When?.Term.Parts().Any(part => part is Pop) == true)
        {
            binder.Error(
                graphEvent.When.Place, "'when' is tried many times, so it must not pop a list; test size(list), and pop under 'do'");
        }

        CheckSize(graphEvent.Formulas, graphEvent.Place);
        return graphEvent;
    }

    private Statement? BindStatement(Node node, GraphVocabulary vocabulary)
    {
        if (node is MapNode { Entries: [var entry, ..] })
        {
            binder.Error(node, $"an action is written with '=', as in \"{entry.Name} = {entry.Value}\"");
            return null;
        }

        return binder.Attempt(node, text => vocabulary.Statement(text, node.Place));
    }

    private Observation? BindObservation(Entry entry, GraphVocabulary vocabulary)
    {
        if (names.StateNumbers.ContainsKey(entry.Name.Split('[')[0]))
        {
            binder.Error(
                entry.Key, $"{entry.Name}.mean is already the time average of a state variable; call the observation something else");
        }

        return binder.Single(entry.Value, vocabulary) is { } value ? new Observation(observations.Add(entry.Name), value) : null;
    }

    private Formula? BindStop(Node? node, GraphVocabulary vocabulary) =>
        node is ScalarNode word && (word.Is("true") || word.Is("yes"))
            ? new Formula(binder.Scope.Resolve("1"), node.Place)
            : node is ScalarNode other && (other.Is("false") || other.Is("no")) ? null : binder.Single(node, vocabulary);

    private Cancellation? BindCancellation(Node node, GraphVocabulary vocabulary)
    {
        var (section, target) = BindTarget(node, EventGraphFormat.Cancellation);
        var condition = binder.Single(section?["if"], vocabulary);
        return target is null ? null : new Cancellation(target.Value, condition);
    }

    private List<Edge> BindEdges(Node? node, GraphVocabulary vocabulary, string from, bool isAtStart = false) =>
        [.. binder.Items(node).Select(item => BindEdge(item, vocabulary, from, isAtStart)).OfType<Edge>()];

    private Edge? BindEdge(Node node, GraphVocabulary vocabulary, string from, bool isAtStart)
    {
        var (section, target) = BindTarget(node, EventGraphFormat.Edge);
        var given = binder.Items(section?["with"]);
        var edge = new Edge(target ?? 0)
        {
            If = binder.Single(section?["if"], vocabulary),
            After = BindDelay(section?["after"], vocabulary),
            Priority = binder.Number(section?["priority"], Allowed.Number) ?? 0,
            With = [.. given.Select(value => binder.Single(value, vocabulary)).OfType<Formula>()],
        };
        if (edge.After?.Term is { Clock: not ClockTime.None } time && !isAtStart)
        {
            binder.Error(edge.After.Place, $"'after' is a delay, but '{time.Source}' is a time on the clock; write {time.Source} - t");
        }

        if (edge.After?.Term is Constant { Value: < 0 } delay && edge.If is null)
        {
            binder.Error(
                edge.After.Place, $"'{from}' schedules an event with a negative delay, {Figures.Literal(delay.Value)}; make it 0 or more");
        }

        if (target is not null && headings[target.Value] is var (name, _, takes) && takes.Count != given.Count)
        {
            binder.Error(section?["with"] ?? node, takes.Count == 0
                ? $"'{name}' takes no values; remove 'with', or name them in the event, as in takes: [i]"
                : $"'{name}' takes [{string.Join(", ", takes)}], but this edge passes {given.Count}; " +
                    "give one value for each, as with: [...]");
        }

        return target is null ? null : edge;
    }

    private Formula? BindDelay(Node? node, GraphVocabulary vocabulary)
    {
        if (node is MapNode)
        {
            binder.Error(node, "a delay is an expression; declare the distribution under 'inputs', and write after: draw(its name)");
            return null;
        }

        return binder.Single(node, vocabulary, Dimension.Time);
    }

    private (Section? Section, int? Event) BindTarget(Node node, SectionShape shape)
    {
        var section = node is ScalarNode ? null : binder.Section(node, shape);
        var name = node as ScalarNode ?? section?["event"];
        var target = binder.Lookup(name, events);
        if (target is not null && headings[target.Value].Section?.Has("when") == true)
        {
            binder.Error(name!, $"'{name}' has a 'when', so it runs by itself and no edge can lead to it; " +
                "remove this edge, or move the condition to its 'if'");
            return (section, null);
        }

        return (section, target);
    }

    private sealed record Heading(ScalarNode Name, Section? Section, List<string> Takes);
}
