using System.Runtime.CompilerServices;

namespace Simulazione.Models.Scheduling;

/// <summary>A free list. <see cref="Stack{T}"/> does the same, but counts versions on a path taken several times per event.</summary>
internal struct IndexStack()
{
    private int[] items = new int[4];

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int index)
    {
        if (Count == items.Length)
        {
            Grow();
        }

        items[Count++] = index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pop() => items[--Count];

    public void Clear() => Count = 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow() => Array.Resize(ref items, 2 * Count);
}
