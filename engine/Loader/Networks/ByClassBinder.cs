using Simulazione.Loader.Binding;
using Simulazione.Loader.Distributions;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Live;

namespace Simulazione.Loader.Networks;

/// <summary>Reads a setting that is either one for all classes or <c>{by_class: {name: ..., default: ...}}</c>.</summary>
internal static class ByClassBinder
{
    public const string Word = "by_class";

    private static readonly SectionShape Wrapper = WrapperOf(Shapes.Anything);

    public static Shape ShapeOf(Shape setting) => Shapes.Either(setting, WrapperOf(setting));

    public static ByClass<T>? Bind<T>(Binder binder, Node? node, NetworkNames names, Func<Node, T?> bind)
        where T : class => Bind(binder, node, names, (value, _) => bind(value));

    /// <param name="bind">Is also given the name of the class, or null for the setting of all the others.</param>
    public static ByClass<T>? Bind<T>(Binder binder, Node? node, NetworkNames names, Func<Node, string?, T?> bind)
        where T : class
    {
        if (node is not MapNode map || !IsByClass(map))
        {
            return node is not null && bind(node, null) is { } forAll ? new ByClass<T>(forAll) : null;
        }

        var (fallback, own) = (default(T), new Dictionary<int, T>());
        foreach (var entry in binder.Entries(binder.Section(map, Wrapper)![Word]))
        {
            var isDefault = entry.Key.Is("default") && names.Classes.Find(entry.Name) is null;
            var value = bind(entry.Value, isDefault ? null : entry.Name);
            if (isDefault)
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

    /// <param name="input">The name of its streams, if that is not the key.</param>
    public static ByClass<Value>? Durations(
        ValueBinder values, Node? node, string key, JobKnown job, Allowed? allowed = null, string? input = null)
    {
        var (binder, names) = (values.Binder, values.Context.Names);
        if (node is MapNode { Entries: [var first, ..] } map && names.Classes.Find(first.Name) is not null
            && !map.Entries.Any(entry => DistributionBinder.IsFamily(entry.Name)))
        {
            binder.Error(first.Key, $"'{first.Name}' is a class; write {{{Word}: {{{first.Name}: ...}}}}");
            return null;
        }

        return Bind(binder, node, names, (value, jobClass) =>
            values.Duration(value, key, job, allowed, jobClass is null ? input ?? key : $"{jobClass}.{input ?? key}"));
    }

    /// <summary>Near misses count, so that the section reports the spelling and nothing else does.</summary>
    public static bool IsByClass(MapNode map) =>
        map.Entries.Any(entry => entry.Key.Is(Word) || (entry.Value is MapNode && Spelling.Closest(entry.Name, [Word]) is not null));

    private static SectionShape WrapperOf(Shape setting) => new(
        "a setting by class",
        new Key(Word, Shapes.NamesTo(setting), "A value for each class, by name; 'default' covers the others.") { IsRequired = true });
}
