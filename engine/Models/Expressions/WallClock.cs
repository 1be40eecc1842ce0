namespace Simulazione.Models.Expressions;

/// <summary>Turns what a clock shows into the time of a run, and back. Every day has 24 hours.</summary>
/// <param name="Start">What the clock shows at time 0.</param>
internal sealed record WallClock(ClockReading Start, TimeUnit Unit)
{
    private const int Day = ClockReading.SecondsInDay;

    /// <summary>The clock of stored results, or null if they have none.</summary>
    public static WallClock? Of(string? start, string? unit) =>
        start is not null && unit is not null && (ClockReading.Parse(start), TimeUnits.Find(unit)) is ({ } reading, { } own)
            ? new WallClock(reading, own)
            : null;

    /// <summary>The time after which the clock shows such a time again; infinite for any other.</summary>
    public double CycleOf(ClockTime kind) => kind switch
    {
        ClockTime.Daily => FromSeconds(Day),
        ClockTime.Weekly => FromSeconds(7 * Day),
        _ => double.PositiveInfinity,
    };

    /// <summary>The first time, from 0 on, at which the clock shows this. 24:00 ends a day, so it is never time 0.</summary>
    public Quantity TimeOf(ClockReading reading)
    {
        var (ahead, cycle) = reading.Weekday is null ? (reading.Seconds - Start.Seconds, Day) : (reading.InWeek - Start.InWeek, 7 * Day);
        var kind = reading.Weekday is null ? ClockTime.Daily : ClockTime.Weekly;
        return new Quantity(FromSeconds(ahead < 0 ? ahead + cycle : ahead), 1, kind);
    }

    public double FromSeconds(double seconds) => TimeUnits.Convert(seconds, TimeUnit.Second, Unit);

    /// <summary>The midnights between time 0 and this time, and what the clock then shows, to the nearest second.</summary>
    public (long Days, ClockReading Reading) At(double time)
    {
        var seconds = Start.Seconds + (long)Math.Round(Math.Clamp(TimeUnits.Convert(time, Unit, TimeUnit.Second), -1e15, 1e15));
        var days = (long)Math.Floor((double)seconds / Day);
        return (days, new ClockReading((int?)((((Start.Weekday + days) % 7) + 7) % 7), (int)(seconds - (days * Day))));
    }

    /// <summary>As in "08:30", "day 2 08:30", "Tue 08:30" or "week 2 Tue 08:30". The first day or week needs no number.</summary>
    public string Show(double time, bool withSeconds = false)
    {
        var (days, reading) = At(time);
        var (word, count) = Start.Weekday is null ? ("day", days) : ("week", (long)Math.Floor(days / 7.0));
        return count == 0 ? reading.Show(withSeconds) : FormattableString.Invariant($"{word} {count + 1} {reading.Show(withSeconds)}");
    }
}
