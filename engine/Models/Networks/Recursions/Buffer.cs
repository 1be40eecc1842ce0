using System.Runtime.CompilerServices;

namespace Simulazione.Models.Networks.Recursions;

/// <summary>A first-in, first-out run of items that stay side by side in memory, so that loops can work on it as a span.</summary>
internal sealed class Buffer<T>
    where T : struct
{
    private T[] items = [];
    private int start;

    public int Count { get; private set; }

    public Span<T> Items => items.AsSpan(start, Count);

    public ref T this[int index] => ref items[start + index];

    /// <summary>Adds so many items at the end, for the caller to fill.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Span<T> Extend(int count)
    {
        if (start + Count + count > items.Length)
        {
            // Moving down only when that frees half the array keeps the copying linear, however long the queue.
            var moved = (2 * Count) + count <= items.Length ? items : new T[(2 * Count) + count + (count / 2) + 4];
            Items.CopyTo(moved);
            (items, start) = (moved, 0);
        }

        Count += count;
        return items.AsSpan(start + Count - count, count);
    }

    /// <summary>Adds one item, for the caller to fill. Made elsewhere and copied here, it would stall on its own fresh stores.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Append() => ref start + Count < items.Length ? ref items[start + Count++] : ref Extend(1)[0];

    public void DropFirst(int count) => (start, Count) = (count == Count ? 0 : start + count, Count - count);

    public void DropLast(int count) => Count -= count;

    public void Clear() => DropFirst(Count);
}
