using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Live;

namespace Simulazione.Loader.Networks;

/// <summary>Reads what servers and resources have in common, and the lists of units that stations and repairs need.</summary>
internal sealed class PoolBinder(ValueBinder values)
{
    private const int MostChoices = 8;

    private static readonly Keywords<bool> Picks = new(("first", false), ("random", true));
    private static readonly Keywords<bool> Clocks = new(("clock", false), ("use", true));
    private static readonly Keywords<bool> Orders = new(("fifo", false), ("priority", true));

    private static readonly SectionShape Choice = new(
        "a choice of resources",
        new Key("one_of", Shapes.ListOf(Shapes.Name), "One unit from the first of these resources that has one free.")
        {
            IsRequired = true,
        },
        new Key("pick", Picks, "With random, every free unit has an equal chance (first)."));

    private readonly Binder binder = values.Binder;
    private readonly NameTable resources = values.Context.Names.Resources;

    public static Keywords<Interruption> ShiftEnds { get; } = Interruptions("finish");

    public static Keywords<Interruption> Preemptions { get; } = Interruptions("none");

    public static Shape Units { get; } =
        new DefinedShape("resource_units", () => Shapes.OneOrMore(Shapes.Either(Shapes.Name, Choice, Shapes.NamesTo(Shapes.Number))));

    public static SectionShape FailureKeys { get; } = new(
        "'failures'",
        new Key("uptime", Shapes.Distribution, "The time from a repair to the next failure.")
        {
            IsRequired = true,
            MistakenFor = ["mtbf", "mttf"],
        },
        new Key("repair", Shapes.Distribution, "The time that a repair takes.") { IsRequired = true, MistakenFor = ["mttr", "downtime"] },
        new Key("by", Clocks, "With use, the uptime runs only while serving (clock)."),
        new Key("uses", Units, "Resources that a repair waits for and holds."));

    public static SectionShape BreakKeys { get; } = new(
        "'breaks'",
        new Key("at", Shapes.OneOrMore(Shapes.Numbers), "When each break falls due, such as [2 h, 5 h].") { IsRequired = true },
        new Key("length", Shapes.Distribution, "How long a break lasts.") { IsRequired = true, MistakenFor = ["duration", "time"] },
        new Key("period", Shapes.Number, "The breaks repeat after this time. Without it, each comes once.") { MistakenFor = ["every"] });

    private static SectionShape ResourceKeys { get; } = new(
        "a resource",
        new Key("units", Shapes.Schedule, "A count, a schedule of shifts, or an expression that is followed.")
        {
            IsRequired = true,
            MistakenFor = ["count", "capacity", "servers"],
        },
        new Key("discipline", Orders, "With priority, a free unit goes by class across all stations, and then by time waited (fifo)."),
        new Key("overtaking", Shapes.Flag, "With false, a job that needs few units cannot pass an earlier one that needs many (true)."),
        new Key("preemption", Preemptions, "Under priority: what becomes of the work of a job whose unit is taken from it (none)."),
        new Key("shift_end", ShiftEnds, "What happens to a job whose unit goes off duty (finish)."),
        new Key("failures", FailureKeys, "Each unit fails and is repaired; its job resumes."),
        new Key("breaks", BreakKeys, "Each unit finishes its job, and then has the whole break."));

    public static Shape ResourceShape => Shapes.Either(Shapes.Schedule, ResourceKeys);

    public Resource Resource(Entry entry)
    {
        var isSchedule = entry.Value is not MapNode map || ((map["values"] ?? map["shifts"]) is not null && map["units"] is null);
        var section = isSchedule ? null : binder.Section(entry.Value, ResourceKeys);
        var (failures, breaks) = (Failures(section?["failures"]), Breaks(section?["breaks"]));
        var most = failures is null && breaks is null ? int.MaxValue : Limits.Servers;
        var units =
            values.Followed(isSchedule ? entry.Value : section?["units"], isSchedule ? entry.Name : "units", Allowed.Count.AtMost(most));
        var pool = new PoolSettings(units ?? Schedule.Constant(0))
        {
            ShiftEnd = binder.Word(section?["shift_end"], ShiftEnds) ?? Interruption.None,
            Failures = failures,
            Breaks = breaks,
        };
        return new Resource(entry.Name, pool)
        {
            Place = entry.Key.Place,
            GoesByPriority = binder.Word(section?["discipline"], Orders) ?? false,
            AllowsOvertaking = binder.Flag(section?["overtaking"]) ?? true,
            Preemption = binder.Word(section?["preemption"], Preemptions) ?? Interruption.None,
        };
    }

    public Failures? Failures(Node? node)
    {
        var section = binder.Section(node, FailureKeys);
        var uptime = values.Duration(section?["uptime"], "uptime", JobKnown.NoJob, Allowed.Time.OrInfinite);
        var repair = values.Duration(section?["repair"], "repair", JobKnown.NoJob);
        var (byUse, uses) = (binder.Word(section?["by"], Clocks) ?? false, Needs(section?["uses"], "uses"));
        return uptime is { Law: not { Minimum: double.PositiveInfinity } } && repair is not null
            ? new Failures(uptime, repair) { ByUse = byUse, Uses = uses }
            : null;
    }

    public Breaks? Breaks(Node? node)
    {
        var section = binder.Section(node, BreakKeys);
        var at = section?["at"] is ScalarNode one && !binder.IsArrayExpression(one)
            ? binder.Number(one, Allowed.Moment) is { } time ? [time] : null
            : binder.Numbers(section?["at"], Allowed.Moment);
        var length = values.Duration(section?["length"], "length", JobKnown.NoJob, stream: "break");
        var period = binder.Number(section?["period"], Allowed.Time.Positive.OrInfinite) ?? double.PositiveInfinity;

        // Clock times that repeat may begin anywhere in their cycle.
        at = at is not null && double.IsFinite(period) && binder.IsByClock(section?["at"]) ? [.. at.Order()] : at;
        if (at is not null && NumberLists.FirstOutOfOrder(at, strictly: true) is not null)
        {
            binder.Error(section!["at"]!, "the times of the breaks must rise; put them in order");
        }
        else if (at?[^1] >= period)
        {
            binder.Error(section!["period"]!, $"a break falls at {binder.ShowMoment(at[^1])}, outside the period; lengthen the period");
        }

        return at is null || length is null ? null : new Breaks(at, length, period);
    }

    /// <summary>Null where no class needs any unit.</summary>
    public ByClass<IReadOnlyList<Need>>? NeedsByClass(Node? node, string key)
    {
        var needs = node is MapNode map && resources.Find(ByClassBinder.Word) is not null && map[ByClassBinder.Word] is ScalarNode
            ? new ByClass<IReadOnlyList<Need>>(Needs(node, key))
            : ByClassBinder.Bind<IReadOnlyList<Need>>(binder, node, values.Context.Names, units => Needs(units, key));
        return needs?.Values.Any(units => units.Count > 0) == true ? needs : null;
    }

    private static Keywords<Interruption> Interruptions(string none) => new(
        (none, Interruption.None), ("resume", Interruption.Resume), ("restart", Interruption.Restart), ("resample", Interruption.Resample));

    private List<Need> Needs(Node? node, string key)
    {
        var needs = new List<Need>();
        foreach (var item in binder.Items(node))
        {
            // A resource may be called one_of, and then has a count after it.
            if (item is MapNode choice && (choice.Entries.Any(entry => entry.Value is ListNode)
                || (choice["one_of"] is not null && resources.Find("one_of") is null)))
            {
                needs.AddRange(OneOf(binder.Section(choice, Choice)!) is { } need ? [need] : []);
                continue;
            }

            var counted = (item as MapNode)?.Entries.Select(entry => ((Node)entry.Key, (Node?)entry.Value));
            foreach (var (name, count) in counted ?? [(item, null)])
            {
                var (resource, times) = (binder.Lookup(name, resources), binder.Integer(count, Allowed.Count) ?? 1);
                if (times > Limits.UnitsSeized - needs.Count)
                {
                    binder.Error(
                        name, $"'{key}' lists more than {Figures.Count(Limits.UnitsSeized)} units, which is the limit; use larger units");
                    return [];
                }

                needs.AddRange(Enumerable.Repeat(Need.Of(resource ?? 0), times));
            }
        }

        // Whether several choices can be met together is found by trying every way.
        if (needs.Count(need => need.Resources.Count > 1) > MostChoices)
        {
            binder.Error(node!, $"'{key}' has more than {MostChoices} 'one_of', which is the limit; use fewer");
        }

        return needs;
    }

    private Need? OneOf(Section section)
    {
        List<int> choices = [.. binder.Items(section["one_of"]).Select(name => binder.Lookup(name, resources) ?? 0).Distinct()];
        if (choices.Count == 0 && section["one_of"] is { } empty)
        {
            binder.Expected(empty, "a list of one or more resources, such as [junior, senior]");
        }

        var picksAtRandom = binder.Word(section["pick"], Picks) ?? false;
        return choices.Count == 0 ? null : new Need(choices, picksAtRandom && choices.Count > 1);
    }
}
