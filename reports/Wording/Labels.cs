using Simulazione.Experiments.Findings.Json;
using Simulazione.Experiments.Scenarios;
using Simulazione.Models.Expressions;
using Simulazione.Models.Seam;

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

    /// <summary>The length of a period, in the unit that suits it: 30 min for 0.5 h, and 1 h for 60 min.</summary>
    public static string Span(double time, string timeUnit)
    {
        time = Figures.Rounded(time, 9);
        var (unit, size) = LargerUnit(timeUnit, size => time % size == 0);
        return Unit.Of(Dimension.Time, unit).Write(time / size);
    }

    /// <summary>Such as "≥ 80%".</summary>
    public static string Limit(Relation relation, double bound, Unit unit) => relation switch
    {
        Relation.Less => "<",
        Relation.AtMost => "≤",
        Relation.Greater => ">",
        Relation.AtLeast => "≥",
        Relation.Equal => "=",
        _ => "≠",
    } + " " + unit.Write(bound);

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
