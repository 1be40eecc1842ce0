using System.Globalization;

namespace Simulazione.Models.Expressions;

/// <summary>What a clock shows, as in <c>08:30</c>, <c>08:30:15</c> or <c>Tue 08:30</c>.</summary>
/// <param name="Weekday">0 for Monday.</param>
/// <param name="Seconds">Since midnight, and at most a whole day.</param>
internal readonly record struct ClockReading(int? Weekday, int Seconds)
{
    public const int SecondsInDay = 86_400;

    private static readonly string[] Weekdays = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

    public int InWeek => ((Weekday ?? 0) * SecondsInDay) + Seconds;

    public string? DayName => Weekday is { } day ? Weekdays[day][..3] : null;

    /// <summary>The end of what looks like a clock time at this place, right or wrong; the place itself if nothing does.</summary>
    public static int End(string text, int start)
    {
        var word = Skip(text, start, char.IsAsciiLetter);
        var hours = word > start ? Skip(text, word, letter => letter == ' ') : start;
        var end = Skip(text, hours, char.IsAsciiDigit);
        if (end == hours || !HasPart(end) || (word > start && (hours == word || WeekdayNamed(text[start..word]) is null)))
        {
            return start;
        }

        while (HasPart(end))
        {
            end = Skip(text, end + 1, char.IsAsciiDigit);
        }

        return end;

        bool HasPart(int colon) => colon + 1 < text.Length && text[colon] == ':' && char.IsAsciiDigit(text[colon + 1]);
    }

    /// <summary>Null unless the whole text is a time that a 24-hour clock can show.</summary>
    public static ClockReading? Parse(string text)
    {
        var parts = text[(text.LastIndexOf(' ') + 1)..].Split(':');
        if (End(text, 0) != text.Length
            || parts is not ([{ Length: <= 2 }, { Length: 2 }] or [{ Length: <= 2 }, { Length: 2 }, { Length: 2 }]))
        {
            return null;
        }

        int[] numbers = [.. parts.Select(part => int.Parse(part, CultureInfo.InvariantCulture)), 0];
        var seconds = (3600 * numbers[0]) + (60 * numbers[1]) + numbers[2];
        return numbers[1] < 60 && numbers[2] < 60 && seconds <= SecondsInDay
            ? new ClockReading(WeekdayNamed(text[..Skip(text, 0, char.IsAsciiLetter)]), seconds)
            : null;
    }

    /// <param name="withSeconds">Whether to show the seconds even when they are 0.</param>
    public string Show(bool withSeconds = false)
    {
        var time = FormattableString.Invariant($"{Seconds / 3600:00}:{Seconds / 60 % 60:00}");
        time += withSeconds || Seconds % 60 != 0 ? FormattableString.Invariant($":{Seconds % 60:00}") : "";
        return DayName is { } day ? $"{day} {time}" : time;
    }

    private static int? WeekdayNamed(string word) =>
        word.Length >= 3 && Array.FindIndex(Weekdays, day => day.StartsWith(word, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
            ? index
            : null;

    private static int Skip(string text, int at, Func<char, bool> matches)
    {
        while (at < text.Length && matches(text[at]))
        {
            at++;
        }

        return at;
    }
}
