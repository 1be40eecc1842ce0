namespace Simulazione.Experiments.Search.Space;

/// <summary>A design, as the number of the value that each choice takes. Immutable.</summary>
internal sealed class Position(long[] indices) : IEquatable<Position>
{
    public int Count => indices.Length;

    public long this[int choice] => indices[choice];

    public Position With(int choice, long index)
    {
        long[] changed = [.. indices];
        changed[choice] = index;
        return new Position(changed);
    }

    public Position Moved(int choice, long steps) => With(choice, indices[choice] + steps);

    public bool Equals(Position? other) => other is not null && other.Matches(indices);

    public override bool Equals(object? obj) => Equals(obj as Position);

    public override int GetHashCode() => indices.Aggregate(0, HashCode.Combine);

    private bool Matches(long[] others) => indices.AsSpan().SequenceEqual(others);
}
