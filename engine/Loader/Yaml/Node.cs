using Simulazione.Models;

namespace Simulazione.Loader.Yaml;

/// <summary>A piece of a YAML file. Nodes are immutable, so an alias is simply the same node again.</summary>
internal abstract class Node(SourcePlace place)
{
    public SourcePlace Place { get; } = place;

    /// <summary>How many nodes it holds, itself included, with aliases written out. A long text counts as several.</summary>
    public abstract long Size { get; }

    /// <summary>How deep it nests, with aliases written out.</summary>
    public abstract int Depth { get; }

    /// <summary>What it is, for "expected this, but found that".</summary>
    public abstract string Description { get; }
}

/// <summary>Always text: the format, not YAML, decides whether <c>no</c> or <c>1</c> is a name, a flag or a number.</summary>
internal sealed class ScalarNode(SourcePlace place, string text, bool isQuoted = false) : Node(place)
{
    public string Text { get; } = text;

    public bool IsQuoted { get; } = isQuoted;

    /// <summary>Whether the text stands in the file letter for letter on one line, so that an offset in it is a column.</summary>
    public bool IsVerbatim { get; init; }

    /// <summary>Whether the reader has already reported it, so that nothing more need be said.</summary>
    public bool IsBroken { get; init; }

    public bool IsEmpty => !IsQuoted && Text is "" or "~";

    public override long Size => 1 + (Text.Length / 16);

    public override int Depth => 0;

    public override string Description => IsEmpty ? "nothing" : $"'{Text}'";

    public SourcePlace PlaceAt(int offset) => IsVerbatim ? Place with { Column = Place.Column + offset + (IsQuoted ? 1 : 0) } : Place;

    public bool Is(string word) => Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    public override string ToString() => Text;
}

internal sealed class ListNode : Node
{
    public ListNode(SourcePlace place, IReadOnlyList<Node> items)
        : base(place)
    {
        Items = items;
        foreach (var item in items)
        {
            (Size, Depth) = (Size + item.Size, Math.Max(Depth, item.Depth + 1));
        }
    }

    public IReadOnlyList<Node> Items { get; }

    public override long Size { get; } = 1;

    public override int Depth { get; } = 1;

    public override string Description => "a list";

    public override string ToString() => $"[{string.Join(", ", Items)}]";
}

internal sealed class MapNode : Node
{
    public MapNode(SourcePlace place, IReadOnlyList<Entry> entries)
        : base(place)
    {
        Entries = entries;
        foreach (var entry in entries)
        {
            (Size, Depth) = (Size + 1 + entry.Value.Size, Math.Max(Depth, entry.Value.Depth + 1));
        }
    }

    /// <summary>In the order written, with <c>&lt;&lt;</c> already merged.</summary>
    public IReadOnlyList<Entry> Entries { get; }

    public override long Size { get; } = 1;

    public override int Depth { get; } = 1;

    public override string Description => "a mapping";

    /// <summary>The value of one of the format's keys, in whatever case it was typed.</summary>
    public Node? this[string key] => Find(key)?.Value;

    public Entry? Find(string key)
    {
        foreach (var entry in Entries)
        {
            if (entry.Key.Is(key))
            {
                return entry;
            }
        }

        return null;
    }

    public override string ToString() => $"{{{string.Join(", ", Entries.Select(entry => $"{entry.Name}: {entry.Value}"))}}}";
}

/// <param name="HasAnchor">Whether the value carries an anchor, which is what an <c>x-</c> key is for.</param>
internal sealed record Entry(ScalarNode Key, Node Value, bool HasAnchor = false)
{
    public string Name => Key.Text;

    public bool IsExtension => Name.StartsWith("x-", StringComparison.OrdinalIgnoreCase);
}
