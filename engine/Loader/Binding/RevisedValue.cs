using Simulazione.Loader.Yaml;

namespace Simulazione.Loader.Binding;

/// <summary>A new value for a parameter, or for one element of it. In it, the parameter's own name stands for the value so far.</summary>
internal sealed record Revision(ScalarNode Name, int? Index, Node Value);

/// <summary>A parameter's value with overrides that cannot be written into its text, as for an element of a file's column.</summary>
internal sealed class RevisedValue(Node original, IReadOnlyList<Revision> revisions) : Node(revisions[^1].Value.Place)
{
    public Node Original { get; } = original;

    public IReadOnlyList<Revision> Revisions { get; } = revisions;

    public override long Size => Original.Size + Revisions.Sum(revision => revision.Value.Size);

    public override int Depth => Original.Depth;

    public override string Description => Original.Description;

    public static RevisedValue Of(Node old, Revision revision) =>
        old is RevisedValue earlier ? new(earlier.Original, [.. earlier.Revisions, revision]) : new(old, [revision]);

    public override string ToString() => $"{Original} with {string.Join(", ", Revisions.Select(one => $"{one.Name}={one.Value}"))}";
}
