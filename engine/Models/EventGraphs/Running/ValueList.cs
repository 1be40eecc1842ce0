using System.Runtime.CompilerServices;

namespace Simulazione.Models.EventGraphs.Running;

/// <summary>A first-in, first-out ring of numbers. Unlike <see cref="Queue{T}"/>, it is small enough to be inlined into an event.</summary>
internal struct ValueList()
{
    // The length is a power of two, and the counts wrap round with it.
    private double[] values = new double[16];
    private int pushed;
    private int popped;

    public readonly int Count => pushed - popped;

    /// <summary>From the oldest, 0, to <see cref="Count"/> − 1.</summary>
    public readonly double this[int index] => values[(popped + index) & (values.Length - 1)];

    public void Clear() => pushed = popped = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(double value)
    {
        if (Count == values.Length)
        {
            Grow();
        }

        values[pushed++ & (values.Length - 1)] = value;
    }

    /// <summary>Only for a list that is not empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Pop() => values[popped++ & (values.Length - 1)];

    // Twice the ring in a row has every value where the wider mask looks for it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow() => values = [.. values, .. values];
}
