namespace Simulazione.Models.Networks.Recursions;

internal static class Spans
{
    /// <summary>How many of the items, which are in time order, have a time up to and including the limit.</summary>
    public static int CountUpTo<T>(ReadOnlySpan<T> items, double limit, Func<T, double> timeOf)
    {
        if (items.IsEmpty || timeOf(items[^1]) <= limit)
        {
            return items.Length;
        }

        var (low, high) = (0, items.Length - 1);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = timeOf(items[middle]) <= limit ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
