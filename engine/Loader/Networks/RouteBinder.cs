using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Networks.Description;

namespace Simulazione.Loader.Networks;

/// <summary>Reads where a job goes next.</summary>
internal static class RouteBinder
{
    private static readonly Rule[] Rules =
    [
        new(
            "shortest_queue",
            "To the one of these stations with the fewest jobs present; ties at random.",
            to => new ShortestQueueRoute(to)),
        new("round_robin", "To each of these stations in turn.", to => new RoundRobinRoute(to)),
        new("first_free", "To the first of these stations that has a free server.", to => new FirstFreeRoute(to)),
        new("fork", "A sibling to every one of these stations; 'join' merges them again.", to => new ForkRoute(to)),
    ];

    private static readonly SectionShape ByRule = new(
        "a route", Array.ConvertAll(Rules, rule => new Key(rule.Name, Shapes.ListOf(Shapes.Name), rule.Help)));

    public static Shape Shape { get; } = new DefinedShape("route", () => Shapes.Either(Shapes.Name, ByRule, Shapes.NamesTo(Shapes.Number)));

    public static Route? Bind(Binder binder, Node? node, NetworkNames names)
    {
        switch (node)
        {
            case null:
                return null;
            case ListNode list:
                binder.Error(list, "say how a job chooses: {a: 0.5, b: 0.5} with no dashes, or a rule such as {shortest_queue: [a, b]}");
                return null;
            case MapNode map when ByClassBinder.IsByClass(map):
                binder.Error(map, "'by_class' does not go here, where there is only one class; write the route itself");
                return null;
            case MapNode map when map.Entries.Any(entry => IsRule(entry, names)):
                return BindRule(binder, binder.Section(map, ByRule)!, names);
            case MapNode map:
                return Chances.Bind(binder, map, name => Target(binder, name, names)) is { } chances ? AtRandom(chances) : null;
            default:
                return Target(binder, node, names) is { } target ? new DirectRoute(target) : null;
        }
    }

    private static bool IsRule(Entry entry, NetworkNames names) =>
        names.Stations.Find(entry.Name) is null ? entry.Value is ListNode || ByRule.IndexOf(entry.Name) >= 0
        : entry.Value is ListNode && ByRule.IndexOf(entry.Name) >= 0;

    private static bool IsExit(Node node, NetworkNames names) =>
        node is ScalarNode name && name.Is("exit") && names.Stations.Find(name.Text) is null;

    private static int? Target(Binder binder, Node node, NetworkNames names)
    {
        if (node is ScalarNode name && names.Stations.Find(name.Text) is null
            && name.Text.ToLowerInvariant() is "sink" or "leave" or "out" or "end")
        {
            binder.Error(name, $"unknown station '{name}'; to leave the network write exit");
            return null;
        }

        return IsExit(node, names) ? Route.Exit : binder.Lookup(node, names.Stations);
    }

    private static Route AtRandom(Chances chances)
    {
        var (targets, probabilities, remainder) = chances;
        if (remainder > 0 && targets.IndexOf(Route.Exit) is >= 0 and var exit)
        {
            probabilities[exit] += remainder;
        }
        else if (remainder > 0)
        {
            targets.Add(Route.Exit);
            probabilities.Add(remainder);
        }

        return targets.Count == 1 ? new DirectRoute(targets[0]) : new RandomRoute(targets, probabilities);
    }

    private static Route? BindRule(Binder binder, Section section, NetworkNames names)
    {
        if (section.OneOf(Array.ConvertAll(Rules, rule => rule.Name)) is not { } key)
        {
            return null;
        }

        if (section[key] is not ListNode { Items: [_, ..] items })
        {
            binder.Expected(section[key]!, "a list of one or more stations, such as [a, b]");
            return null;
        }

        var targets = items.Select(item => Target(binder, item, names)).OfType<int>().ToList();
        if (key is "shortest_queue" or "first_free" && items.FirstOrDefault(item => IsExit(item, names)) is { } exit)
        {
            binder.Error(exit, $"'{key}' chooses among stations, and exit is none; remove it");
        }

        return targets.Count == items.Count ? Rules[ByRule.IndexOf(key)].Build(targets) : null;
    }

    private sealed record Rule(string Name, string Help, Func<IReadOnlyList<int>, Route> Build);
}
