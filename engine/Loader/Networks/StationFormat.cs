using Simulazione.Loader.Format;
using Simulazione.Models.Networks.Description;

namespace Simulazione.Loader.Networks;

/// <summary>The keys of a station.</summary>
internal static class StationFormat
{
    private static readonly Shape Times = new DefinedShape("distribution_by_class", () => ByClassBinder.ShapeOf(Shapes.Distribution));
    private static readonly Shape Routes = new DefinedShape("route_by_class", () => ByClassBinder.ShapeOf(RouteBinder.Shape));
    private static readonly Shape NameOrNumbers = Shapes.Either(Shapes.Name, Shapes.NamesTo(Shapes.Number));
    private static readonly Shape Units = new DefinedShape("resource_units", () => Shapes.OneOrMore(NameOrNumbers));

    public static Keywords<Interruption> ShiftEnds { get; } = Interruptions("finish");

    public static Keywords<Interruption> Preemptions { get; } = Interruptions("none");

    /// <summary>Whether it blocks.</summary>
    public static Keywords<bool> WhenFull { get; } = new(("drop", false), ("block", true));

    public static SectionShape Red { get; } = new(
        "'red'",
        new Key("min", Shapes.Number, "No job is dropped while the average is at most this.") { IsRequired = true },
        new Key("max", Shapes.Number, "Every job is dropped from this average on.") { IsRequired = true },
        new Key("probability", Shapes.Number, "The drop probability just below max.") { IsRequired = true },
        new Key("weight", Shapes.Number, "The weight of the newest value in the moving average (1)."));

    public static SectionShape Failures { get; } = new(
        "'failures'",
        new Key("uptime", Shapes.Distribution, "The time from a repair to the next failure.")
        {
            IsRequired = true,
            MistakenFor = ["mtbf", "mttf"],
        },
        new Key("repair", Shapes.Distribution, "The time that a repair takes.") { IsRequired = true, MistakenFor = ["mttr", "downtime"] });

    public static SectionShape Shape { get; } = new(
        "a station",
        new Key("service", Times, "The work per visit: a time, or a distribution such as {exponential: {mean: 2}}.")
        {
            IsRequired = true,
            MistakenFor = ["service_time", "service_rate", "time", "duration", "delay", "mu"],
        },
        new Key("servers", Shapes.Schedule, "A count, inf, or a schedule of shifts (1).")
        {
            MistakenFor = ["c", "m", "channels", "num_servers"],
        },
        new Key("speeds", Shapes.Numbers, "Unequal servers, instead of 'servers': one speed each. The fastest free one is used."),
        new Key("shift_end", ShiftEnds, "What happens to a job whose server goes off duty (finish)."),
        new Key("capacity", Shapes.Number, "The most jobs present, those in service included (inf).")
        {
            MistakenFor = ["buffer", "queue", "queue_size", "queue_capacity", "queue_length", "size", "k"],
        },
        new Key("when_full", WhenFull, "Whether a job that finds no room is dropped, or keeps its upstream server until there is (drop)."),
        new Key("overflow", Routes, "Where refused jobs go (exit)."),
        new Key("discipline", new DefinedShape("discipline", () => Disciplines.Shape), "Which job is served next (fifo).")
        {
            MistakenFor = ["policy", "order", "scheduling"],
        },
        new Key("preemption", Preemptions, "Under priority or lifo: what becomes of the work of a job that is pushed out (none)."),
        new Key("patience", Times, "A job leaves if its service has not begun by then.")
        {
            MistakenFor = ["renege", "reneging", "timeout"],
        },
        new Key("abandon_to", Routes, "Where jobs go that run out of patience (exit)."),
        new Key("balk", Shapes.Expression, "The probability that an arrival does not join: an expression in n, the jobs present.")
        {
            MistakenFor = ["balking", "baulking"],
        },
        new Key("red", Red, "Random early drop, on the moving average of the jobs present."),
        new Key("failures", Failures, "Each server fails by the clock, busy or idle; its job resumes.") { MistakenFor = ["breakdowns"] },
        new Key("seize", Units, "Resources taken when service begins, and kept until a 'release'."),
        new Key("release", Units, "Resources given back after service."),
        new Key("uses", Units, "Resources held just during service."),
        new Key("join", Shapes.Number, "Siblings of a fork merge here: all, or how many to wait for."),
        new Key("becomes", ByClassBinder.ShapeOf(NameOrNumbers), "The class after service: a name, or {name: probability}."),
        new Key("initial", NameOrNumbers, "The jobs present at time 0: a count, or {class: count}."),
        new Key("to", Routes, "Where served jobs go (exit).") { MistakenFor = ["next", "route", "routing", "then"] });

    private static Keywords<Interruption> Interruptions(string none) =>
        new(
            (none, Interruption.None),
            ("resume", Interruption.Resume),
            ("restart", Interruption.Restart),
            ("resample", Interruption.Resample));
}
