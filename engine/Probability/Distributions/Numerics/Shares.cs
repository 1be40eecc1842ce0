namespace Simulazione.Probability.Distributions;

internal static class Shares
{
    /// <summary>Running totals as shares of the whole; the last is exactly 1.</summary>
    public static double[] Cumulative(IEnumerable<double> weights)
    {
        var totals = weights.ToArray();
        for (var i = 1; i < totals.Length; i++)
        {
            totals[i] += totals[i - 1];
        }

        var whole = totals[^1];
        return Array.ConvertAll(totals, total => total / whole);
    }

    /// <summary>How many of the sorted values are at most x.</summary>
    public static int CountUpTo(double[] sorted, double x)
    {
        var (low, high) = (0, sorted.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = sorted[middle] <= x ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The first of the cumulative shares that is at least p.</summary>
    public static int FirstReaching(double[] cumulative, double p) =>
        Math.Min(CountUpTo(cumulative, Math.BitDecrement(p)), cumulative.Length - 1);

    /// <summary>One atom for each value that has any mass, in increasing order.</summary>
    public static Atom[] Merge(IEnumerable<Atom> atoms)
    {
        var masses = new Dictionary<double, double>();
        foreach (var (value, mass) in atoms.Where(atom => atom.Mass > 0))
        {
            masses[value] = masses.GetValueOrDefault(value) + mass;
        }

        return [.. masses.OrderBy(pair => pair.Key).Select(pair => new Atom(pair.Key, pair.Value))];
    }
}
