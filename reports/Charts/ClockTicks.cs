using Simulazione.Models.Expressions;

namespace Simulazione.Reports.Charts;

/// <summary>The ticks of an axis of time, at round times on the clock.</summary>
internal static class ClockTicks
{
    private const int Minute = 60;
    private const int Hour = 3600;
    private const int Day = ClockReading.SecondsInDay;

    private static readonly int[] Steps =
    [
        1, 5, 15, 30, Minute, 2 * Minute, 5 * Minute, 10 * Minute, 15 * Minute, 30 * Minute, Hour, 2 * Hour, 3 * Hour, 4 * Hour, 6 * Hour,
        12 * Hour, Day, 2 * Day, 7 * Day,
    ];

    /// <summary>At most one more than are wanted, each with its time in the run.</summary>
    public static IEnumerable<(double Time, string Label)> Between(WallClock clock, double low, double high, int wanted)
    {
        double SinceMidnight(double time) => clock.Start.Seconds + (time / clock.FromSeconds(1));
        var (first, last) = (SinceMidnight(low), SinceMidnight(high));
        var rough = (last - first) / wanted;
        var step = rough <= Steps[^1] ? Array.Find(Steps, size => size >= rough) : Steps[^1] * Math.Ceiling(rough / Steps[^1]);
        var spansDays = last - first > 1.5 * Day;
        for (var i = 0; i <= wanted && (Math.Ceiling((first / step) - 1e-9) + i) * step is var at && at <= last + (1e-9 * step); i++)
        {
            var time = clock.FromSeconds(at - clock.Start.Seconds);
            var (days, reading) = clock.At(time);
            var day = reading.DayName is { } name && step < 7 * Day ? name : $"day {Figures.Number(days + 1)}";
            yield return (time, spansDays && reading.Seconds == 0 ? day : (reading with { Weekday = null }).Show());
        }
    }
}
