namespace Simulazione.Loader.Data;

/// <summary>Finds a sum or a mean at the foot of a column by arithmetic alone, with the other statistics beside it.</summary>
internal static class TableFoot
{
    private const int LongestFoot = 7;
    private const int FewestAbove = 5;
    private const int FewestAboveFullRow = 10;

    // A last value can equal the sum above it by chance, but hardly when it is also this many times the largest of them.
    private const double LeastLead = 2.5;

    /// <param name="isSetApart">Whether a value's row lacks cells that the others have, or follows an empty row.</param>
    /// <param name="mayBeTotal">Whether nothing else in its row speaks against a total.</param>
    /// <returns>How many of the last values are a summary, and whether one was in doubt and is kept.</returns>
    public static (int Length, bool IsDoubtful) Find(double[] values, Func<int, bool> isSetApart, Func<int, bool> mayBeTotal)
    {
        var isDoubtful = false;
        for (var start = Math.Max(FewestAbove, values.Length - LongestFoot); start < values.Length; start++)
        {
            var (data, foot) = (new ArraySegment<double>(values, 0, start), values[start..]);
            var (sum, largest) = (data.Sum(), data.Max(Math.Abs));
            bool IsTotal(double value) => Math.Abs(value) > largest && SummaryArithmetic.IsSum(value, sum, data.Count);
            bool IsMean(double value) => SummaryArithmetic.IsRounded(value, sum / data.Count) && IsTelling(value, data);
            if (!(IsTotal(foot[0]) || IsMean(foot[0])) || !foot.All(value => IsTotal(value) || IsStatistic(value, data)))
            {
                continue;
            }

            var isExact = Array.Exists(foot, value => Math.Abs(value) > largest && Math.Abs(value - sum) <= 1e-9 * Math.Abs(sum));
            var standsOut = Array.Exists(foot, IsTotal) && Math.Abs(sum) >= LeastLead * largest
                && data.Count >= (mayBeTotal(start) && isExact ? FewestAbove : FewestAboveFullRow);
            if (standsOut || isSetApart(start))
            {
                return (foot.Length, false);
            }

            isDoubtful |= isExact && foot.Length == 1;
        }

        return (0, isDoubtful);
    }

    // Among marks from 1 to 5, a last 3 is no sign of a mean.
    private static bool IsTelling(double value, ArraySegment<double> data) =>
        SummaryArithmetic.StepOf(value) is var step
        && (100 * step < data.Max() - data.Min() || data.Take(Row.SampleSize).All(other => SummaryArithmetic.StepOf(other) > step));

    private static bool IsStatistic(double value, ArraySegment<double> data)
    {
        var (sorted, count, mean) = (data.Order().ToArray(), data.Count, data.Average());
        var squares = data.Sum(x => (x - mean) * (x - mean));
        double[] statistics =
        [
            mean, count, sorted[0], sorted[^1], (sorted[(count - 1) / 2] + sorted[count / 2]) / 2,
            Math.Sqrt(squares / count), Math.Sqrt(squares / (count - 1)), squares / (count - 1),
        ];
        return Array.Exists(statistics, statistic => SummaryArithmetic.IsRounded(value, statistic));
    }
}
