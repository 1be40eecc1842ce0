using Simulazione.Experiments.Findings.Json;
using Simulazione.Models.Expressions;

namespace Simulazione.Reports.Wording;

/// <summary>How a report writes statuses, spans of time and the labels of points.</summary>
internal static class Labels
{
    /// <summary>A status or a verdict in words, such as "precision not reached".</summary>
    public static string Of(Enum value) => ResultsJson.Word(value).Replace('_', ' ');

    /// <summary>In the largest unit that it is a whole number of, so that 288,000 min reads as 200 d.</summary>
    public static string Duration(double time, string? timeUnit)
    {
        var (unit, size) = LargerUnit(timeUnit, size => time > size && time % size == 0);
        return $"{Figures.Number(time / size)} {(time == size ? unit ?? "time unit" : TimeUnits.Plural(unit ?? "time units"))}";
    }

    /// <summary>Steps up from the scenario's unit for as long as the next one's size suits.</summary>
    public static (string? Symbol, double Size) LargerUnit(string? timeUnit, Func<double, bool> suits)
    {
        var (symbol, size) = (timeUnit, 1.0);
        if (timeUnit is not null && TimeUnits.Find(timeUnit) is { } own)
        {
            for (var next = own + 1; next <= TimeUnit.Day && suits(Math.Round(TimeUnits.Convert(1, next, own))); next++)
            {
                (symbol, size) = (next.Symbol(), Math.Round(TimeUnits.Convert(1, next, own)));
            }
        }

        return (symbol, size);
    }

    /// <summary>A point's label inside a sentence. An alternative's is quoted, as it may be any words.</summary>
    public static string Named(string label) => label.Contains('=') ? label : $"'{label}'";

    /// <summary>A point's label with room after its commas, where a narrow column can break it.</summary>
    public static string Spaced(string label) => label.Replace(", ", ",").Replace(",", ", ");
}
