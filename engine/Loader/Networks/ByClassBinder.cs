using Simulazione.Loader.Binding;
using Simulazione.Loader.Distributions;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Networks.Description;
using Simulazione.Probability.Distributions;

namespace Simulazione.Loader.Networks;

/// <summary>Reads a setting that is either one for all classes or <c>{by_class: {name: ..., default: ...}}</c>.</summary>
internal static class ByClassBinder
{
    public const string Word = "by_class";

    private static readonly SectionShape Wrapper = WrapperOf(Shapes.Anything);

    public static Shape ShapeOf(Shape setting) => Shapes.Either(setting, WrapperOf(setting));

    public static ByClass<T>? Bind<T>(Binder binder, Node? node, NetworkNames names, Func<Node, T?> bind)
        where T : class
    {
        if (node is not MapNode map || !IsByClass(map))
        {
            return node is not null && bind(node) is { } forAll ? new ByClass<T>(forAll) : null;
        }

        var (fallback, own) = (default(T), new Dictionary<int, T>());
        foreach (var entry in binder.Entries(binder.Section(map, Wrapper)![Word]))
        {
            var value = bind(entry.Value);
            if (entry.Key.Is("default") && names.Classes.Find(entry.Name) is null)
            {
                fallback = value;
            }
            else if (binder.Lookup(entry.Key, names.Classes) is { } jobClass && value is not null)
            {
                own[jobClass] = value;
            }
        }

        return new ByClass<T>(fallback, own);
    }

    public static ByClass<Distribution>? Durations(Binder binder, Node? node, NetworkNames names, Allowed? allowed = null)
    {
        if (node is MapNode { Entries: [var first, ..] } map && names.Classes.Find(first.Name) is not null
            && !map.Entries.Any(entry => DistributionBinder.IsFamily(entry.Name)))
        {
            binder.Error(first.Key, $"'{first.Name}' is a class; write {{{Word}: {{{first.Name}: ...}}}}");
            return null;
        }

        return Bind(binder, node, names, value => binder.Duration(value, allowed));
    }

    /// <summary>Near misses count, so that the section reports the spelling and nothing else does.</summary>
    public static bool IsByClass(MapNode map) =>
        map.Entries.Any(entry => entry.Key.Is(Word) || (entry.Value is MapNode && Spelling.Closest(entry.Name, [Word]) is not null));

    private static SectionShape WrapperOf(Shape setting) => new(
        "a setting by class",
        new Key(Word, Shapes.NamesTo(setting), "A value for each class, by name; 'default' covers the others.") { IsRequired = true });
}
