using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;

namespace Simulazione.Loader.Binding;

/// <summary>
/// Works out what an unknown key was meant to be: a missing feature, a misspelling, another tool's word, or a key at the wrong level.
/// </summary>
internal static class KeyAdvice
{
    /// <returns>The message, and the key of this section that it is a misspelling of.</returns>
    public static (string? Meant, string Message) For(Entry entry, SectionShape shape)
    {
        var (name, keys) = (entry.Name, shape.Keys.Select(key => key.Name).ToList());
        if (MissingFeatures.Message(shape.Title, name) is { } missing)
        {
            return (null, missing);
        }

        if (shape.Keys.FirstOrDefault(key => key.MistakenFor.Contains(name, StringComparer.OrdinalIgnoreCase)) is { } synonym)
        {
            return (null, $"unknown key '{name}'; did you mean '{synonym.Name}'? {synonym.Help}");
        }

        var homes = Homes(name, shape);
        var meant = Spelling.Closest(name, keys);
        if (meant is not null && (homes.Count == 0 || meant.StartsWith(name, StringComparison.Ordinal) || name == meant + "s"))
        {
            return (meant, $"unknown key '{name}'; did you mean '{meant}'?");
        }

        var advice = homes.Count > 0 ? $"it belongs in {Words.Choices(homes.Take(3))}, so check the indentation and the brackets"
            : Holder(entry.Value, shape) is { } holder ? $"if it is a name, indent it under '{holder}'"
            : entry.Value is ScalarNode { IsEmpty: true } ? $"write {Words.Choices(keys)}, or put text with a comma in quotes"
            : $"write {Words.Choices(keys)}";
        return (null, $"unknown key '{name}' in {shape.Title}; {advice}");
    }

    /// <summary>Whether an entry would be at home inside a value of this shape.</summary>
    public static bool FitsInside(Entry entry, Shape shape) =>
        ShapeWalk.Options(shape).Any(option => option is NamesShape || (option as SectionShape)?.IndexOf(entry.Name) >= 0);

    // The sections that have the key: those inside this one, else those around it, else any.
    private static List<string> Homes(string name, SectionShape shape)
    {
        var anywhere = ShapeWalk.Sections(ScenarioFormat.Shape).Where(HasKey).ToList();
        var inside = ShapeWalk.Sections(shape).Where(HasKey).Take(1).ToList();
        var around = anywhere.Where(section => ShapeWalk.Sections(section).Contains(shape)).TakeLast(1).ToList();
        var homes = inside.Count > 0 ? inside : around.Count > 0 || name.Length < 3 ? around : anywhere;
        return [.. homes.Select(section => section.Title).Distinct()];

        bool HasKey(SectionShape section) => section.IndexOf(name) >= 0;
    }

    // The key whose named members look like this value.
    private static string? Holder(Node value, SectionShape shape) =>
        value is MapNode { Entries.Count: > 0 } map
            ? shape.Keys.FirstOrDefault(key =>
                key.Shape is NamesShape { Value: SectionShape member } && map.Entries.All(entry => member.IndexOf(entry.Name) >= 0))?.Name
            : null;
}
