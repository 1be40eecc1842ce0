namespace Simulazione.Benchmarks.Search;

/// <summary>The plain numerical methods that give the problems' true values.</summary>
internal static class Numerics
{
    /// <summary>Where an increasing function passes 0, by bisection.</summary>
    public static double Root(Func<double, double> function, double low, double high)
    {
        for (var step = 0; step < 100; step++)
        {
            var middle = (low + high) / 2;
            (low, high) = function(middle) < 0 ? (middle, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The least value on a fine grid.</summary>
    public static double Least(Func<double, double> function, double low, double high) =>
        Enumerable.Range(0, 4001).Select(step => function(double.Lerp(low, high, step / 4000.0))).Where(double.IsFinite)
            .DefaultIfEmpty(double.PositiveInfinity).Min();

    public static double[] Poisson(double mean, int count)
    {
        var chances = new double[count];
        for (var value = 0; value < count; value++)
        {
            chances[value] = value == 0 ? Math.Exp(-mean) : chances[value - 1] * mean / value;
        }

        return chances;
    }

    /// <summary>Every list of so many whole numbers from 0 that add up to the total.</summary>
    public static IEnumerable<double[]> Splits(int total, int parts) => parts == 1
        ? [[total]]
        : Enumerable.Range(0, total + 1)
            .SelectMany(first => Splits(total - first, parts - 1).Select(rest => rest.Prepend(first).ToArray()));
}
