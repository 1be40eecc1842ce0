using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;

namespace Simulazione.Loader.Binding;

/// <summary>Something that the user has named, and its keys.</summary>
internal sealed record Member(ScalarNode Name, Section Section);

internal static class MemberLists
{
    /// <summary>Reads <c>{name: {key: value}}</c>, and notices a key that has slipped out to the level of the names.</summary>
    public static List<Member> Members(this Binder binder, Node? node, string kind, SectionShape shape, int limit)
    {
        var entries = binder.Named(node, kind);
        if (entries.Count > limit)
        {
            binder.Error(
                entries[limit].Key,
                $"this is {kind} number {Figures.Count(limit + 1)}, and the limit is {Figures.Count(limit)}; use fewer");
            return [];
        }

        // Each is a member, followed by the keys that should have been inside it.
        var groups = new List<List<Entry>>();
        foreach (var entry in entries)
        {
            if (!IsStrayKey(entry, shape))
            {
                groups.Add([entry]);
            }
            else if (groups.Count > 0)
            {
                binder.Error(entry.Key, $"'{entry.Name}' is a key of a {kind}, not a {kind}; indent it under '{groups[^1][0].Name}'");
                groups[^1].Add(entry);
            }
            else
            {
                binder.Error(entry.Key, $"'{entry.Name}' is a key of a {kind}; name the {kind} first, and indent its keys under that name");
                return [];
            }
        }

        return groups.ConvertAll(group => Bind(binder, group[0], group[1..], shape));
    }

    // One that cannot be read keeps its name, so that what refers to it is not blamed too.
    private static Member Bind(Binder binder, Entry owner, List<Entry> strays, SectionShape shape)
    {
        var own = owner.Value as MapNode;
        var node = strays.Count == 0
            ? owner.Value
            : new MapNode(owner.Value.Place, [.. own?.Entries ?? [], .. strays.Where(stray => own?[stray.Name] is null)]);
        return new Member(owner.Key, binder.Section(node, shape, owner.Key.Place) ?? Section.Unreadable(owner.Key.Place, shape));
    }

    // A station may well be called "service", but then it holds the keys of a station.
    private static bool IsStrayKey(Entry entry, SectionShape shape) =>
        shape.IndexOf(entry.Name) >= 0
        && entry.Value is not (ScalarNode { IsEmpty: true } or MapNode { Entries.Count: 0 })
        && (entry.Value as MapNode)?.Entries.Any(inner => shape.IndexOf(inner.Name) >= 0) != true;
}
