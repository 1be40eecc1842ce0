using Simulazione.Loader.Format;

namespace Simulazione.Loader.EventGraphs;

/// <summary>The keys of an event graph.</summary>
internal static class EventGraphFormat
{
    private static readonly Shape Condition = Shapes.Either(Shapes.Flag, Shapes.Expression);

    public static SectionShape Array { get; } = new(
        "an array",
        new Key("count", Shapes.Number, "How many elements it has.") { IsRequired = true, MistakenFor = ["size", "length"] },
        new Key("value", Shapes.Number, "What each element starts as. The default is 0.") { MistakenFor = ["initial"] });

    public static SectionShape Edge { get; } = new(
        "an edge",
        new Key("event", Shapes.Name, "The event to schedule.") { IsRequired = true, MistakenFor = ["to", "name"] },
        new Key("after", Shapes.Expression, "The delay, such as draw(gap). The default is at once.")
        {
            MistakenFor = ["delay", "in", "at", "time"],
        },
        new Key("if", Condition, "Schedule only if this holds, once the event's actions have run.") { MistakenFor = ["when", "condition"] },
        new Key("priority", Shapes.Number, "At one instant a higher priority goes first. The default is 0."),
        new Key("with", Shapes.OneOrMore(Shapes.Expression), "The values that the event takes.") { MistakenFor = ["args", "arguments"] });

    public static SectionShape Cancellation { get; } = new(
        "a cancelling edge",
        new Key("event", Shapes.Name, "The event whose pending occurrences are all removed.") { IsRequired = true },
        new Key("if", Condition, "Cancel only if this holds.") { MistakenFor = ["when", "condition"] });

    public static SectionShape Event { get; } = new(
        "an event",
        new Key("takes", Shapes.OneOrMore(Shapes.Name), "Names for the values that an edge passes by 'with'.")
        {
            MistakenFor = ["args", "arguments"],
        },
        new Key("when", Condition, "Makes it a conditional activity, which runs for as long as this holds.")
        {
            MistakenFor = ["if", "condition"],
        },
        new Key("do", Shapes.OneOrMore(Shapes.Text), "Actions, in order: x = x + 1, busy[i] = 1, push(list, t).")
        {
            MistakenFor = ["actions", "set"],
        },
        new Key("observe", Shapes.NamesTo(Shapes.Expression), "Values to record after the actions; each gives <name>.mean.")
        {
            MistakenFor = ["record"],
        },
        new Key("cancel", Shapes.OneOrMore(Shapes.Either(Cancellation, Shapes.Name)), "Events whose pending occurrences are removed."),
        new Key("schedule", Edges, "Events to schedule.") { MistakenFor = ["edges", "to", "next"] },
        new Key("stop", Condition, "true, or a condition: ends the replication after this event."));

    public static SectionShape JobEvent { get; } = new(
        "an event of a station", [.. Event.Keys.Where(key => key.Name is "do" or "observe" or "cancel" or "schedule")]);

    public static SectionShape Graph { get; } = new(
        "an event graph",
        new Key(
            "state",
            Shapes.NamesTo(Shapes.Either(Shapes.Number, Shapes.Flag, Array, Shapes.Numbers)),
            "State variables and their starting values, which may draw.")
        {
            MistakenFor = ["variables"],
        },
        new Key("lists", Shapes.OneOrMore(Shapes.Name), "First-in, first-out lists, for push(list, x), pop(list) and size(list).")
        {
            MistakenFor = ["queues"],
        },
        new Key("inputs", Shapes.NamesTo(Shapes.Distribution), "Random inputs, for draw(name)."),
        new Key("start", Edges, "The events scheduled at time 0.") { MistakenFor = ["initial", "init"] },
        new Key("events", Shapes.NamesTo(Event), "The events, by name.") { IsRequired = true },
        new Key("step", Shapes.Number, "Moves the clock by this much at a time; what falls due runs at the next tick.")
        {
            MistakenFor = ["tick", "dt"],
        });

    private static Shape Edges => Shapes.OneOrMore(Shapes.Either(Edge, Shapes.Name));
}
