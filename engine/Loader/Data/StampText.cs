using System.Globalization;
using System.Text.RegularExpressions;

namespace Simulazione.Loader.Data;

/// <summary>Reads a date, with or without a time and an offset, as seconds since 1970.</summary>
internal static partial class StampText
{
    private const int CenturyPivot = 70;

    private static readonly string[] Months =
    [
        "january gennaio januar jänner", "february febbraio februar", "march marzo märz mrz", "april aprile", "may maggio mai",
        "june giugno juni", "july luglio juli", "august agosto", "september settembre", "october ottobre oktober",
        "november novembre", "december dicembre dezember",
    ];

    public static double Seconds(DateTime moment) => (moment - DateTime.UnixEpoch).TotalSeconds;

    public static DateTime Moment(double seconds) =>
        DateTime.UnixEpoch.AddSeconds(Math.Clamp(seconds, Seconds(DateTime.MinValue), Seconds(DateTime.MaxValue.Date)));

    public static string Write(double seconds) => Moment(seconds).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    public static CellValue Read(string text)
    {
        var bare = text is ['[', .. var inside, ']'] ? inside : text;
        var usual = bare is [>= 'A', ..] ? YearLast().Replace(bare, "${date} ${day} ${year} ${time}") : bare;
        if (Stamp().Match(usual) is not { Success: true } match)
        {
            return CellValue.None;
        }

        var time = match.Groups["time"] is { Success: true } clock ? TimeOfDay(clock.Value) : 0;
        var zone = match.Groups["zone"] is { Success: true } named ? named.Value : null;
        var offset = match.Groups["sign"] is { Success: true } sign
            ? (sign.Value == "-" ? -60 : 60) * ((60 * Part(match, "hours")) + Part(match, "minutes"))
            : TimeZones.OffsetOf(zone ?? "");
        return Date(match).Plus(time - (offset ?? 0)) with { Offset = offset, Unit = offset is null ? zone : null };
    }

    private static double TimeOfDay(string text)
    {
        var seconds = DurationText.Read(text.Contains(':') ? text : text.Replace('.', ':')).First;
        return seconds <= 86_400 ? seconds : double.NaN;
    }

    private static CellValue Date(Match match)
    {
        var year = Part(match, "year");
        year += match.Groups["year"].Length > 2 ? 0 : year < CenturyPivot ? 2000 : 1900;
        if (!match.Groups["first"].Success)
        {
            var month = match.Groups["name"] is { Success: true } name ? MonthNamed(name.Value) : Part(match, "month");
            return CellValue.Certain(DataKind.TimeStamps, Midnight(year, month, Part(match, "day")));
        }

        var (first, second) = (Part(match, "first"), Part(match, "second"));

        // Wherever dates are written with dots, the day comes first.
        var monthFirst = match.Groups["mark"].Value == "." ? double.NaN : Midnight(year, first, second);
        return new CellValue(DataKind.TimeStamps, Midnight(year, second, first), monthFirst, Ambiguity.DateOrder);
    }

    private static int MonthNamed(string word) =>
        1 + Array.FindIndex(Months, names => names.Split(' ').Any(name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase)));

    private static double Midnight(int year, int month, int day) =>
        year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? Seconds(new DateTime(year, month, day))
            : double.NaN;

    private static int Part(Match match, string name) =>
        match.Groups[name] is { Success: true } group ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex("""
        ^(?:\p{L}{2,10}\.?,?\ )??
        (?: (?<year>[0-9]{4})(?<mark>[-/.])(?<month>[0-9]{1,2})\k<mark>(?<day>[0-9]{1,2})
          | (?<first>[0-9]{1,2})(?<mark>[-/.])(?<second>[0-9]{1,2})\k<mark>(?<year>[0-9]{4}|[0-9]{2})
          | (?<day>[0-9]{1,2})\.?[-/\ ]?(?<name>\p{L}{3,9})\.?[-/\ ](?<year>[0-9]{4}|[0-9]{2})
          | (?<name>\p{L}{3,9})\.?\ (?<day>[0-9]{1,2}),?\ (?<year>[0-9]{4}) )
        (?: (?:T|,?\ +|:)(?<time>[0-9]{1,2}[:.][0-9]{2}(?:[:.][0-9]{2}(?:[.,][0-9]+)?)?(?:\ ?[aApP]\.?[mM]\.?)?)
            (?:\ ?(?:Uhr|(?<zone>Z|UTC|[A-Z]{1,4}T|MES?Z|MSK)))?
            (?:\ ?(?<sign>[-+])(?:(?<hours>[0-9]{2})|(?<=(?:GMT|UTC)\ ?.)(?<hours>[0-9]))(?::?(?<minutes>[0-9]{2}))?
               (?:\ \([\p{L}\ ]+\)|\ [A-Z]{3,5}|\[[\w/]+\])?)? )?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Stamp();

    // As `date` and a web server's error log write it: Fri Mar 13 08:15:00 CET 2026.
    [GeneratedRegex(@"^(?:\p{L}{3} )?(?<date>\p{L}{3}) +(?<day>[0-9]{1,2}) (?<time>[0-9:.]{8,18}(?: [A-Z]{3,5})?) (?<year>[0-9]{4})$")]
    private static partial Regex YearLast();
}
