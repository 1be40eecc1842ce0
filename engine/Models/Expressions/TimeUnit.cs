namespace Simulazione.Models.Expressions;

internal enum TimeUnit
{
    Millisecond,
    Second,
    Minute,
    Hour,
    Day,
    Week,
}

internal static class TimeUnits
{
    /// <summary>In the order of <see cref="TimeUnit"/>.</summary>
    public static IReadOnlyList<string> Symbols { get; } = ["ms", "s", "min", "h", "d", "week"];

    public static TimeUnit? Find(string symbol) => symbol switch
    {
        "ms" => TimeUnit.Millisecond,
        "s" => TimeUnit.Second,
        "min" => TimeUnit.Minute,
        "h" => TimeUnit.Hour,
        "d" => TimeUnit.Day,
        "week" or "weeks" => TimeUnit.Week,
        _ => null,
    };

    /// <summary>The unit that a word in an expression stands for. Weeks give way to a name of the user's own.</summary>
    public static TimeUnit? Find(string word, Func<string, bool> isOwnName) =>
        Find(word) is var unit && unit == TimeUnit.Week && isOwnName(word) ? null : unit;

    /// <summary>The unit that a symbol or a common other spelling stands for, for messages that show the mend.</summary>
    public static TimeUnit? Guess(string word) => word.ToLowerInvariant() switch
    {
        "msec" or "millisecond" or "milliseconds" => TimeUnit.Millisecond,
        "sec" or "secs" or "second" or "seconds" => TimeUnit.Second,
        "m" or "mins" or "minute" or "minutes" => TimeUnit.Minute,
        "hr" or "hrs" or "hour" or "hours" => TimeUnit.Hour,
        "day" or "days" => TimeUnit.Day,
        "wk" or "wks" => TimeUnit.Week,
        var other => Find(other),
    };

    public static string Symbol(this TimeUnit unit) => Symbols[(int)unit];

    /// <summary>A symbol as it follows a number other than 1. Only weeks have a word for a symbol.</summary>
    public static string Plural(string symbol) => symbol == "week" ? "weeks" : symbol;

    public static double Seconds(this TimeUnit unit) => Milliseconds(unit) / 1000;

    /// <summary>Converts a time; swap the units for a rate. The ratio of two units is whole, so the result is rounded only once.</summary>
    public static double Convert(double value, TimeUnit from, TimeUnit to) =>
        from >= to ? value * (Milliseconds(from) / Milliseconds(to)) : value / (Milliseconds(to) / Milliseconds(from));

    private static double Milliseconds(TimeUnit unit) => unit switch
    {
        TimeUnit.Millisecond => 1,
        TimeUnit.Second => 1000,
        TimeUnit.Minute => 60_000,
        TimeUnit.Hour => 3_600_000,
        TimeUnit.Day => 86_400_000,
        _ => 604_800_000,
    };
}
