namespace Simulazione.Models.Seam;

/// <summary>Makes one period out of all that repeats in a model.</summary>
internal static class Periods
{
    /// <summary>Something that repeats is slow, and runs are fitted to it, when this many ordinary things happen in one round.</summary>
    public const double SlowFrom = 100;

    private const int MostMultiples = 100;

    /// <summary>The least multiple of the longest period that all divide, or the longest itself if there is no small one.</summary>
    public static double? Common(IReadOnlyCollection<double> periods)
    {
        if (periods.Count == 0)
        {
            return null;
        }

        var longest = periods.Max();
        return Enumerable.Range(1, MostMultiples).Select(times => times * longest)
            .FirstOrDefault(common => periods.All(period => Divides(period, common)), longest);
    }

    /// <summary>The periods that do not divide the common one. A run must hold many of them, since it ends in the middle of one.</summary>
    public static IEnumerable<double> LeftOver(IReadOnlyCollection<double> periods) =>
        Common(periods) is { } common ? periods.Where(period => !Divides(period, common)) : [];

    private static bool Divides(double period, double span) => Math.Abs(Math.IEEERemainder(span, period)) < 1e-9 * period;
}
