using Simulazione.Loader.Binding;
using Simulazione.Loader.Yaml;
using Simulazione.Models;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Parts;
using Simulazione.Probability.Distributions;

namespace Simulazione.Loader.Networks;

/// <summary>Reads one of a network's stations.</summary>
internal sealed class StationBinder(Binder binder, Section section, NetworkNames names)
{
    private static readonly Allowed Jobs = Allowed.Count.AtMost(Limits.InitialJobs);

    public static Station? Bind(Binder binder, Member member, NetworkNames names) =>
        new StationBinder(binder, member.Section, names).Bind(member.Name);

    private Station? Bind(ScalarNode name)
    {
        var service = ByClassBinder.Durations(binder, section["service"], names);
        var speeds = binder.Numbers(section["speeds"], Allowed.Number.Positive);
        var servers = binder.Schedule(section["servers"], Allowed.Count.AtMost(Limits.Servers).OrInfinite);
        var capacity = binder.Number(section["capacity"], Allowed.Count.AtMost(int.MaxValue).OrInfinite);
        var used = Units("uses");
        section.AtMostOneOf("servers", "speeds");
        var station = new Station(name.Text, service!)
        {
            Place = name.Place,
            KeyPlaces = section.KeyPlaces(),
            Servers = servers ?? Schedule.Constant(speeds?.Count ?? 1),
            Speeds = speeds,
            ShiftEnd = binder.Word(section["shift_end"], StationFormat.ShiftEnds) ?? Interruption.None,
            Capacity = capacity < double.PositiveInfinity ? (int)capacity : null,
            BlocksWhenFull = binder.Word(section["when_full"], StationFormat.WhenFull) ?? false,
            Overflow = Routes("overflow"),
            Discipline = Disciplines.Bind(binder, section["discipline"], names) ?? new Fifo(),
            Preemption = binder.Word(section["preemption"], StationFormat.Preemptions) ?? Interruption.None,
            Patience = Patience(),
            AbandonTo = Routes("abandon_to"),
            Parts = [.. Parts().OfType<StationFeature>()],
            Failures = Failures(binder.Section(section["failures"], StationFormat.Failures)),
            Seize = [.. Units("seize"), .. used],
            Release = [.. Units("release"), .. used],
            Join = Join(section["join"]),
            Becomes = ByClassBinder.Bind(binder, section["becomes"], names, Change),
            Initial = Initial(section["initial"]),
            To = Routes("to"),
        };
        WarnOfIdleKeys(station);
        return service is null ? null : station;
    }

    /// <summary>One entry for each key that has a part of its own, which is null where the key is absent.</summary>
    private StationFeature?[] Parts() =>
    [
        binder.Formula(section["balk"], "n", Allowed.Probability) is { } balk ? new Balking(balk) : null,
        Red(binder.Section(section["red"], StationFormat.Red)),
    ];

    private ByClass<Route> Routes(string key) =>
        ByClassBinder.Bind(binder, section[key], names, node => RouteBinder.Bind(binder, node, names)) is { } routes
            ? routes with { Default = routes.Default ?? Route.ToExit }
            : new ByClass<Route>(Route.ToExit);

    // Endless patience is no patience at all, which keeps the exact results and the fast kernels of a plain station.
    private ByClass<Distribution>? Patience()
    {
        var patience = ByClassBinder.Durations(binder, section["patience"], names, Allowed.Time.OrInfinite);
        if (patience is null || !patience.Values.Any(IsEndless))
        {
            return patience;
        }

        var finite = Enumerable.Range(0, names.Classes.Count).Where(jobClass => patience[jobClass] is { } law && !IsEndless(law)).ToList();
        return finite.Count == 0
            ? null
            : new ByClass<Distribution>(null, finite.ToDictionary(jobClass => jobClass, jobClass => patience[jobClass]!));

        static bool IsEndless(Distribution law) => double.IsPositiveInfinity(law.Minimum);
    }

    private RandomEarlyDrop? Red(Section? red)
    {
        var (min, max) = (binder.Number(red?["min"], Allowed.Number.AtLeast(0)), binder.Number(red?["max"], Allowed.Number.Positive));
        var probability = binder.Number(red?["probability"], Allowed.Probability);
        var weight = binder.Number(red?["weight"], Allowed.Probability.Positive);
        if (min >= max)
        {
            binder.Error(red!["max"]!, $"max must be above min, which is {Figures.Literal(min.Value)}; raise it");
        }

        return red is null ? null : new RandomEarlyDrop(min ?? 0, max ?? 1, probability ?? 0, weight ?? 1);
    }

    private Failures? Failures(Section? failures) =>
        (binder.Duration(failures?["uptime"], Allowed.Time.OrInfinite), binder.Duration(failures?["repair"])) is ({ } uptime, { } repair)
        && double.IsFinite(uptime.Minimum)
            ? new Failures(uptime, repair)
            : null;

    private List<int> Units(string key)
    {
        var units = new List<int>();
        foreach (var item in binder.Items(section[key]))
        {
            var counted = (item as MapNode)?.Entries.Select(entry => ((Node)entry.Key, (Node?)entry.Value));
            foreach (var (name, count) in counted ?? [(item, null)])
            {
                var (resource, times) = (binder.Lookup(name, names.Resources), binder.Integer(count, Allowed.Count) ?? 1);
                if (times > Limits.UnitsSeized - units.Count)
                {
                    binder.Error(
                        name, $"'{key}' lists more than {Figures.Count(Limits.UnitsSeized)} units, which is the limit; use larger units");
                    return [];
                }

                units.AddRange(Enumerable.Repeat(resource ?? 0, times));
            }
        }

        return units;
    }

    private Join? Join(Node? node)
    {
        if (node is ScalarNode word && (word.Is("true") || word.Is("yes")))
        {
            binder.Expected(word, "all, or how many siblings to wait for");
            return null;
        }

        return node is null
            ? null
            : new Join(node is ScalarNode all && all.Is("all") ? null : binder.Integer(node, Allowed.Count.Positive));
    }

    private ClassChange? Change(Node node) =>
        node is MapNode map
            ? Chances.Bind(binder, map, name => binder.Lookup(name, names.Classes)) is { } chances
                ? new(chances.Choices, chances.Probabilities)
                : null
            : binder.Lookup(node, names.Classes) is { } only ? new([only], [1]) : null;

    private List<InitialJobs> Initial(Node? node)
    {
        if (node is MapNode map)
        {
            return map.Entries
                .Select(entry => new InitialJobs(binder.Lookup(entry.Key, names.Classes) ?? 0, binder.Integer(entry.Value, Jobs) ?? 0))
                .ToList();
        }

        var count = binder.Integer(node, Jobs);
        if (count > 0 && names.OnlyClass is null && names.Classes.Count > 0)
        {
            binder.Error(node!, $"there are several classes, so say which these jobs have, as in {{{names.Classes.Names[0]}: {count}}}");
        }

        return count is not null && names.OnlyClass is { } only ? [new InitialJobs(only, count.Value)] : [];
    }

    private void WarnOfIdleKeys(Station station)
    {
        NeedsOneOf("when_full", "capacity");
        NeedsOneOf("overflow", "capacity", "balk", "red");
        NeedsOneOf("abandon_to", "patience");
        if (station.Capacity is not null && station.Servers.Values.Max() is < double.PositiveInfinity and var servers
            && station.Capacity < servers)
        {
            binder.Warning(
                section["capacity"]!,
                $"'capacity' counts the jobs in service too, so some server is never used; for {station.Capacity} waiting places "
                + $"write {Figures.Literal(servers + station.Capacity.Value)}");
        }

        void NeedsOneOf(string key, params string[] others)
        {
            if (section.Has(key) && !Array.Exists(others, section.Has) && !section.HasStrayKeys)
            {
                binder.Warning(
                    section.PlaceOf(key),
                    $"'{key}' has no effect without {Words.Choices(others.Select(other => $"'{other}'"))}; add that, or remove '{key}'");
            }
        }
    }
}
