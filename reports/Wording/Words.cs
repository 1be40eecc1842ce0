using Simulazione.Experiments.Findings;
using Simulazione.Models.Expressions;

namespace Simulazione.Reports.Wording;

/// <summary>Small pieces of English.</summary>
internal static class Words
{
    public static string Of(Status status) => status switch
    {
        Status.Ok => "ok",
        Status.Unstable => "unstable",
        Status.Deadlock => "deadlock",
        _ => "precision not reached",
    };

    public static string Of(Verdict verdict) => verdict switch
    {
        Verdict.Passed => "passed",
        Verdict.Failed => "failed",
        _ => "undecided",
    };

    public static string Counted(long count, string noun) => $"{Figures.Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>In the largest unit that it is a whole number of, so that 288,000 min reads as 200 d.</summary>
    public static string Duration(double time, string? timeUnit)
    {
        var (unit, size) = LargerUnit(timeUnit, size => time > size && time % size == 0);
        return $"{Figures.Number(time / size)} {unit ?? (time == 1 ? "time unit" : "time units")}";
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

    /// <summary>"a, b and c", or "a, b and 7 more".</summary>
    public static string Listed(IReadOnlyList<string> items, int most = 4)
    {
        if (items.Count > most)
        {
            return $"{string.Join(", ", items.Take(most - 1))} and {Figures.Count(items.Count - most + 1)} more";
        }

        return items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.Take(items.Count - 1))} and {items[^1]}";
    }

    /// <summary>The sentences that are there, or null if none is.</summary>
    public static string? Joined(params string?[] sentences) =>
        string.Join(' ', sentences.OfType<string>()) is { Length: > 0 } text ? text : null;

    /// <summary>A point's label inside a sentence. An alternative's is quoted, as it may be any words.</summary>
    public static string Named(string label) => label.Contains('=') ? label : $"'{label}'";

    /// <summary>A point's label with room after its commas, where a narrow column can break it.</summary>
    public static string Spaced(string label) => label.Replace(", ", ",").Replace(",", ", ");

    public static string Capitalised(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    public static string Sentence(string text) => text.EndsWith('.') || text.EndsWith('?') ? text : text + ".";
}
