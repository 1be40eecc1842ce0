using System.Runtime.CompilerServices;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Expressions;

namespace Simulazione.Loader.Binding;

/// <summary>What all points of a scenario share. Safe on any thread.</summary>
internal sealed class LoadContext(TimeUnit? unit, DataFiles files)
{
    // Weak, because each point makes new nodes along the paths that it overrides.
    private readonly ConditionalWeakTable<Node, Memo[]> memos = [];

    public TimeUnit? Unit { get; } = unit;

    public WallClock? Clock { get; init; }

    public DataFiles Files { get; } = files;

    public Memo? Recall(Node node, object purpose) =>
        memos.TryGetValue(node, out var known) ? Array.Find(known, memo => memo.Purpose.Equals(purpose)) : null;

    /// <summary>Only the latest value for each purpose is kept, so memory does not grow with the points.</summary>
    public void Remember(Node node, Memo memo) =>
        memos.AddOrUpdate(
            node,
            memos.TryGetValue(node, out var known)
                ? [memo, .. Array.FindAll(known, other => !other.Purpose.Equals(memo.Purpose))]
                : [memo]);
}

/// <summary>What a node was bound to, and the parameters that went into it.</summary>
internal sealed record Memo(object Purpose, ParameterRead[] Reads, object Value);
