namespace Simulazione.Probability.Fitting;

/// <summary>A stretch of the wall clock that was skipped, or was passed twice, as summer time began or ended.</summary>
internal readonly record struct ClockChange(double From, double To, bool IsRepeated);

/// <summary>Arrival times as the clock on the wall showed them. People keep to that clock, so a daily pattern must be read on it.</summary>
/// <param name="Times">In seconds from a midnight, in rising order.</param>
internal sealed record WallClock(double[] Times, IReadOnlyList<ClockChange> Changes)
{
    private const double Hour = 3600;
    private const double Day = 24 * Hour;

    /// <summary>Null if the clocks differ in another way than by summer time, as when the stamps come from several places.</summary>
    /// <param name="elapsed">In seconds from a midnight, on one steady clock, in rising order.</param>
    /// <param name="ahead">How far the wall clock was ahead of that one at each arrival.</param>
    public static WallClock? Of(double[] elapsed, int[] ahead)
    {
        var changes = new List<ClockChange>();
        for (var index = 1; index < elapsed.Length; index++)
        {
            if (ahead[index] - ahead[index - 1] is not 0 and var step)
            {
                // The stamps show only that it changed between two arrivals. Most places skip or repeat the hour after 02:00.
                var (earliest, latest) = (elapsed[index - 1] + ahead[index - 1], elapsed[index] + ahead[index - 1]);
                var usual = step > 0 ? 2 * Hour : 3 * Hour;
                var at = Math.Clamp(usual + (Day * Math.Floor((latest + Hour - usual) / Day)), earliest, latest);
                if (Math.Abs(step) > Hour || (changes is [.., var last] && at - last.To < 7 * Day))
                {
                    return null;
                }

                changes.Add(new ClockChange(Math.Min(at, at + step), Math.Max(at, at + step), IsRepeated: step < 0));
            }
        }

        return new WallClock([.. elapsed.Zip(ahead, (time, lead) => time + lead).Order()], changes);
    }
}
