namespace Simulazione.Models.EventGraphs.Running;

/// <summary>The values that pending events carry, in reusable rows. A row is named by the position of its first value.</summary>
internal sealed class ArgumentStore(int width)
{
    public const int None = -1;

    private double[] values = new double[16 * width];
    private int used;

    // A free row holds the next free row in its first value.
    private int free = None;

    public double this[int position]
    {
        get => values[position];
        set => values[position] = value;
    }

    public void Clear() => (used, free) = (0, None);

    public int Reserve()
    {
        if (free != None)
        {
            var row = free;
            free = (int)values[row];
            return row;
        }

        if (used == values.Length)
        {
            Array.Resize(ref values, 2 * used);
        }

        used += width;
        return used - width;
    }

    public void Release(int row)
    {
        if (row != None)
        {
            values[row] = free;
            free = row;
        }
    }
}
