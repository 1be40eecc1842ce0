using Simulazione.Loader.Diagnostics;

namespace Simulazione.Loader.Yaml;

/// <summary>Pairs a mapping's keys with its values, refusing duplicates and applying <c>&lt;&lt;</c>.</summary>
internal static class MapEntries
{
    /// <param name="children">Keys and values by turns.</param>
    public static List<Entry> From(List<Node> children, Func<Node, bool> hasAnchor, DiagnosticLog log)
    {
        var entries = new List<Entry>(children.Count / 2);
        var keys = new Dictionary<string, ScalarNode>(children.Count / 2);
        for (var i = 0; i + 1 < children.Count; i += 2)
        {
            if (children[i] is not ScalarNode key)
            {
                log.Error(
                    children[i].Place, $"a key must be a name, not {children[i].Description}; look for doubled brackets or a stray ':'");
            }
            else if (keys.TryAdd(key.Text, key))
            {
                entries.Add(new Entry(key, Placed(children[i + 1], key), hasAnchor(children[i + 1])));
            }
            else
            {
                var mend = IsMerge(key) ? "merge several mappings as <<: [*a, *b]" : "keep one of them";
                log.Error(key.Place, $"duplicate key '{key.Text}', already given on line {keys[key.Text].Place.Line}; {mend}");
            }
        }

        return keys.TryGetValue("<<", out var merge) && IsMerge(merge) ? Merge(entries, [.. keys.Keys], log) : entries;
    }

    private static bool IsMerge(ScalarNode key) => key is { Text: "<<", IsQuoted: false };

    // A value that was left out has no place of its own worth showing.
    private static Node Placed(Node value, ScalarNode key) =>
        value is ScalarNode { Text: "", IsQuoted: false, IsBroken: false } ? new ScalarNode(key.Place, "") : value;

    // A mapping's own keys win over merged ones, and an earlier merged mapping over a later one.
    private static List<Entry> Merge(List<Entry> entries, HashSet<string> taken, DiagnosticLog log)
    {
        var merged = new List<Entry>();
        foreach (var entry in entries)
        {
            if (!IsMerge(entry.Key))
            {
                merged.Add(entry);
                continue;
            }

            foreach (var source in entry.Value is ListNode list ? list.Items : [entry.Value])
            {
                if (source is MapNode map)
                {
                    merged.AddRange(map.Entries.Where(inherited => taken.Add(inherited.Name)));
                }
                else
                {
                    log.Error(
                        entry.Key.Place, $"'<<' merges a mapping, not {source.Description}; write <<: *name, where &name marks a mapping");
                }
            }
        }

        return merged;
    }
}
