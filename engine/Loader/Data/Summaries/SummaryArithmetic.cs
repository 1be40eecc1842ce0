namespace Simulazione.Loader.Data;

/// <summary>Tells whether a value sums up others, allowing for the rounding of a spreadsheet's display.</summary>
internal static class SummaryArithmetic
{
    private const int MostLevelsBack = 64;
    private const double LargestRoundingShare = 0.005;

    /// <summary>
    /// Walks a column, and finds the suspects that equal the sum of the data since the start or since an earlier suspect. That covers
    /// subtotals at any depth. A suspect that does not add up counts as data for those after it.
    /// </summary>
    /// <param name="order">The places of the values, downwards or upwards.</param>
    /// <param name="mayBeMean">Whether a suspect may be the mean of those values instead.</param>
    /// <returns>For each such suspect, how many values it sums up.</returns>
    public static Dictionary<int, int> Find(double[] values, IEnumerable<int> order, Func<int, bool> isSuspect, Func<int, bool> mayBeMean)
    {
        var found = new Dictionary<int, int>();
        var (sum, count) = (0.0, 0);
        List<(double Sum, int Count)> starts = [(0, 0)];
        var afterSuspect = starts[0];
        foreach (var index in order)
        {
            if (!isSuspect(index))
            {
                (sum, count) = (sum + values[index], count + 1);
                continue;
            }

            var covered = starts.TakeLast(MostLevelsBack).Prepend(starts[0]).Append(afterSuspect)
                .Select(start => (Sum: sum - start.Sum, Count: count - start.Count))
                .Where(span => span.Count > 0 && (IsSum(values[index], span.Sum, span.Count)
                    || (span.Count > 1 && mayBeMean(index) && IsRounded(values[index], span.Sum / span.Count))))
                .Select(span => span.Count).DefaultIfEmpty().Max();
            if (covered > 0)
            {
                found[index] = covered;
                starts.Add((sum, count));
            }
            else
            {
                (sum, count) = (sum + values[index], count + 1);
            }

            afterSuspect = (sum, count);
        }

        return found;
    }

    /// <summary>The errors of rounding the terms add up as the root of their number.</summary>
    public static bool IsSum(double value, double sum, int terms) => Math.Abs(value - sum)
        <= Math.Min(StepOf(value) * (0.5 + Math.Sqrt(terms)), LargestRoundingShare * Math.Abs(sum)) + (1e-9 * Math.Abs(sum));

    /// <summary>Whether it is the exact number, rounded to the digits that it shows.</summary>
    public static bool IsRounded(double value, double exact) => Math.Abs(value - exact) <= (StepOf(value) / 2) + (1e-9 * Math.Abs(exact));

    /// <summary>The size of the last decimal place that a value shows: 1 for a whole number, and 0 if it shows more than nine.</summary>
    public static double StepOf(double value)
    {
        for (var places = 0; places <= 9; places++)
        {
            if (Math.Abs(Math.Round(value, places) - value) <= 1e-14 * Math.Abs(value))
            {
                return Math.Pow(10, -places);
            }
        }

        return 0;
    }
}
