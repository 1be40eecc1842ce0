using System.Globalization;
using System.Text.RegularExpressions;
using Simulazione.Models.Expressions;

namespace Simulazione.Loader.Data;

/// <summary>Reads 0:03:25, 3:25, 8:15 PM, 2 days 01:00:00, 2-01:00:00, 850µs, 3 min 25 s and PT3M25S as seconds.</summary>
internal static partial class DurationText
{
    /// <summary>The scenario's name for a unit of time written in English, Italian or German, or null.</summary>
    public static string? UnitNamed(string word) => word.ToLowerInvariant() switch
    {
        "ms" or "msec" or "millisecond" or "milliseconds" or "millisecondi" or "millisekunden" => "ms",
        "s" or "sec" or "secs" or "second" or "seconds" or "secondo" or "secondi" or "sek" or "sekunde" or "sekunden" => "s",
        "min" or "mins" or "minute" or "minutes" or "minuto" or "minuti" or "minuten" => "min",
        "h" or "hr" or "hrs" or "hour" or "hours" or "ora" or "ore" or "std" or "stunde" or "stunden" => "h",
        "d" or "day" or "days" or "giorno" or "giorni" or "tag" or "tage" => "d",
        _ => null,
    };

    public static double SecondsIn(string unit) => TimeUnits.Find(unit)!.Value.Seconds();

    public static CellValue Read(string text) => text switch
    {
        ['-', not '-', ..] => Read(text[1..]).Times(-1),
        _ => ClockTime().Match(text) is { Success: true } clock ? ReadClock(clock) : ReadParts(text),
    };

    private static CellValue ReadClock(Match match)
    {
        var (days, first, second, third) = (Part(match, "days"), Part(match, "first"), Part(match, "second"), Part(match, "third"));
        var half = match.Groups["half"];
        if (half.Success)
        {
            first = first is >= 1 and <= 12 ? (first % 12) + (half.Value is "p" or "P" ? 12 : 0) : double.NaN;
        }

        var asHours = (days * 86_400) + (first * 3600) + (second * 60) + third;
        if (match.Groups["third"].Success || match.Groups["days"].Success || half.Success)
        {
            return CellValue.Certain(DataKind.Durations, asHours);
        }

        // Only seconds have a fraction.
        return new CellValue(
            DataKind.Durations,
            match.Groups["second"].Length > 2 ? double.NaN : asHours,
            (first * 60) + second,
            Ambiguity.Clock);
    }

    private static CellValue ReadParts(string text)
    {
        var match = Parts().Match(text);
        var (amounts, words) = (match.Groups["amount"].Captures, match.Groups["unit"].Captures);
        var total = match.Success ? CellValue.Certain(DataKind.Durations, 0) : CellValue.None;
        for (var part = 0; part < amounts.Count; part++)
        {
            // A lone "m" may be metres, and in ISO 8601 it means months unless a T comes before it.
            var isMinutes =
                words[part].Value is "m" or "M" && (text[0] == 'P' ? text[..words[part].Index].Contains('T') : amounts.Count > 1);
            var unit = isMinutes ? "min" : UnitNamed(words[part].Value);
            if ((unit is null ? SecondsInSmallUnit(words[part].Value) : SecondsIn(unit)) is not { } seconds)
            {
                return CellValue.None;
            }

            var amount = NumberText.Read(amounts[part].ValueSpan).Times(seconds);
            total = total with
            {
                First = total.First + amount.First,
                Second = total.Second + amount.Second,
                Unit = part == 0 ? unit : null,
            };
        }

        return total;
    }

    // A scenario has no such units. The micro sign and the Greek mu look alike, and both are in use.
    private static double? SecondsInSmallUnit(string word) => word switch
    {
        "\u00B5s" or "\u03BCs" or "us" or "usec" or "\u00B5sec" or "microsecond" or "microseconds" => 1e-6,
        "ns" or "nsec" or "nanosecond" or "nanoseconds" => 1e-9,
        _ => null,
    };

    private static double Part(Match match, string name) =>
        match.Groups[name] is { Success: true } group ? double.Parse(group.Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        """
            ^(?:(?<days>[0-9]+)(?:\ ?(?:d|days?),?\ |-|\.(?=[0-9]+:[0-9]+:)))?
            (?<first>[0-9]+)
            (?: :(?<second>[0-5][0-9](?:[.,][0-9]+)?)
              | (?<mark>[:.])(?<second>[0-5]?[0-9])\k<mark>(?<third>[0-5]?[0-9](?:[.,][0-9]+)?))
            (?:\ ?(?<half>[aApP])\.?[mM]\.?)?$
            """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex ClockTime();

    [GeneratedRegex(
        @"^(?:PT?)?(?:(?<amount>[0-9](?>[0-9.,' ]*[0-9])?(?:[eE][-+]?[0-9]+)?) ?(?<unit>D(?=T)|(?>[A-Za-zµμ]+))T?\.? ?){1,4}$")]
    private static partial Regex Parts();
}
